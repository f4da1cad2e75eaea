import { allOf, counted, numeral, quoted, type Wording } from './wording.ts';

/** What stands around a table in a text file or a sheet. `first` quotes the first such line. */
export type BoundsProblem =
  | { kind: 'skipped-labels'; count: number; first: string }
  | { kind: 'joined-header'; example: string }
  | { kind: 'short-header' }
  | { kind: 'skipped-totals'; count: number; first: string }
  | { kind: 'totals-row'; first: string }
  | { kind: 'no-totals-row' }
  | { kind: 'note-row'; first: string }
  | { kind: 'skipped-notes'; count: number; first: string }
  | { kind: 'next-table'; line: number; first: string }
  | { kind: 'other-tables'; table: string; others: string[] };

export const boundsWording: Wording<BoundsProblem> = {
  'skipped-labels': ({ count, first }) =>
    `Skipped ${counted(count, 'row')} of labels or units below the header, from “${first}”.`,
  'joined-header': ({ example }) => `The header has several rows, which are joined into names such as “${example}”.`,
  'short-header': () => 'The header is one name short, so the first column is taken to be the one without a name.',
  'skipped-totals': ({ count, first }) =>
    `Left out ${count > 1 ? `${numeral(count)} rows of totals, from` : 'the totals row,'} “${first}”.`,
  'totals-row': ({ first }) => `The last row, “${first}”, may be totals, and is read as data.`,
  'no-totals-row': () => 'The last row does not start with a word such as “Total”, so it is read as data.',
  'note-row': ({ first }) => `The last row, “${first}”, may be a note, and is read as data.`,
  'skipped-notes': ({ count, first }) => `Left out ${counted(count, 'line')} below the table, from “${first}”.`,
  'next-table': ({ line, first }) =>
    `Another table starts on line ${numeral(line)}, with “${first}”; it and all below it are left out.`,
  'other-tables': ({ table, others }) =>
    `The sheet has several tables. Read “${table}”, and left out ${allOf(others.map(quoted))}.`,
};
