import { counted, numeral, eitherOf, quotedList, type Wording } from './wording.ts';

/** `row` counts the exported rows from 1; row 0 is the header. */
export type ExportProblem =
  | { kind: 'target-exists'; file: string }
  | { kind: 'unwritable-target'; file: string; reason: string }
  | { kind: 'unknown-format'; file: string; ending: string; formats: string[] }
  | { kind: 'no-columns' }
  | { kind: 'unfit-character'; character: string; encoding: string; row: number }
  | { kind: 'append-mismatch'; file: string; has: string[]; given: string[] }
  | { kind: 'too-many-files'; files: number; most: number }
  | { kind: 'other-files-kept'; folder: string; files: number }
  | { kind: 'formula-cells'; cell: string; count: number; orMore?: boolean }
  | { kind: 'further-sheets'; sheets: number; rows: number }
  | { kind: 'too-wide-for-excel'; columns: number; most: number }
  | { kind: 'too-long-for-excel'; name: string; row: number; most: number }
  | { kind: 'text-in-excel'; name: string }
  | { kind: 'out-of-memory'; megabytes: number; suspects: { step: number; label: string }[] };

const rowName = (row: number): string => (row === 0 ? 'The header' : `Row ${numeral(row)}`);
const codePoint = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

export const exportWording: Wording<ExportProblem> = {
  'target-exists': ({ file }) =>
    `“${file}” already exists; replacing it takes a confirmation, or --overwrite on the command line.`,
  'unwritable-target': ({ file, reason }) => `“${file}” cannot be written: ${reason}.`,
  'unknown-format': ({ file, ending, formats }) =>
    `“${file}” asks for ${ending}, which cannot be written; choose ${eitherOf(formats)}.`,
  'no-columns': () => 'There are no columns to write.',
  'unfit-character': ({ character, encoding, row }) =>
    `${rowName(row)} holds “${character}” (${codePoint(character)}), which the encoding ${encoding} lacks; UTF-8 can hold it.`,
  'append-mismatch': ({ file, has, given }) =>
    `The rows cannot be appended: “${file}” has the columns ${quotedList(has)}, and they have ${quotedList(given)}.`,
  'too-many-files': ({ files, most }) => `That would make ${counted(files, 'file')}; the most is ${numeral(most)}.`,
  'other-files-kept': ({ folder, files }) =>
    `“${folder}” also holds ${counted(files, 'file')} from before this export.`,
  'formula-cells': ({ cell, count, orMore }) =>
    `${orMore ? 'At least ' : ''}${counted(count, 'cell')} that a spreadsheet would run as a formula ${count === 1 ? 'is' : 'are'} written as text, with ' in front: “${cell}”${count === 1 ? '' : ' is the first'}. An export can leave such cells as they are (--no-escape-formulas on the command line).`,
  'further-sheets': ({ sheets, rows }) =>
    `An Excel sheet holds ${counted(rows, 'row')}, so the table continues over ${counted(sheets, 'sheet')}.`,
  'too-wide-for-excel': ({ columns, most }) =>
    `The table has ${counted(columns, 'column')}, and an Excel sheet holds ${numeral(most)}.`,
  'too-long-for-excel': ({ name, row, most }) =>
    `${rowName(row)} of “${name}” is longer than the ${counted(most, 'character')} that an Excel cell holds.`,
  'text-in-excel': ({ name }) => `Some values of “${name}” are stored as text, because Excel cannot hold them exactly.`,
  'out-of-memory': ({ megabytes, suspects }) => {
    const steps = suspects.map(({ step, label }) => `${step + 1} (${label})`).join(' or ');
    const lack = `needs more than the ${numeral(megabytes)} MB of memory that this machine can give`;
    return steps ? `Step ${steps} ${lack}; filter rows or drop columns before it.` : `The work ${lack}.`;
  },
};
