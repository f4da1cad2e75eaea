const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

export function escapeChar(char: string): string {
  const hex = (char.codePointAt(0) ?? 0).toString(16);
  const [mark, width] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
  return ESCAPES[char] ?? `\\${mark}${hex.padStart(width, '0')}`;
}

/** Any text as a Python string on one line. */
export const quoteText = (text: string, quote = '"'): string =>
  quote + text.replace(/(?! )[\p{C}\p{Z}\\]/gu, escapeChar).replaceAll(quote, `\\${quote}`) + quote;

const UNSEEN = /(?! )[\p{C}\p{Z}]/u;

/** A regular expression as a raw string, where one can hold it. */
export function rawString(text: string): string {
  const quote = ['"', "'"].find((mark) => !text.includes(mark));
  const fits = quote !== undefined && text.includes('\\') && !text.endsWith('\\') && !UNSEEN.test(text);
  return fits ? `r${quote}${text}${quote}` : quoteText(text);
}
