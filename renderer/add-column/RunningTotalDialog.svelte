<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { FIGURES } from '../../engine/steps/parts/aggregates.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import type { ColumnTarget } from '../clean/target.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import ColumnField from './ColumnField.svelte';
  import GroupsInput from './GroupsInput.svelte';

  const props: StepProps<'running_total'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, edited } = stepSlot.props;
  const form = $state({ column: column.name, name: '', per: [] as string[], ...edited?.step });
  const usual = $derived(freshName(`${form.column}_running`, stepSlot.names));
  const step: StepOf<'running_total'> = $derived({ kind: 'running_total', ...form, name: form.name || usual });
</script>

<StepDialog {stepSlot} title="Running Total" {step} marked={[step.name]}>
  <ColumnField label="Add up" columns={stepSlot.columns.filter(FIGURES.sum.suits)} bind:name={form.column} />
  <GroupsInput columns={stepSlot.columns} bind:per={form.per} />
  <NameField {usual} bind:name={form.name} />
  <p class="soft">The rows are added in their present order, so sort them first.</p>
</StepDialog>
