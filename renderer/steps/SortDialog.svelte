<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../controls/Dialog.svelte';
  import type { Choices } from '../options/field.ts';
  import PairsInput from '../options/PairsInput.svelte';
  import PreviewNotices from '../options/PreviewNotices.svelte';
  import type { Sheet } from '../tabs/sheet.svelte.ts';
  import { columnsAfter } from './columns-after.ts';
  import { sortKey, sortOf, untitled, withSort } from '../tabs/step-edits.ts';

  const ORDERS: Choices = [
    ['ascending', 'Ascending'],
    ['descending', 'Descending'],
  ];

  /** `index` names the step to edit. Without it, the sort on screen is edited. */
  const { sheet, index }: { sheet: Sheet; index: number | undefined } = $props();
  const { steps, cursorColumn } = untrack(() => sheet);
  const at = untrack(() => index);
  const step = at === undefined ? undefined : steps[at];
  const keys = step?.kind === 'sort' ? step.by : sortOf(steps);
  const available = columnsAfter(() => sheet, steps.slice(0, at));
  let pairs = $state.raw<Record<string, string | undefined>[]>(
    keys.length > 0
      ? keys.map(({ column, descending }) => ({ column, order: descending ? 'descending' : 'ascending' }))
      : [{ column: cursorColumn?.name, order: 'ascending' }],
  );

  function apply(): void {
    // A key that is there already keeps its way of comparing text.
    const keyOf = (column: string) => keys.find((key) => key.column === column) ?? sortKey(column, false);
    const by = pairs.map(({ column = '', order }) => ({ ...keyOf(column), descending: order === 'descending' }));
    if (at === undefined || step?.kind !== 'sort') sheet.setSteps(withSort(steps, by));
    else sheet.setSteps(by.length > 0 ? steps.with(at, { ...untitled(step), by }) : steps.toSpliced(at, 1));
  }
</script>

<Dialog title="Sort" confirm="Apply" working={available.waiting && 'Reading'} onconfirm={apply}>
  <PairsInput
    field={{ input: 'pairs', label: 'Sort keys', part: 'order', choices: ORDERS }}
    columns={available.answer?.map(({ name }) => name) ?? []}
    {pairs}
    onchange={(changed) => (pairs = changed ?? [])}
  />
  <PreviewNotices problem={available.problem} />
</Dialog>
