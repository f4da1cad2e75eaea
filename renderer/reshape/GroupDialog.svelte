<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { ROW_COUNT } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import { keyOf, nextKey } from '../../engine/steps/parts/group-keys.ts';
  import KeysInput from './KeysInput.svelte';
  import TotalsInput from './TotalsInput.svelte';

  const props: StepProps<'group'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;

  function newStep(): StepOf<'group'> {
    const { cursorColumn } = sheet;
    // The cursor starts in the first column, which is often an id with a group for each row.
    const isChosen = cursorColumn && cursorColumn.name !== stepSlot.columns[0]?.name;
    const key = isChosen ? keyOf(cursorColumn) : nextKey(stepSlot.columns, []);
    return { kind: 'group', keys: key ? [key] : [], aggregates: [ROW_COUNT] };
  }

  let step = $state(edited?.step ?? newStep());
</script>

<StepDialog {stepSlot} title="Group and Aggregate" {step}>
  <KeysInput
    label="Group by"
    none="No keys: all rows are one group."
    columns={stepSlot.columns}
    bind:keys={step.keys}
  />
  <AggregatesInput label="For each group" columns={stepSlot.columns} bind:aggregates={step.aggregates} />
  <TotalsInput bind:step />
</StepDialog>
