// The columns that a step adds: their names, and how the fields of a struct become them.
import type { Column } from '../../model/column.ts';
import { call, exactName, freshName, listOf, quoted } from './spell.ts';
import { clipped } from './words.ts';

/** The names that are wanted, numbered where they are `taken`. */
export function freshNames(wanted: string[], taken: string[]): string[] {
  const names: string[] = [];
  for (const name of wanted) names.push(freshName(name, [...taken, ...names]));
  return names;
}

/** What is wrong with the names of new columns, beside those that stay. */
export function faultInNames(names: string[], staying: string[]): string | undefined {
  if (names.some((name) => name.trim() === '')) return 'A column needs a name.';
  const twice = names.find((name, at) => staying.includes(name) || names.indexOf(name) < at);
  return twice === undefined ? undefined : `There is a column called “${clipped(twice)}” already.`;
}

/** The names that are left when a step takes one column apart, and may `keep` it. */
export const stayingBeside = ({ column, keep }: { column: string; keep?: boolean }, columns: Column[]): string[] =>
  columns.flatMap(({ name }) => (keep || name !== column ? name : []));

/** The fields of a struct as columns: in place of the column, or after all the others. */
export function spread({ name }: Column, struct: string, keep = false): string {
  if (keep) return call('df.with_columns', [`${struct}\n.struct.unnest()`]);
  return `${call('df.with_columns', [struct])}.unnest(${exactName(name)})`;
}

export const fieldsCalled = (names: string[]): string => `\n.struct.rename_fields(${listOf(names.map(quoted))})`;
