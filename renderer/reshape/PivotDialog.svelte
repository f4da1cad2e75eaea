<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import FormDialog from '../forms/FormDialog.svelte';
  import { isDated } from '../../engine/steps/parts/suits.ts';
  import Section from '../forms/Section.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { nextAggregate } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import { pivotStep, type PivotForm } from '../../engine/steps/kinds/group.ts';
  import KeyInput from './KeyInput.svelte';
  import { nextKey, type Key } from '../../engine/steps/parts/group-keys.ts';
  import KeysInput from './KeysInput.svelte';
  import Self from './PivotDialog.svelte';

  const props: Opening<PivotForm> = $props();
  const spot = new Spot<PivotForm>(() => props, Self);
  const { again } = spot.opening;

  const byMonth = (column: Column): Key => ({ column: column.name, grain: isDated(column) ? 'month' : undefined });

  function firstForm(): PivotForm {
    const { columns } = spot;
    const dated = columns.find(isDated);
    const down = nextKey(columns, dated ? [byMonth(dated)] : []);
    const keys = down ? [down] : [];
    const across = dated ? byMonth(dated) : (nextKey(columns, keys) ?? down ?? { column: '' });
    return { keys, across, aggregates: [nextAggregate(columns, [])] };
  }

  const form = $state(again?.form ?? firstForm());
</script>

<FormDialog
  {spot}
  title="Pivot"
  {form}
  step={pivotStep(form, spot.columns)}
  hint={form.aggregates.length === 0
    ? 'Add a figure for the cells.'
    : 'Choose different keys for the rows and the columns.'}
>
  <KeysInput label="A row for each" columns={spot.columns} bind:keys={form.keys} />
  <Section label="A column for each">
    <div class="across">
      <KeyInput
        label="column key"
        columns={spot.columns}
        key={form.across}
        start={byMonth}
        onchange={(key) => (form.across = key)}
      />
    </div>
  </Section>
  <AggregatesInput label="In each cell" columns={spot.columns} bind:aggregates={form.aggregates} />
</FormDialog>

<style>
  /* In line with the fields of the lists, which end in a button. */
  .across {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 4px;
    margin-right: 28px;
  }
</style>
