<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import ComparedColumns, { likelyCompared } from './ComparedColumns.svelte';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'find_duplicates'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;
  const old = edited?.step;
  const form = $state({
    compared: old ? old.columns : likelyCompared(columns, stepSlot.columns),
    marks: old?.name !== undefined,
    name: old?.name ?? '',
    afterFirst: old?.after_first ?? false,
  });
  const usual = $derived(freshName('duplicate', stepSlot.names));
  const step: StepOf<'find_duplicates'> = $derived({
    kind: 'find_duplicates',
    columns: form.compared,
    after_first: form.afterFirst || undefined,
    name: form.marks ? form.name || usual : undefined,
  });
</script>

<StepDialog
  {stepSlot}
  dropsRows
  title="Show or Mark Duplicates"
  step={step.columns?.length === 0 ? undefined : step}
  hint="Tick the columns to compare."
  marked={step.name === undefined ? step.columns : [step.name]}
>
  <ComparedColumns all={stepSlot.columns} selected={columns} bind:compared={form.compared} />
  <label class="field">
    Duplicates
    <select bind:value={form.marks}>
      <option value={false}>Show only them</option>
      <option value={true}>Mark them in a new column</option>
    </select>
  </label>
  {#if form.marks}<NameField {usual} bind:name={form.name} />{/if}
  <label class="flag"><input type="checkbox" bind:checked={form.afterFirst} /> Leave out the first of each</label>
</StepDialog>
