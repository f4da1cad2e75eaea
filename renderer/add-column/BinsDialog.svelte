<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { usualLabels } from '../../engine/steps/kinds/bins.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import { freshName } from '../../engine/steps/parts/spell.ts';
  import { isNumber } from '../../engine/steps/parts/suits.ts';
  import { samplesOf, type ColumnTarget } from '../clean/target.ts';
  import NameField from '../forms/NameField.svelte';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { likelyWidth, numberIn, numbersIn, spellNumber } from './bin-numbers.ts';
  import ColumnField from './ColumnField.svelte';

  const props: StepProps<'bins'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, edited } = stepSlot.props;
  const old = edited?.step;
  const first = old ? columnIn(stepSlot.columns, old.column) : stepSlot.props.column;
  const form = $state({
    column: first.name,
    name: old?.name ?? '',
    even: !old?.edges,
    width: old?.width === undefined ? '' : spellNumber(old.width, first),
    edges: old?.edges?.map((edge) => spellNumber(edge, first)).join('; ') ?? '',
    labels: { ...old?.labels } as Record<number, string>,
    closedAbove: old?.closed_above ?? false,
  });

  const column = $derived(columnIn(stepSlot.columns, form.column));
  const usualWidth = $derived(likelyWidth(edited ? [] : samplesOf(sheet, column), column));
  const width = $derived(form.width.trim() ? numberIn(form.width, column) : usualWidth);
  const edges = $derived(numbersIn(form.edges, column));
  const areNumbers = $derived((form.even ? [width] : edges).every(Number.isFinite));
  const usuals = $derived(areNumbers && edges.length > 0 ? usualLabels({ edges, closed_above: form.closedAbove }) : []);
  const labels = $derived(usuals.map((_, at) => form.labels[at] ?? ''));
  const usual = $derived(freshName(`${form.column}_bin`, stepSlot.names));
  const step: StepOf<'bins'> = $derived({
    kind: 'bins',
    column: form.column,
    name: form.name || usual,
    ...(form.even ? { width } : { edges, closed_above: form.closedAbove, ...(labels.some(Boolean) && { labels }) }),
  });
</script>

<StepDialog
  {stepSlot}
  title="Bins"
  step={areNumbers ? step : undefined}
  hint={form.even ? 'Type a number for the width.' : 'Type numbers with spaces between them, as 10 50 100.'}
  marked={[step.name]}
>
  <ColumnField label="Numbers" columns={stepSlot.columns.filter(isNumber)} bind:name={form.column} />
  <label class="field">
    Bins
    <select bind:value={form.even}>
      <option value={true}>Of one width</option>
      <option value={false}>Between edges</option>
    </select>
  </label>
  {#if form.even}
    <label class="field">
      Width <input placeholder={spellNumber(usualWidth, column)} aria-invalid={!areNumbers} bind:value={form.width} />
    </label>
    <p class="soft">Each row gets the lower end of its bin.</p>
  {:else}
    <label class="field">
      Edges <input placeholder="10 50 100" aria-invalid={!areNumbers} bind:value={form.edges} />
    </label>
    <label class="flag">
      <input type="checkbox" bind:checked={form.closedAbove} /> A number on an edge goes into the lower bin
    </label>
    {#each usuals as label, at (at)}
      <label class="field">Label {at + 1} <input placeholder={label} bind:value={form.labels[at]} /></label>
    {/each}
  {/if}
  <NameField {usual} bind:name={form.name} />
</StepDialog>
