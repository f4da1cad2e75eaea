// How values that cannot be typed into a one-line field are written in one.
import Papa from 'papaparse';

const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

export const spellMarks = (text: string): string =>
  text.replaceAll('\t', '\\t').replaceAll('\n', '\\n').replaceAll('\r', '\\r');

export const readMarks = (typed: string): string =>
  typed.replace(/\\([tnr])/g, (whole, letter: string) => ESCAPES[letter] ?? whole);

export const spellNames = (names: (string | number)[]): string =>
  Papa.unparse([names], { delimiter: ', ', quotes: (name) => /,|^\s|\s$/.test(`${name}`) });

/** Names between commas. One that holds a comma stands in double quotes, which papaparse would miss after a space. */
export const readNames = (typed: string): string[] =>
  [...typed.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]+))(?:,|$)/g)]
    .map(([, quoted, plain = '']) => quoted?.replaceAll('""', '"') ?? plain.trim())
    .filter((name) => name !== '');
