// Which dialog each kind of step opens in.
import type { Component } from 'svelte';
import type { Column } from '../../engine/model/column.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { isTextStep, type BasicStep } from '../../engine/model/steps/basic.ts';
import { pythonOf } from '../../engine/steps/kinds/index.ts';
import { isPlain } from '../../engine/steps/parts/suits.ts';
import type { ColumnTarget } from '../clean/target.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import { focusFormula } from '../controls/focus.ts';
import type { StepProps } from '../forms/slot.svelte.ts';
import { askEngine } from '../link/engine.ts';
import { tasks } from '../notices/tasks.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';
import { recipeUpTo } from '../tabs/count-keys.ts';

type FormStep = Exclude<Step, BasicStep | { kind: 'layout' }>;
type Loader<Kind extends Step['kind']> = () => Promise<{
  default: Component<Required<StepProps<Kind>> & ColumnTarget>;
}>;

const chooseColumns = () => import('../clean/ChooseColumnsDialog.svelte');
const rowEdits = () => import('../clean/RowEditsDialog.svelte');

/** A kind without a dialog is edited as code. */
const DIALOGS: { [Kind in FormStep['kind']]: Loader<Kind> | undefined } = {
  append: () => import('../reshape/AppendDialog.svelte'),
  bins: () => import('../add-column/BinsDialog.svelte'),
  change_case: () => import('../clean/CaseDialog.svelte'),
  change_type: () => import('../clean/TypeDialog.svelte'),
  compare: () => import('../reshape/CompareDialog.svelte'),
  conditional: () => import('../add-column/ConditionalDialog.svelte'),
  delete_records: rowEdits,
  drop_columns: chooseColumns,
  drop_nulls: chooseColumns,
  edit: undefined,
  edit_records: () => import('../clean/EditsDialog.svelte'),
  extract: () => import('../clean/ExtractDialog.svelte'),
  fill_nulls: () => import('../clean/FillDialog.svelte'),
  filter_range: () => import('../clean/RangeDialog.svelte'),
  filter_text: () => import('../clean/TextDialog.svelte'),
  filter_values: () => import('../clean/ValuesDialog.svelte'),
  find_duplicates: () => import('../clean/FindDuplicatesDialog.svelte'),
  format: () => import('../format/FormatDialog.svelte'),
  group: () => import('../reshape/GroupDialog.svelte'),
  insert_rows: rowEdits,
  join: () => import('../reshape/JoinDialog.svelte'),
  llm: () => import('../llm/LlmDialog.svelte'),
  merge_columns: () => import('../add-column/MergeDialog.svelte'),
  pivot: () => import('../reshape/PivotDialog.svelte'),
  probe: undefined,
  rank: () => import('../add-column/RankDialog.svelte'),
  remove_duplicates: () => import('../clean/DuplicatesDialog.svelte'),
  remove_rows: () => import('../clean/RemoveRowsDialog.svelte'),
  rename: () => import('../clean/RenameDialog.svelte'),
  replace: () => import('../clean/ReplaceDialog.svelte'),
  running_total: () => import('../add-column/RunningTotalDialog.svelte'),
  slice: undefined,
  split: () => import('../clean/SplitDialog.svelte'),
  time_buckets: () => import('../reshape/BucketsDialog.svelte'),
  transpose: () => import('../reshape/TransposeDialog.svelte'),
  trim: chooseColumns,
  unpivot: () => import('../reshape/UnpivotDialog.svelte'),
  use_as_header: () => import('../clean/HeaderDialog.svelte'),
};

/** The columns that a step of a header's menu works on. Other dialogs have fields for theirs. */
function targetNames(step: FormStep): string[] {
  if (['llm', 'time_buckets', 'bins', 'merge_columns', 'rank', 'running_total'].includes(step.kind)) return [];
  return 'column' in step ? [step.column] : 'columns' in step ? (step.columns ?? []) : [];
}

function dialogFor(step: FormStep, targets: Column[]) {
  // A format passes over the columns that have gone.
  if (step.kind === 'format' && targets.length > 0) return DIALOGS.format;
  if (targets.length < new Set(targetNames(step)).size) return chooseColumns;
  // Nested and binary values cannot be listed or searched.
  return step.kind === 'filter_values' && !targets.every(isPlain) ? undefined : DIALOGS[step.kind];
}

/** Opens a step in the dialog that made it. Where one of its columns has gone, the user first chooses another. */
export async function reopenStep(sheet: Sheet, index: number, { off: _off, ...step }: FormStep): Promise<void> {
  const { whole } = sheet;
  const recipe = recipeUpTo(whole, index);
  const { columns } = await tasks.run('Opening the step', (signal) => askEngine('check', { recipe }, { signal }));
  if (sheet.whole !== whole || index >= sheet.steps.length) return;
  const names = [...new Set(targetNames(step))];
  const targets = names.flatMap((name) => columns.find((column) => column.name === name) ?? []);
  const dialog = dialogFor(step, targets) as Loader<Step['kind']> | undefined;
  const column = targets[0] ?? columns[0];
  if (dialog && column)
    return openDialog(dialog(), { sheet, column, columns: targets, edited: { index, step, columns } });
  const python = pythonOf(step, { columns });
  if (isTextStep(python)) sheet.draft.edit({ index, step: python, asked: true });
  focusFormula();
}
