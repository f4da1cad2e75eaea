import { counted, numeral, quotedList, type Wording } from './wording.ts';

export type SourceProblem =
  | { kind: 'no-match'; pattern: string }
  | { kind: 'not-a-file'; file: string }
  | { kind: 'cut-off-file'; file: string; format: string }
  | { kind: 'undecodable-file'; file: string; format: string; detail?: string }
  | { kind: 'damaged-rows'; files: string[]; count: number; format: string; detail: string }
  | { kind: 'end-of-day'; name: string }
  | { kind: 'far-nanoseconds'; name: string }
  | { kind: 'unsupported-file'; file: string; what: string; advice: string }
  | { kind: 'broken-json'; file: string; line: number; character: number; reason: string; ofLines?: boolean }
  | { kind: 'skipped-json-lines'; count: number; line: number }
  | { kind: 'repeated-json-key'; name: string; line: number }
  | { kind: 'unwrapped-json'; key: string; others: string[] }
  | { kind: 'json-as-text'; name: string; line: number; reason: 'mixed' | 'long' | 'keys' | 'irregular' }
  | { kind: 'unconvertible'; name: string; type: string; count: number; example: string; nulled: boolean }
  | { kind: 'skipped-files'; files: string[]; count: number; empty: boolean }
  | { kind: 'hidden-sheets'; sheets: string[] }
  | { kind: 'missing-in-files'; name: string; file: string; count: number; of: number; areSheets?: boolean }
  | { kind: 'widened-across-files'; name: string; type: string; found: { type: string; file: string }[] }
  | { kind: 'like-other-files'; name: string; as: string };

const listed = (names: string[], count?: number): string => quotedList(names, 3, count);

const AS_TEXT = {
  mixed: 'holds values of different types',
  long: 'holds a number that its type would round',
  keys: 'holds objects with too many different keys',
  irregular: 'holds a nested value with NaN, a repeated key or half a character in it',
};

export const sourceWording: Wording<SourceProblem> = {
  'no-match': ({ pattern }) => `No file matches “${pattern}”.`,
  'not-a-file': ({ file }) => `“${file}” is a pipe or a device, not a file; save what it gives to a file first.`,
  'cut-off-file': ({ file, format }) =>
    `“${file}” is cut off: it starts as ${format} but its end is missing. Download or write it again.`,
  'undecodable-file': ({ file, format, detail }) =>
    `“${file}” cannot be decoded as ${format}: it is damaged, or breaks the format's rules${detail ? ` (${detail})` : ''}.`,
  'damaged-rows': ({ files, count, format, detail }) =>
    `${count > 1 ? 'One of ' : ''}${listed(files, count)} has rows that cannot be decoded as ${format}: it is damaged ` +
    `(${detail}). Download or write it again.`,
  'end-of-day': ({ name }) =>
    `Column “${name}” holds 24:00:00, which is not a time of day, so it is read as the time since midnight.`,
  'far-nanoseconds': ({ name }) =>
    `Column “${name}” is read as text, because no datetime holds both its nanoseconds and its dates before 1677 or after 2262.`,
  'unsupported-file': ({ file, what, advice }) => `“${file}” ${what}, which cannot be read; ${advice}.`,
  'broken-json': ({ file, line, character, reason, ofLines }) =>
    `“${file}” cannot be read as JSON at line ${line}, character ${character}: ${reason}.` +
    (ofLines ? ' The read option ignore_errors leaves out such lines.' : ''),
  'skipped-json-lines': ({ count, line }) => `Left out ${counted(count, 'broken line')}, first at line ${line}.`,
  'repeated-json-key': ({ name, line }) =>
    `The key “${name}” is repeated in one object, first at line ${line}; its last value is kept.`,
  'unwrapped-json': ({ key, others }) =>
    key === '1' && others[0] === '0'
      ? 'The rows are the items of the inner list; the object before it is left out.'
      : `The rows are the items of “${key}”; left out: ${listed(others)}.`,
  'json-as-text': ({ name, line, reason }) =>
    `Column “${name}” ${AS_TEXT[reason]}, first at line ${line}, so it is read as text.`,
  unconvertible: ({ name, type, count, example, nulled }, { blank, values }) =>
    `Column “${name}” has ${counted(count, 'value')} that cannot be read as ${values(type)}, such as “${example}”` +
    (nulled ? `; such values are ${blank}.` : '.'),
  'skipped-files': ({ files, count, empty }) =>
    `Skipped ${listed(files, count)}, which ${count === 1 ? 'is' : 'are'} ${empty ? 'empty' : 'not named like a table'}.`,
  'hidden-sheets': ({ sheets }) => `Left out the hidden ${sheets.length > 1 ? 'sheets' : 'sheet'} ${listed(sheets)}.`,
  'missing-in-files': ({ name, file, count, of, areSheets }, { blank }) =>
    `Column “${name}” is missing from ${numeral(count)} of ${counted(of, areSheets ? 'sheet' : 'file')}, such as “${file}”, and is ${blank} there.`,
  'widened-across-files': ({ name, type, found }, { values }) =>
    `Column “${name}” is ${found.map((each) => `${values(each.type)} in “${each.file}”`).join(' and ')}, so it is read as ${values(type)}.`,
  'like-other-files': ({ name, as }) =>
    `Column “${name}” could be read in two ways, and is read as in the other files: ${as.replace('_', ' ')}.`,
};
