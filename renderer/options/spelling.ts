// How values that cannot be typed into a one-line field are written in one.

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

export const spellMarks = (text: string): string =>
  text.replaceAll('\t', '\\t').replaceAll('\n', '\\n').replaceAll('\r', '\\r');

export const readMarks = (typed: string): string =>
  typed.replace(/\\([tnr])/g, (whole, letter: string) => ESCAPES[letter] ?? whole);

export const spellNames = (names: (string | number)[]): string =>
  names.map((name) => (/[,"]|^\s|\s$/.test(`${name}`) ? `"${`${name}`.replaceAll('"', '""')}"` : name)).join(', ');

/** Names between commas. One that holds a comma stands in double quotes. */
export const readNames = (typed: string): string[] =>
  [...typed.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]+))(?:,|$)/g)]
    .map(([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain.trim())
    .filter((name) => name !== '');
