// The columns that a step adds: their names, and how the fields of a struct become them.
import type { Column } from '../../model/column.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import { namesOf } from './columns.ts';
import { columnsNamed, incomplete } from './kind.ts';
import { polarsStep } from './polars-step.ts';
import { call, exactName, freshName, listOf, named, quoted } from './spell.ts';
import { clipped, namesInWords } from './words.ts';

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

/** A step that adds a column beside these, and replaces none of them. */
export function addedColumn(name: string, expr: string, columns: Column[]): BasicStep {
  const fault = faultInNames([name], namesOf(columns));
  if (fault) throw incomplete(fault);
  return polarsStep(call('df.with_columns', [named(name, expr)]));
}

/** The method that works an expression out for each group alone. */
export const overGroups = (per: string[] = [], columns: Column[]): string =>
  per.length > 0 ? `.over(${namesOf(columnsNamed(columns, per)).map(exactName).join(', ')})` : '';

export const groupsInWords = (per: string[] = []): string => (per.length > 0 ? ` for each ${namesInWords(per)}` : '');

/** The names that are left when a step takes one column apart, and may `keep` it. */
export const stayingBeside = ({ column, keep }: { column: string; keep?: boolean }, columns: Column[]): string[] =>
  columns.flatMap(({ name }) => (keep || name !== column ? name : []));

/** The fields of a struct as columns: in place of the column, or after all the others. */
export function spread({ name }: Column, struct: string, keep = false): string {
  if (keep) return call('df.with_columns', [`${struct}\n.struct.unnest()`]);
  return `${call('df.with_columns', [struct])}.unnest(${exactName(name)})`;
}

export const fieldsCalled = (names: string[]): string => `\n.struct.rename_fields(${listOf(names.map(quoted))})`;
