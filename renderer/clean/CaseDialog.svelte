<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { CASES } from '../../engine/steps/kinds/change-case.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import { isText } from '../../engine/steps/parts/suits.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'change_case'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { columns, edited } = stepSlot.props;
  const step: StepOf<'change_case'> = $state(
    edited?.step ?? { kind: 'change_case', columns: namesOf(columns), to: 'proper' },
  );
</script>

<StepDialog
  {stepSlot}
  title="Change Case"
  step={step.columns.length > 0 ? step : undefined}
  hint="Tick the columns to change."
  marked={step.columns}
>
  <label class="field">
    Change to
    <select data-first bind:value={step.to}>
      {#each Object.entries(CASES) as [to, { label }] (to)}<option value={to}>{label}</option>{/each}
    </select>
  </label>
  <ColumnChecklist
    label="Columns"
    columns={stepSlot.columns.filter(isText)}
    chosen={step.columns}
    lines={10}
    onchange={(names) => (step.columns = names)}
  />
</StepDialog>
