<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { Peeking } from '../forms/peeking.svelte.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'filter_range'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, edited } = stepSlot.props;
  const { from = '', to = '', open_end = false } = edited?.step ?? {};
  const form = $state({ from, to, open_end });
  const base = { kind: 'filter_range', column: column.name } as const;

  const extent = new Peeking(() => stepSlot.recipeWith({ kind: 'probe', for: 'extent', column: column.name }), {
    rows: 1,
  });
  const [least, most] = $derived(extent.answer?.rows[0] ?? []);

  const step: StepOf<'filter_range'> = $derived({
    ...base,
    from: form.from.trim() || undefined,
    to: form.to.trim() || undefined,
    open_end: form.open_end || undefined,
  });
  const isBad = (end: string | undefined): boolean =>
    end !== undefined && !stepSlot.check({ ...base, from: end }).python;
  const placeholder = hintFor(column.kind);
</script>

<StepDialog {stepSlot} dropsRows title="Filter {clipped(column.name)} by Range" {step} marked={[column.name]}>
  <label class="field">
    From <input data-first {placeholder} aria-invalid={isBad(step.from)} bind:value={form.from} />
  </label>
  <label class="field">To <input {placeholder} aria-invalid={isBad(step.to)} bind:value={form.to} /></label>
  {#if open_end}
    <label class="flag"><input type="checkbox" bind:checked={form.open_end} /> Leave out the upper end</label>
  {/if}
  <p class="soft">{form.open_end ? '' : 'Both ends are included.'} Rows with a blank are left out.</p>
  {#if least && most}<p class="soft">The values run from {least} to {most}.</p>{/if}
</StepDialog>
