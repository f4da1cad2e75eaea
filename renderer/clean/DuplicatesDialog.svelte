<script lang="ts">
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import ComparedColumns, { likelyCompared } from './ComparedColumns.svelte';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'remove_duplicates'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;

  let compared = $state(edited ? edited.step.columns : likelyCompared(columns, stepSlot.columns));
  let keep = $state(edited?.step.keep ?? 'first');
</script>

<StepDialog
  {stepSlot}
  dropsRows
  title="Remove Duplicates"
  step={compared?.length === 0 ? undefined : { kind: 'remove_duplicates', columns: compared, keep }}
  hint="Tick the columns to compare."
  marked={compared}
>
  <ComparedColumns all={stepSlot.columns} selected={columns} bind:compared />
  <label class="field">
    Keep
    <select bind:value={keep}>
      <option value="first">The first of each</option>
      <option value="last">The last of each</option>
      <option value="none">None that repeats</option>
    </select>
  </label>
</StepDialog>
