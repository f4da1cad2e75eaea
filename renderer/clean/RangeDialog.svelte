<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { Peeking } from '../steps/peeking.svelte.ts';
  import { col } from '../../engine/steps/parts/spell.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import { keepRange } from '../../engine/steps/parts/conditions.ts';
  import { boundOf, boundsOf } from './range.ts';
  import Self from './RangeDialog.svelte';
  import type { Target } from './target.ts';

  type Form = { from: string; to: string };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { column, again } = spot.opening;
  const form = $state(again?.form ?? { from: '', to: '' });

  const code = `df.select(min=${col(column.name)}.min(), max=${col(column.name)}.max())`;
  const extent = new Peeking(() => spot.recipeWith({ kind: 'polars', code }), { rows: 1 });
  const [least, most] = $derived(extent.answer?.rows[0] ?? []);

  const { from, to } = $derived(form);
  const bounds = $derived(boundsOf(from, to, column));
  const isBad = (typed: string): boolean => typed.trim() !== '' && boundOf(typed, column) === undefined;
  const bad = $derived([from, to].find(isBad));
  const placeholder = hintFor(column.kind);
</script>

<FormDialog
  {spot}
  {form}
  thins
  title="Filter {clipped(column.name)} by Range"
  step={bounds && keepRange(column, bounds)}
  hint={bad === undefined
    ? 'Give one end of the range, or both.'
    : `“${clipped(bad)}” does not fit. Expected: ${placeholder}.`}
  marked={[column.name]}
>
  <label class="field">From <input data-first {placeholder} aria-invalid={isBad(from)} bind:value={form.from} /></label>
  <label class="field">To <input {placeholder} aria-invalid={isBad(to)} bind:value={form.to} /></label>
  <p class="soft">Both ends are included. Rows with a null are left out.</p>
  {#if least && most}<p class="soft">The values run from {least} to {most}.</p>{/if}
</FormDialog>
