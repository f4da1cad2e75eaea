<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { StepOf } from '../../engine/model/recipe.ts';
  import type { GroupKey } from '../../engine/model/steps/reshape.ts';
  import { isDated } from '../../engine/steps/parts/suits.ts';
  import Section from '../forms/Section.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { nextAggregate } from '../../engine/steps/parts/aggregates.ts';
  import AggregatesInput from './AggregatesInput.svelte';
  import KeyInput from './KeyInput.svelte';
  import { nextKey } from '../../engine/steps/parts/group-keys.ts';
  import KeysInput from './KeysInput.svelte';
  import TotalsInput from './TotalsInput.svelte';

  const props: StepProps<'pivot'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { edited } = stepSlot.props;

  const byMonth = (column: Column): GroupKey => ({ column: column.name, grain: isDated(column) ? 'month' : undefined });

  function newStep(): StepOf<'pivot'> {
    const { columns } = stepSlot;
    const dated = columns.find(isDated);
    const down = nextKey(columns, dated ? [byMonth(dated)] : []);
    const keys = down ? [down] : [];
    const across = dated ? byMonth(dated) : (nextKey(columns, keys) ?? down ?? { column: '' });
    return { kind: 'pivot', keys, across, aggregates: [nextAggregate(columns, [])] };
  }

  let step = $state(edited?.step ?? newStep());
</script>

<StepDialog {stepSlot} title="Pivot" {step}>
  <KeysInput label="A row for each" columns={stepSlot.columns} bind:keys={step.keys} />
  <Section label="A column for each">
    <div class="across">
      <KeyInput
        label="column key"
        columns={stepSlot.columns}
        key={step.across}
        start={byMonth}
        onchange={(key) => (step.across = key)}
      />
    </div>
  </Section>
  <AggregatesInput label="In each cell" columns={stepSlot.columns} isPivot bind:aggregates={step.aggregates} />
  <TotalsInput bind:step />
</StepDialog>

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
