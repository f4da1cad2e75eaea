import { encodingInWords, type EncodingPreview } from '../encodings.ts';
import { counted, numeral, type Wording } from './wording.ts';

type Side = 'decimal_point' | 'decimal_comma' | 'day_first' | 'month_first' | 'year_first';
type At = { column: string; value: string; line: number };

/** Where a fault is on many lines, `line` is the first and `count` is how many. */
export type CsvProblem =
  | { kind: 'long-row'; line: number; expected: number; found: number; count?: number; cut?: boolean }
  | { kind: 'short-row'; line: number; expected: number; found: number; count: number }
  | { kind: 'empty-row'; line: number; count: number }
  | { kind: 'unclosed-quote'; line: number; count: number }
  | { kind: 'stray-quotes'; line: number }
  | { kind: 'skipped-titles'; count: number; first: string }
  | { kind: 'skipped-comments'; line: number; count: number }
  | { kind: 'guessed-separator'; separator: string; aligned?: boolean }
  | { kind: 'trimmed-spaces' }
  | { kind: 'nothing-left'; file: string }
  | { kind: 'guessed-header'; hasHeader: boolean }
  | { kind: 'guessed-encoding'; encoding: string; previews: EncodingPreview[] }
  | { kind: 'replaced-bytes'; line: number; encoding: string }
  | { kind: 'wrong-encoding'; file: string; line: number; encoding: string }
  | { kind: 'row-limit'; file: string; line: number; megabytes: number }
  | { kind: 'column-limit'; file: string; line: number; limit: number }
  | { kind: 'damaged-packing'; file: string; packing: string; cutOff: boolean }
  | { kind: 'packing-limit'; file: string; limit: number }
  | { kind: 'zip-without-table'; file: string }
  | { kind: 'unused-option'; option: string; column: string }
  | ({ kind: 'widened-column'; to?: string } & At)
  | ({ kind: 'misfit-cell'; type: string } & At)
  | ({ kind: 'nulled-cells'; count: number } & At)
  | { kind: 'two-readings'; column: string; dates: boolean; taken?: Side; likeOthers: boolean }
  | { kind: 'other-notation'; column: string; was: Side; taken: Side }
  | ({ kind: 'other-type'; column: string; was: string; type: string } & Partial<At>)
  | { kind: 'kept-as-text'; column: string }
  | { kind: 'short-years'; column: string; value: string; taken?: Side }
  | { kind: 'not-decimals'; column: string; value: string; like: 'versions' | 'choices' }
  | { kind: 'moved-to-utc'; column: string; offsets: string[] }
  | { kind: 'unmarked-debits'; column: string }
  | { kind: 'amounts-as-text'; column: string; value: string };

const SIDES: Record<Side, string> = {
  decimal_point: 'with the point as the decimal mark',
  decimal_comma: 'with the comma as the decimal mark',
  day_first: 'day first',
  month_first: 'month first',
  year_first: 'year first',
};

const others = (count = 1): string => (count > 1 ? ` (and ${counted(count - 1, 'later line')})` : '');
const orText = (type: string): string => (type === 'String' ? 'text' : type);
const cell = ({ value, line }: At): string => `“${value}” on line ${numeral(line)}`;

export const packedFile = (packing: string): string => `${packing === 'xz' ? 'an' : 'a'} ${packing} file`;

