import type { Change } from '../steps/compare.ts';
import { allOf, counted, numeral, quoted, quotedList, type Wording } from './wording.ts';

export type CompareProblem =
  /**
   * The counts of a comparison. `changeColumn` says how each row differs, and `listColumn` lists a marked row's changed
   * cells.
   */
  | ({ kind: 'compared'; same: number; changeColumn: string; listColumn?: string } & Record<Change, number>)
  | { kind: 'lone-columns'; change: 'added' | 'removed'; names: string[] }
  /** A removed row's key, in words, that an added row has too but for its case or the spaces around it. */
  | { kind: 'alike-keys'; key: string }
  /** `key` is in words, and `more` counts the other keys that repeat. Unless their rows were `paired`, the step fails. */
  | { kind: 'ambiguous-key'; table: string; key: string; rows: number; more: number; paired: boolean };

const MOST_NAMED = 8;

function namesInWords(names: string[]): string {
  return names.length > MOST_NAMED ? quotedList(names, MOST_NAMED) : allOf(names.map(quoted));
}

export const compareWording: Wording<CompareProblem> = {
  compared: ({ changed, added, removed, same }) =>
    changed + added + removed === 0
      ? `No row differs, of ${numeral(same)}.`
      : `${counted(changed, 'row')} changed, ${numeral(added)} added, ${numeral(removed)} removed, ${numeral(same)} the same.`,
  'lone-columns': ({ change, names }) =>
    `The ${names.length > 1 ? 'columns' : 'column'} ${namesInWords(names)} ${names.length > 1 ? 'were' : 'was'} ${change}, ` +
    `so ${names.length > 1 ? 'their' : 'its'} cells are not compared.`,
  'alike-keys': ({ key }) =>
    `The row with ${key} counts as removed and added, since its key differs in case or in the spaces around it.`,
  'ambiguous-key': ({ table, key, rows, more, paired }) =>
    `${numeral(rows)} rows of the ${table} table have ${key}` +
    `${more > 0 ? `, and ${counted(more, 'other key')} ${more === 1 ? 'repeats' : 'repeat'} too` : ''}. ` +
    (paired
      ? 'Rows that share a key were paired in their order.'
      : 'Add a key that tells them apart, or pair them in their order.'),
};
