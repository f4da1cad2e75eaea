import { AMPERSAND, LESS, RETURN, SMALL_X, UNDERSCORE } from './ascii.ts';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,10})|#x([\da-fA-F]{1,8}));/g;

function referent(whole: string, entity?: string, decimal?: string, hex = ''): string {
  if (entity) return ENTITIES[entity] ?? whole;
  const code = decimal ? Number(decimal) : parseInt(hex, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
}

export const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

/** XML's own five entities and character references are replaced. Anything else stays as it is written. */
export const unescapeXml = (text: string): string => withLineFeeds(text).replace(REFERENCE, referent);

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export const unescapeExcel = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

const STOPS = new Uint8Array(256);
for (const stop of [0, LESS, AMPERSAND, RETURN, UNDERSCORE]) STOPS[stop] = 1;

/** Where text that needs no unescaping ends. The bytes must end in a zero. */
export function plainTextEnd(bytes: Uint8Array, start: number): number {
  for (let at = start; ; at++) {
    while (STOPS[bytes[at] as number] === 0) at++;
    if (bytes[at] !== UNDERSCORE || bytes[at + 1] === SMALL_X) return at;
  }
}
