// The plainest steps of the header menu.
import type { Column } from '../../engine/model/column.ts';
import { counted } from '../../engine/model/problems/wording.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { polarsStep } from '../../engine/steps/parts/polars-step.ts';
import { clipped, columnsInWords } from '../../engine/steps/parts/words.ts';
import { call, exactName, listOf, quoted } from '../../engine/steps/parts/spell.ts';
import { asText, excludeValues } from '../../engine/steps/parts/conditions.ts';
import { rewrite } from '../../engine/steps/parts/rewrite.ts';

const picks = (columns: Column[]): string[] => columns.map(({ name }) => exactName(name));

export const trimSpaces = (columns: Column[]): Step =>
  rewrite(`Trim ${columnsInWords(columns)}`, columns, (column) => `${asText(column)}.str.strip_chars()`);

export const dropColumns = (columns: Column[]): Step =>
  polarsStep(`Drop ${columnsInWords(columns)}`, call('df.drop', picks(columns)));

export function dropNulls(columns: Column[]): Step {
  const [only] = columns;
  if (only && columns.length === 1) return excludeValues(only, [null]);
  return polarsStep(
    `Drop rows with a null in ${columnsInWords(columns, 'or')}`,
    `df.drop_nulls(${listOf(picks(columns))})`,
  );
}

export function renameColumns(pairs: [from: string, to: string][]): Step {
  const words = pairs.length === 1 ? pairs.flat().map(clipped).join(' to ') : counted(pairs.length, 'column');
  return polarsStep(`Rename ${words}`, `df.rename({${pairs.map((pair) => pair.map(quoted).join(': ')).join(', ')}})`);
}

export type Kept = 'first' | 'last' | 'none';

/** Without columns, whole rows are compared. */
export function removeDuplicates(columns: Column[] | undefined, keep: Kept): Step {
  const subset = columns ? [`subset=${listOf(picks(columns))}`] : [];
  return polarsStep(
    columns ? `Remove duplicates by ${columnsInWords(columns)}` : 'Remove duplicate rows',
    call('df.unique', [...subset, `keep="${keep}"`, 'maintain_order=True']),
  );
}

/** What is wrong with the names of new columns, beside those that stay. */
export function faultInNames(names: string[], staying: string[]): string | undefined {
  if (names.some((name) => name.trim() === '')) return 'A column needs a name.';
  const twice = names.find((name, at) => staying.includes(name) || names.indexOf(name) < at);
  return twice === undefined ? undefined : `There is a column called “${clipped(twice)}” already.`;
}
