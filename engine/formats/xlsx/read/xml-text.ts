import { AMPERSAND, LESS, RETURN, SMALL_X, UNDERSCORE } from '../../workbook/read/ascii.ts';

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
