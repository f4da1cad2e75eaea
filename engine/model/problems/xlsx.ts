import { counted, numeral, quotedList, someOf, type Wording } from './wording.ts';

const OTHER_FORMATS = {
  numbers: 'an Apple Numbers or iWork file, which cannot be read; export it as .xlsx or CSV',
  document: 'a Word or other text document, not a workbook; copy its table into a spreadsheet and save that as .xlsx',
  slides:
    'a PowerPoint or other presentation, not a workbook; copy its table into a spreadsheet and save that as .xlsx',
  ole: 'in an older Office format that holds no workbook, such as a mail or a drawing',
};

export type OtherFormat = keyof typeof OTHER_FORMATS;

/** `cell` is the address of the first such cell. */
type Cells = { count: number; cell: string };

export type XlsxProblem =
  | { kind: 'cut-off-zip'; file: string }
  | { kind: 'damaged-zip'; file: string; part?: string; reason: string }
  | { kind: 'encrypted-zip'; file: string }
  | { kind: 'zip-method'; file: string; method: number }
  | { kind: 'inflation-limit'; file: string; part: string; limit: number }
  | { kind: 'entry-limit'; file: string; limit: number }
  /** `lock` names the encryption, or the URL of the database at `site`, for the call that gives its password. */
  | { kind: 'needs-password'; file: string; lock: string; site?: string }
  | { kind: 'wrong-password'; file: string; lock: string }
  | { kind: 'unknown-cipher'; file: string; cipher: string }
  | { kind: 'no-table-in-page'; file: string }
  | { kind: 'other-format'; file: string; format: OtherFormat }
  | { kind: 'no-worksheet'; file: string }
  | { kind: 'empty-sheet'; file: string }
  | { kind: 'workbook-limit'; file: string; part: string; found: string }
  | { kind: 'short-head'; rows: number }
  | { kind: 'other-sheets'; sheet: string; others: string[]; file?: string }
  | { kind: 'mixed-cells'; column: string; cell: string; value: string }
  | { kind: 'padded-codes'; column: string; value: string }
  | { kind: 'unformatted-dates'; column: string; value: string }
  | { kind: 'stored-as-text'; column: string; type: string }
  | ({ kind: 'error-cells'; column: string; values: string[] } & Cells)
  | ({ kind: 'uncomputed-formulas' } & Cells)
  | ({ kind: 'zero-formulas' } & Cells)
  | { kind: 'hidden-rows'; count: number; row: number }
  | { kind: 'hidden-columns'; columns: string[] }
  | { kind: 'stray-cells'; cell: string; dropped: boolean }
  | { kind: 'merged-cells'; header: boolean; count: number; ranges: string[] };

const MOST_NAMED = 5;
const listed = (names: string[]): string => quotedList(names, MOST_NAMED);
const where = ({ count, cell }: Cells): string => (count > 1 ? `first in ${cell}` : `in ${cell}`);
const RECOMPUTE = 'open the workbook in Excel or LibreOffice, recalculate and save it';

export const xlsxWording: Wording<XlsxProblem> = {
  'cut-off-zip': ({ file }) =>
    `“${file}” is cut off (truncated), as an incomplete download or copy is; download or copy it again.`,
  'damaged-zip': ({ file, part, reason }) =>
    `“${file}” is damaged (${part === undefined ? '' : `${part}: `}${reason}); download, copy or save it again.`,
  'encrypted-zip': ({ file }) => `“${file}” is an encrypted zip; unpack it with its password and open what it holds.`,
  'zip-method': ({ file, method }) =>
    `“${file}” is compressed with a method other than Deflate (number ${method}); unpack it or save it again.`,
  'inflation-limit': ({ file, part, limit }) =>
    `“${file}” is not read, because ${part} would inflate to more than ${limit} times its packed size, which is the limit.`,
  'entry-limit': ({ file, limit }) => `“${file}” is a zip of more than ${numeral(limit)} files, which is the limit.`,
  'needs-password': ({ file, site }) => `“${file}”${site ? ` at ${site}` : ''} is protected with a password.`,
  'wrong-password': ({ file }) => `That is not the password of “${file}”.`,
  'unknown-cipher': ({ file, cipher }) =>
    `“${file}” is encrypted with ${cipher}, which cannot be read; open it in the program that saved it, and save it as .xlsx.`,
  'no-table-in-page': ({ file }) =>
    `“${file}” is a web page with no table in it. If Excel saved it, its sheets are in the folder beside it.`,
  'other-format': ({ file, format }) => `“${file}” is ${OTHER_FORMATS[format]}.`,
  'no-worksheet': ({ file }) => `“${file}” holds no worksheet to read.`,
  'empty-sheet': ({ file }) => `The sheet of “${file}” is empty.`,
  'workbook-limit': ({ file, part, found }) => `“${file}” is past a limit: ${part} has ${found}.`,
  'short-head': ({ rows }) => `The head ends after ${counted(rows, 'row')}, to bound its memory; the sheet has more.`,
  'other-sheets': ({ sheet, others, file }) =>
    `Read the sheet “${sheet}”; ${file ? `“${file}”` : 'the workbook'} also has ${listed(others)}.`,
  'mixed-cells': ({ column, cell, value }) => `Column “${column}” is read as text because of “${value}” in ${cell}.`,
  'padded-codes': ({ column, value }) =>
    `Column “${column}” is read as text, so that codes such as ${value} stay as the sheet shows them.`,
  'unformatted-dates': ({ column, value }) =>
    `Column “${column}” is read as numbers, but values such as ${value} may be dates that have lost their format.`,
  'stored-as-text': ({ column, type }, { values }) =>
    `Column “${column}” starts with what looks like ${values(type)}, but the sheet stores it as text, so it stays text.`,
  'error-cells': (errors, { blank }) =>
    `Read ${counted(errors.count, 'error cell')} of column “${errors.column}” as ${blank} (${errors.values.join(', ')}), ${where(errors)}.`,
  'uncomputed-formulas': (cells, { blank }) =>
    `Read ${counted(cells.count, 'formula')} with no cached value as ${blank}, ${where(cells)}; ${RECOMPUTE}.`,
  'zero-formulas': (cells, { blank }) =>
    `Read ${counted(cells.count, 'formula')} as ${blank}, ${where(cells)}: the workbook was saved without computing, with 0 for every result; ${RECOMPUTE}.`,
  'hidden-rows': ({ count, row }) => `The table includes ${counted(count, 'hidden row')}, from row ${numeral(row)}.`,
  'hidden-columns': ({ columns }) =>
    `The table includes ${counted(columns.length, 'hidden column')}: ${listed(columns)}.`,
  'stray-cells': ({ cell, dropped }) =>
    `Cells outside the table’s columns, first in ${cell}, are ${dropped ? 'dropped' : 'kept in added columns'}.`,
  'merged-cells': ({ header, count, ranges }, { blank }) =>
    `The ${header ? 'header' : 'table'} has merged cells (${someOf(ranges, MOST_NAMED, count)}); ` +
    (header ? 'check the column names.' : `the first cell of each holds the value, and the others are ${blank}.`),
};
