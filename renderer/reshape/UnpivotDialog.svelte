<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { unpivotCasts } from '../../engine/steps/kinds/unpivot.ts';
  import Section from '../forms/Section.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import Banner from '../notices/Banner.svelte';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';
  import type { Cast } from '../../engine/steps/parts/casts.ts';
  import { likelyValueColumns } from './value-columns.ts';
  import { Losses } from './losses.svelte.ts';

  const props: StepProps<'unpivot'> = $props();
  const stepSlot = new StepSlot(() => props);
  const { edited } = stepSlot.props;
  const allBut = (names: string[]): string[] => {
    const left = new Set(names);
    return stepSlot.names.filter((name) => !left.has(name));
  };
  const form: StepOf<'unpivot'> = $state({
    kind: 'unpivot',
    ...edited?.step,
    // A column that has gone cannot stay.
    keep: allBut(edited ? allBut(edited.step.keep) : likelyValueColumns(stepSlot.columns)),
    as_text: undefined,
  });

  const losses = new Losses(stepSlot, () => ({ kind: 'unpivot', keep: form.keep }), 'own');
  const step = $derived({ ...form, as_text: losses.names.length > 0 || undefined });
  const becomesText = ({ column: { kind }, type }: Cast) => type === 'String' && kind !== 'text' && kind !== 'null';
</script>

<StepDialog {stepSlot} title="Unpivot" {step} ready={!losses.waiting}>
  <ColumnChecklist
    label="Turn these columns into rows"
    columns={stepSlot.columns}
    chosen={allBut(form.keep)}
    lines={12}
    onchange={(names) => (form.keep = allBut(names))}
  />
  <Section label="New columns">
    <label class="field">Names go in <input placeholder="name" bind:value={form.names_to} /></label>
    <label class="field">Values go in <input placeholder="value" bind:value={form.values_to} /></label>
    <label class="flag"><input type="checkbox" bind:checked={form.drop_nulls} />Leave out blank values</label>
  </Section>

  {#snippet figures()}
    {#if unpivotCasts(step, stepSlot.columns).some(becomesText)}
      <Banner tone="warning" text="No other type holds every value of these columns exactly, so they become text." />
    {/if}
  {/snippet}
</StepDialog>
