// Every kind of step. Nothing here loads Polars, so the page may use it too.
import { sameButForCase, type Column } from '../../model/column.ts';
import type { Recipe, Step, StepOf } from '../../model/recipe.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import type { Facts, Inputs, Look, StepKind } from '../parts/kind.ts';
import { append } from './append.ts';
import { bins } from './bins.ts';
import { changeCase } from './change-case.ts';
import { changeType } from './change-type.ts';
import { column } from './column.ts';
import { compare } from './compare.ts';
import { conditional } from './conditional.ts';
import { deleteRecords } from './delete-records.ts';
import { dropColumns } from './drop-columns.ts';
import { dropNulls } from './drop-nulls.ts';
import { editRecords } from './edit-records.ts';
import { edit } from './edit.ts';
import { extract } from './extract.ts';
import { fillNulls } from './fill-nulls.ts';
import { filterRange } from './filter-range.ts';
import { filterText } from './filter-text.ts';
import { filterValues } from './filter-values.ts';
import { filter } from './filter.ts';
import { findDuplicates } from './find-duplicates.ts';
import { format } from './format.ts';
import { group } from './group.ts';
import { insertRows } from './insert-rows.ts';
import { join } from './join.ts';
import { layout } from './layout.ts';
import { llm } from './llm.ts';
import { mergeColumns } from './merge-columns.ts';
import { pivot } from './pivot.ts';
import { polars } from './polars.ts';
import { probe } from './probe.ts';
import { rank } from './rank.ts';
import { removeDuplicates } from './remove-duplicates.ts';
import { removeRows } from './remove-rows.ts';
import { rename } from './rename.ts';
import { replace } from './replace.ts';
import { runningTotal } from './running-total.ts';
import { select } from './select.ts';
import { slice } from './slice.ts';
import { sort } from './sort.ts';
import { split } from './split.ts';
import { timeBuckets } from './time-buckets.ts';
import { transpose } from './transpose.ts';
import { trim } from './trim.ts';
import { unpivot } from './unpivot.ts';
import { useAsHeader } from './use-as-header.ts';

const KINDS: { [Kind in Step['kind']]: StepKind<Kind> } = {
  append,
  bins,
  change_case: changeCase,
  change_type: changeType,
  column,
  compare,
  conditional,
  delete_records: deleteRecords,
  drop_columns: dropColumns,
  drop_nulls: dropNulls,
  edit_records: editRecords,
  edit,
  extract,
  fill_nulls: fillNulls,
  filter_range: filterRange,
  filter_text: filterText,
  filter_values: filterValues,
  filter,
  find_duplicates: findDuplicates,
  format,
  group,
  insert_rows: insertRows,
  join,
  layout,
  llm,
  merge_columns: mergeColumns,
  pivot,
  polars,
  probe,
  rank,
  remove_duplicates: removeDuplicates,
  remove_rows: removeRows,
  rename,
  replace,
  running_total: runningTotal,
  select,
  slice,
  sort,
  split,
  time_buckets: timeBuckets,
  transpose,
  trim,
  unpivot,
  use_as_header: useAsHeader,
};

const kindOf = (step: Step) => KINDS[step.kind] as StepKind<Step['kind']>;

export const titleOf = (step: Step): string => kindOf(step).title(step);

export const factsOf = (step: Step): Facts => kindOf(step).facts(step);

export const pythonOf = (step: Step, inputs: Inputs): BasicStep => kindOf(step).python(step, inputs);

/** Undefined for a step whose plan tells how all its columns show. */
export function looksOf(step: Step): ((before: Column[], after: Column[]) => Map<string, Look>) | undefined {
  const { looks } = kindOf(step);
  return looks && ((before, after) => looks(step, before, after));
}

/** Whether the step may change any column, so that only its plan tells what it did. */
export const isOpaque = (step: Step): boolean => factsOf(step).writes === undefined;

/** Whether the step only chooses and orders columns. */
export const isLayout = (step: Step): step is StepOf<'layout' | 'select'> =>
  step.kind === 'layout' || step.kind === 'select';

/** Whether the step inserts or deletes rows by hand. */
export const isRowEdit = (step: Step): step is StepOf<'insert_rows' | 'delete_records'> =>
  step.kind === 'insert_rows' || step.kind === 'delete_records';

export type RecordStep = StepOf<'edit_records' | 'insert_rows' | 'delete_records'>;

/** Whether the step names records, whose rows must be found before it can run. */
export const namesRecords = (step: Step): step is RecordStep => step.kind === 'edit_records' || isRowEdit(step);

/** Whether the step changes only what is shown, and how. */
export const onlyShows = (step: Step): boolean => isLayout(step) || step.kind === 'format';

/** Whether compiling a recipe takes finding the rows of edited records. */
export const editsRecords = ({ steps }: Recipe<unknown>): boolean =>
  steps.some((step) => namesRecords(step) && !step.off);

export function usesTable(step: Step, name: string): boolean {
  const { tables = [] } = factsOf(step);
  return tables === 'any' || tables.some((used) => ('formula' in step ? sameButForCase(used, name) : used === name));
}

/** The names in formulas that may be tables', and that the recipe has no table for. */
export function tablesLacking(steps: readonly Step[], { tables = [] }: Pick<Recipe<unknown>, 'tables'>): string[] {
  const named = steps.flatMap((step) => ('formula' in step && factsOf(step).tables) || []);
  return named.filter((used) => used !== 'df' && !tables.some(({ name }) => sameButForCase(used, name)));
}

/** Whether the step names this column and uses its values. */
export function readsColumn(step: Step, name: string): boolean {
  const { reads, anyCase } = factsOf(step);
  return reads.some((read) => (anyCase ? sameButForCase(read, name) : read === name));
}

/** Drops the further tables that no step uses, be it on or off. */
export function withUsedTables<File>(recipe: Recipe<File>): Recipe<File> {
  const { tables, ...rest } = recipe;
  if (!tables) return recipe;
  const used = tables.filter(({ name }) => recipe.steps.some((step) => usesTable(step, name)));
  return used.length === 0 ? rest : used.length < tables.length ? { ...rest, tables: used } : recipe;
}

/** The recipe as it runs: a further table that only switched-off steps use is not even read. */
export function withoutIdleTables<File>(recipe: Recipe<File>): Recipe<File> {
  const tables = recipe.tables?.flatMap((table) => {
    const users = recipe.steps.filter((step) => usesTable(step, table.name));
    const isIdle = users.length > 0 && users.every(({ off }) => off);
    return isIdle ? [] : { ...table, recipe: withoutIdleTables(table.recipe) };
  });
  return tables ? { ...recipe, tables } : recipe;
}

/** The hosts that a recipe's LLM steps name, those of its further tables included. Undefined if it has no such step. */
export function llmHostsOf({ steps, tables = [] }: Recipe<unknown>): string[] | undefined {
  const lists = [
    ...steps.map((step) => (step.off ? undefined : factsOf(step).llmHosts)),
    ...tables.map(({ recipe }) => llmHostsOf(recipe)),
  ].filter((hosts) => hosts !== undefined);
  return lists.length > 0 ? [...new Set(lists.flat())] : undefined;
}
