<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { RANGE_UNITS } from '../../engine/model/range.ts';
  import FormDialog from '../forms/FormDialog.svelte';
  import { isDated } from '../../engine/steps/parts/suits.ts';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { ROW_COUNT } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import Self from './BucketsDialog.svelte';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import ColumnSelect from './ColumnSelect.svelte';
  import { bucketsStep, type BucketsForm } from '../../engine/steps/kinds/group.ts';
  import KeysInput from './KeysInput.svelte';
  import UnitSelect from './UnitSelect.svelte';

  const props: Opening<BucketsForm> = $props();
  const spot = new Spot<BucketsForm>(() => props, Self);
  const { sheet, again } = spot.opening;
  const dated = $derived(spot.columns.filter(isDated));

  function firstForm(): BucketsForm {
    const column = dated.find(({ name }) => name === sheet.cursorColumn?.name) ?? dated[0];
    const unit = column?.kind === 'date' ? 'w' : 'd';
    return { column: column?.name ?? '', every: 1, unit, filled: false, keys: [], aggregates: [ROW_COUNT] };
  }

  const form = $state(again?.form ?? firstForm());
  const unitsOf = ({ kind }: Column) => RANGE_UNITS[kind === 'date' ? 'date' : 'datetime'];

  function pick(column: Column): void {
    form.column = column.name;
    if (!unitsOf(column).includes(form.unit)) form.unit = 'd';
  }
</script>

<FormDialog
  {spot}
  title="Time Buckets"
  {form}
  step={dated.length > 0 ? bucketsStep(form, spot.columns) : undefined}
  hint={dated.length > 0
    ? 'A bucket is a whole number of units long, 1 or more.'
    : 'No column holds dates. Choose Change Type in a column’s menu to make one.'}
>
  <label class="field">Dates in <ColumnSelect data-first columns={dated} name={form.column} onpick={pick} /></label>
  <label class="field">
    Bucket length
    <span class="line">
      <input type="number" min="1" max="9999" aria-label="Bucket length" bind:value={form.every} />
      <UnitSelect units={unitsOf(columnIn(dated, form.column))} plural={form.every !== 1} bind:unit={form.unit} />
    </span>
  </label>
  <label class="flag">
    <input type="checkbox" bind:checked={form.filled} />Add empty buckets, and leave out rows with no date
  </label>
  <KeysInput label="Also group by" columns={spot.columns} bind:keys={form.keys} />
  <AggregatesInput label="For each bucket" columns={spot.columns} bind:aggregates={form.aggregates} />
</FormDialog>
