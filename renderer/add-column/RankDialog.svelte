<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import { isOrdered } from '../../engine/steps/parts/suits.ts';
  import type { ColumnTarget } from '../clean/target.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import ColumnField from './ColumnField.svelte';
  import GroupsInput from './GroupsInput.svelte';

  const props: StepProps<'rank'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, edited } = stepSlot.props;
  const old = edited?.step;
  const form = $state({
    column: old?.column ?? column.name,
    name: old?.name ?? '',
    per: old?.per ?? [],
    descending: old ? (old.descending ?? false) : true,
    ties: old?.ties ?? 'min',
  });
  const usual = $derived(freshName(`${form.column}_rank`, stepSlot.names));
  const step: StepOf<'rank'> = $derived({ kind: 'rank', ...form, name: form.name || usual });
</script>

<StepDialog {stepSlot} title="Rank" {step} marked={[step.name]}>
  <ColumnField label="Rank by" columns={stepSlot.columns.filter(isOrdered)} bind:name={form.column} />
  <label class="field">
    First comes
    <select bind:value={form.descending}>
      <option value={true}>The largest or latest</option>
      <option value={false}>The smallest or earliest</option>
    </select>
  </label>
  <label class="field">
    Ties
    <select bind:value={form.ties}>
      <option value="min">Share a rank: 1, 2, 2, 4</option>
      <option value="dense">Leave no gap: 1, 2, 2, 3</option>
      <option value="ordinal">Go by row: 1, 2, 3, 4</option>
      <option value="average">Average: 1, 2.5, 2.5, 4</option>
    </select>
  </label>
  <GroupsInput columns={stepSlot.columns} bind:per={form.per} />
  <NameField {usual} bind:name={form.name} />
</StepDialog>
