import { counted, numeral, quoted, type Wording } from './wording.ts';

export type ReshapeProblem =
  | { kind: 'bad-range'; reason: string }
  | { kind: 'range-too-long'; rows: number; most: number }
  | { kind: 'paste-too-long'; most: number }
  | { kind: 'incomplete-step'; advice: string }
  | { kind: 'unsuited-column'; name: string; type: string; which: string }
  | { kind: 'misfit-value'; value: string; name: string; expected: string }
  /** `key` is in words, and `more` counts the other keys that repeat. Without a `table`, it is the step's own. */
  | { kind: 'repeated-key'; table?: string; key: string; rows: number; more: number }
  /** A `row` of the other table, and `more` besides, are the nearest match of several rows. */
  | { kind: 'matched-twice'; table?: string; row: number; more: number }
  /** They cannot become the type `to`, or else they do not match a pattern. */
  | { kind: 'failed-cells'; name: string; value: string; row: number; cells: number; to?: string }
  /** `at` is the step's number. */
  | { kind: 'totals-end'; at: number; of: 'group' | 'pivot'; lost: 'totals' | 'subtotals' }
  | { kind: 'pivot-too-wide'; names: string[]; most: number };

export const reshapeWording: Wording<ReshapeProblem> = {
  'bad-range': ({ reason }) => `The range ${reason}.`,
  'range-too-long': ({ rows, most }) =>
    `The range has ${numeral(rows)} rows, and a new table can have ${numeral(most)} at most. ` +
    'Take a larger step or a shorter range.',
  'paste-too-long': ({ most }) =>
    `A pasted table can have ${numeral(most)} characters at most. Save this one as a file, and open that.`,
  'incomplete-step': ({ advice }) => advice,
  'unsuited-column': ({ name, type, which }, { values }) => `“${name}” holds ${values(type)}, which ${which}.`,
  'misfit-value': ({ value, name, expected }) => `“${value}” does not fit the column “${name}”. Expected: ${expected}.`,
  'repeated-key': ({ table, key, rows, more }) =>
    `The join expects each key once in ${table === undefined ? 'this table' : `“${table}”`}, but ${numeral(rows)} rows ` +
    `have ${key}${more > 0 ? `, and ${counted(more, 'other key')} ${more === 1 ? 'repeats' : 'repeat'} too` : ''}. ` +
    'Their matches are repeated, so sums count them more than once.',
  'matched-twice': ({ table, row, more }) =>
    `Row ${numeral(row)} of ${table === undefined ? 'this table' : `“${table}”`} is the nearest match of more than one row` +
    `${more > 0 ? `, and the same goes for ${counted(more, 'other row')}` : ''}. Sums count such a row more than once.`,
  'failed-cells': ({ name, value, row, cells, to }) =>
    `“${value}” in row ${numeral(row)} of “${name}” ${to ? `cannot be changed to ${to}` : 'does not match the pattern'}` +
    `${cells > 1 ? `, and the same goes for ${counted(cells - 1, 'more cell')}` : ''}. ` +
    `Correct such cells, or ${to ? 'let the step leave them blank' : 'keep the original column'}.`,
  'totals-end': ({ at, of, lost }) =>
    `The ${lost} are left out from step ${at} on, since they might no longer fit the rows. ` +
    `To keep them, make that change before the ${of}.`,
  'pivot-too-wide': ({ names, most }) =>
    `The pivot would make more than ${numeral(most)} columns, one for each value of ` +
    `${names.map(quoted).join(' and ')}. Choose a column with fewer values, or filter first.`,
};
