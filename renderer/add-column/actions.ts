import { any, isNumber, isOrdered, isPlain, type Suits } from '../../engine/steps/parts/suits.ts';
import { columnFor } from '../../engine/steps/parts/aggregates.ts';
import { onTarget } from '../clean/actions.ts';
import type { ColumnTarget } from '../clean/target.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';
import type { Actions } from '../tabs/action.ts';

const suited = ({ sheet }: ColumnTarget, suits: Suits) => sheet.rows?.columns.filter(suits) ?? [];

/** Starts on the cursor's column if that suits, and otherwise on one that looks like an amount. */
const onSuited = (suits: Suits, act: (target: ColumnTarget) => unknown) =>
  onTarget(
    (target) => suited(target, suits).length > 0,
    (target) => {
      const columns = suited(target, suits);
      const name = columnFor('first', columns, target.column.name);
      return act({ ...target, column: columns.find((column) => column.name === name) ?? target.column });
    },
  );

export const ADD_COLUMN_ACTIONS = {
  mergeColumns: onSuited(isPlain, (target) => openDialog(import('./MergeDialog.svelte'), target)),
  conditionalColumn: onSuited(any, (target) => openDialog(import('./ConditionalDialog.svelte'), target)),
  bins: onSuited(isNumber, (target) => openDialog(import('./BinsDialog.svelte'), target)),
  runningTotal: onSuited(isNumber, (target) => openDialog(import('./RunningTotalDialog.svelte'), target)),
  rank: onSuited(isOrdered, (target) => openDialog(import('./RankDialog.svelte'), target)),
} satisfies Actions;
