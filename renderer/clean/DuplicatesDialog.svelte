<script lang="ts">
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'remove_duplicates'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;

  // Whole rows lose the least, so only a selection of several columns asks for something else.
  const whole = columns.length === 1 || columns.length === stepSlot.columns.length;
  const form = $state({
    whole: edited ? !edited.step.columns : whole,
    columns: namesOf(columns),
    keep: edited?.step.keep ?? 'first',
  });
  const compared = $derived(form.whole ? undefined : form.columns);
</script>

<StepDialog
  {stepSlot}
  thins
  title="Remove Duplicates"
  step={compared?.length === 0 ? undefined : { kind: 'remove_duplicates', columns: compared, keep: form.keep }}
  hint="Tick the columns to compare."
  marked={compared}
>
  <label class="field">
    Compare
    <select data-first bind:value={form.whole}>
      <option value={true}>Whole rows</option>
      <option value={false}>Only {namesInWords(form.columns) || 'some columns'}</option>
    </select>
  </label>
  {#if compared}
    <ColumnChecklist
      label="Columns to compare"
      columns={stepSlot.columns}
      chosen={compared}
      lines={8}
      onchange={(names) => (form.columns = names)}
    />
  {/if}
  <label class="field">
    Keep
    <select bind:value={form.keep}>
      <option value="first">The first of each</option>
      <option value="last">The last of each</option>
      <option value="none">None that repeats</option>
    </select>
  </label>
</StepDialog>
