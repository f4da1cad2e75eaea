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