export const csvWording: Wording<CsvProblem> = {
  'long-row': ({ line, expected, found, count, cut }) =>
    `Line ${numeral(line)}${others(count)} has ${counted(found, 'cell')} where the table has ${counted(expected, 'column')}; ` +
    `the extra cells are ${cut ? 'dropped' : 'kept in added columns'}.`,
  'short-row': ({ line, expected, found, count }, { blank }) =>
    `Line ${numeral(line)}${others(count)} has ${counted(found, 'cell')} where the table has ${counted(expected, 'column')}; ` +
    `the missing cells are ${blank}.`,
  'empty-row': ({ line, count }, { blanks }) =>
    `Line ${numeral(line)}${others(count)} has only separators, and is kept as a row of ${blanks}.`,
  'unclosed-quote': ({ line, count }) =>
    `A quote on line ${numeral(line)}${others(count)} is never closed; the file may be cut off or damaged there.`,
  'stray-quotes': ({ line }) =>
    `A quote on line ${numeral(line)} pairs with one on a later line, but the lines look like rows, and are read as rows.`,
  'skipped-titles': ({ count, first }) => `Skipped ${counted(count, 'line')} above the table, from “${first}”.`,
  'skipped-comments': ({ line, count }) => `Skipped ${counted(count, 'comment line')}, from line ${numeral(line)}.`,
  'guessed-separator': ({ separator, aligned }) =>
    aligned
      ? 'The columns are taken to be lined up with spaces.'
      : `The columns are taken to be separated by ${separator === ' ' ? 'spaces' : `“${separator}”`}.`,
  'trimmed-spaces': () => 'A space follows each separator, so spaces around the cells are left out.',
  'nothing-left': ({ file }) => `“${file}” has nothing but the lines that are skipped.`,
  'guessed-header': ({ hasHeader }) =>
    hasHeader
      ? 'The first row is taken as the column names, though it could be data.'
      : 'The first row looks like data, so the columns are numbered.',
  'guessed-encoding': ({ encoding }) => `The text is not UTF-8, and is read as ${encodingInWords(encoding)}.`,
  'replaced-bytes': ({ line, encoding }) =>
    `Bytes that are not ${encoding}, first on line ${numeral(line)}, are shown as “\ufffd”.`,
  'wrong-encoding': ({ file, line, encoding }) =>
    `Line ${numeral(line)} of “${file}” is not valid ${encoding}; choose another encoding, or utf8-lossy.`,
  'row-limit': ({ file, line, megabytes }) =>
    `The row on line ${numeral(line)} of “${file}” is longer than the limit of ${megabytes} MB.`,
  'column-limit': ({ file, line, limit }) =>
    `The row on line ${numeral(line)} of “${file}” has more than the limit of ${numeral(limit)} columns.`,
  'damaged-packing': ({ file, packing, cutOff }) =>
    `“${file}” is ${packedFile(packing)} that is ${cutOff ? 'cut off' : 'damaged'}; download or compress it again.`,
  'packing-limit': ({ file, limit }) =>
    `“${file}” unpacks to more than ${limit} times its size, which is past the limit; unpack it first if you trust it.`,
  'zip-without-table': ({ file }) => `“${file}” is a zip with no CSV or text file in it, and no other table.`,
  'unused-option': ({ option, column }) => `The option ${option} names “${column}”, but there is no such column.`,
  'widened-column': (at, { values }) =>
    `Column “${at.column}” is read as ${values(at.to ?? 'text')} because of ${cell(at)}.`,
  'misfit-cell': (at, { value }) => `${cell(at)} cannot be read as ${value(at.type)} in column “${at.column}”.`,
  'nulled-cells': (at, { blank }) =>
    `Read ${counted(at.count, 'cell')} of column “${at.column}” as ${blank} for not fitting its type, first ${cell(at)}.`,
  'two-readings': ({ column, dates, taken, likeOthers }) =>
    `In column “${column}”, ${dates ? 'day and month' : 'thousands and decimals'} cannot be told apart, so it ` +
    (taken ? `is read ${SIDES[taken]}${likeOthers ? ', like other columns of the file' : ''}.` : 'stays text.'),
  'other-notation': ({ column, was, taken }) =>
    `Column “${column}” was read ${SIDES[was]} before, but this file contradicts that and is read ${SIDES[taken]}.`,
  'other-type': ({ column, was, type, value, line }, { values }) =>
    `Column “${column}” was read as ${values(orText(was))} before, but in this file it is ${values(orText(type))}` +
    (value === undefined || line === undefined ? '.' : ` because of ${cell({ column, value, line })}.`),
  'kept-as-text': ({ column }) =>
    `Column “${column}” is read as text, as it was before, though in this file it could have another type.`,
  'short-years': ({ column, value, taken }) =>
    `Column “${column}” has two-digit years, as in “${value}”, which are read as 1970 to 2069.` +
    (taken ? ` The year could be at either end; the dates are read ${SIDES[taken]}.` : ''),
  'not-decimals': ({ column, value, like }) =>
    `Column “${column}” stays text, since values such as “${value}” look more like ` +
    `${like === 'versions' ? 'version numbers' : 'lists of choices'} than decimals.`,
  'moved-to-utc': ({ column, offsets }) =>
    `The times in column “${column}” are shown in UTC, so their hours and days can differ from those written: ` +
    (offsets.length > 1
      ? `their offsets differ (${offsets.join(', ')}).`
      : `no time zone keeps ${offsets.join()} all year.`),
  'unmarked-debits': ({ column }) =>
    `In column “${column}”, amounts marked CR and amounts with no mark are both read as positive.`,
  'amounts-as-text': ({ column, value }) =>
    `Column “${column}” holds money or percentages, such as “${value}”, and stays text until it is converted.`,
};
