<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { numeral } from '../../engine/model/problems/wording.ts';
  import type { Step } from '../../engine/model/recipe.ts';
  import { placeInWords } from '../../engine/steps/kinds/insert-rows.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { withoutDeleted, withoutInserted } from '../tabs/with-rows.ts';

  const MOST_LISTED = 500;

  const props: Required<StepProps<'insert_rows' | 'delete_records'>> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const stored = edited.step;
  const inserts = stored.kind === 'insert_rows';
  const labels = inserts
    ? stored.rows.map((row) => `A new row ${placeInWords(row)}`)
    : stored.records.map(({ values }) => Object.values(values).join(', '));
  let removed = $state.raw<number[]>([]);
  const listed = $derived([...labels.keys()].filter((at) => !removed.includes(at)));

  function without(steps: Step[]): Step[] {
    const ids = inserts ? removed.flatMap((at) => stored.rows[at]?.id ?? []) : [];
    const records = inserts ? [] : removed.flatMap((at) => stored.records[at] ?? []);
    return withoutDeleted(withoutInserted(steps, ids), records);
  }
</script>

<StepDialog
  {stepSlot}
  title={inserts ? 'Inserted Rows' : 'Deleted Rows'}
  step={without([stored])[0]}
  hint="No row is left, so the step will be removed."
  onapply={() => sheet.setAllSteps(without(sheet.whole.steps))}
  clears
  hidesCode
>
  <div class="rows">
    {#each listed.slice(0, MOST_LISTED) as at (at)}
      <span class="clipped" title={labels[at]}>{labels[at]}</span>
      <IconButton
        label="{inserts ? 'Remove new' : 'Restore'} row {at + 1}"
        icon={X}
        onclick={() => (removed = [...removed, at])}
      />
    {/each}
  </div>
  {#if listed.length > MOST_LISTED}<p class="soft">And {numeral(listed.length - MOST_LISTED)} more.</p>{/if}
</StepDialog>

<style>
  .rows {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 4px 8px;
  }
</style>
