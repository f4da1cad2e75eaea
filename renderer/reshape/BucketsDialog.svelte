<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { RANGE_UNITS } from '../../engine/model/range.ts';
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { isDated } from '../../engine/steps/parts/suits.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { ROW_COUNT } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import KeysInput from './KeysInput.svelte';
  import UnitSelect from './UnitSelect.svelte';

  const props: StepProps<'time_buckets'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const dated = $derived(stepSlot.columns.filter(isDated));

  function newStep(): StepOf<'time_buckets'> {
    const column = dated.find(({ name }) => name === sheet.cursorColumn?.name) ?? dated[0];
    const unit = column?.kind === 'date' ? 'w' : 'd';
    return {
      kind: 'time_buckets',
      column: column?.name ?? '',
      every: 1,
      unit,
      filled: false,
      keys: [],
      aggregates: [ROW_COUNT],
    };
  }

  const step = $state(edited?.step ?? newStep());
  const unitsOf = ({ kind }: Column) => RANGE_UNITS[kind === 'date' ? 'date' : 'datetime'];

  function pick(column: Column): void {
    step.column = column.name;
    if (!unitsOf(column).includes(step.unit)) step.unit = 'd';
  }
</script>

<StepDialog
  {stepSlot}
  title="Time Buckets"
  step={dated.length > 0 ? step : undefined}
  hint="No column holds dates. Choose Change Type in a column’s menu to make one."
>
  <label class="field">Dates in <ColumnSelect data-first columns={dated} name={step.column} onpick={pick} /></label>
  <label class="field">
    Bucket length
    <span class="line">
      <input type="number" min="1" max="9999" aria-label="Bucket length" bind:value={step.every} />
      <UnitSelect units={unitsOf(columnIn(dated, step.column))} plural={step.every !== 1} bind:unit={step.unit} />
    </span>
  </label>
  <label class="flag">
    <input type="checkbox" bind:checked={step.filled} />Add empty buckets, and leave out rows with no date
  </label>
  <KeysInput label="Also group by" columns={stepSlot.columns} bind:keys={step.keys} />
  <AggregatesInput label="For each bucket" columns={stepSlot.columns} bind:aggregates={step.aggregates} />
</StepDialog>
