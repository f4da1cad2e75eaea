import { always, onRows, type Actions } from '../tabs/action.ts';
import { openDialog } from '../controls/dialogs.svelte.ts';

export const RESHAPE_ACTIONS = {
  group: onRows((sheet) => openDialog(import('./GroupDialog.svelte'), { sheet })),
  timeBuckets: onRows((sheet) => openDialog(import('./BucketsDialog.svelte'), { sheet })),
  pivot: onRows((sheet) => openDialog(import('./PivotDialog.svelte'), { sheet })),
  unpivot: onRows((sheet) => openDialog(import('./UnpivotDialog.svelte'), { sheet })),
  transpose: onRows((sheet) => openDialog(import('./TransposeDialog.svelte'), { sheet })),
  join: onRows((sheet) => openDialog(import('./JoinDialog.svelte'), { sheet })),
  append: onRows((sheet) => openDialog(import('./AppendDialog.svelte'), { sheet })),
  compare: onRows((sheet) => openDialog(import('./CompareDialog.svelte'), { sheet })),
  newTable: always(() => openDialog(import('./NewTableDialog.svelte'), {})),
  pasteTable: always(async () => (await import('./paste.ts')).pasteAsTable()),
} satisfies Actions;
