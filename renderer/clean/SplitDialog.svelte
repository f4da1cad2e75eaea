<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { MOST_PARTS } from '../../engine/steps/kinds/split.ts';
  import { freshNames, stayingBeside } from '../../engine/steps/parts/new-columns.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import ChoiceInput from '../options/ChoiceInput.svelte';
  import { guessParts, guessSeparator, SEPARATORS } from './separators.ts';
  import { samplesOf, type ColumnTarget } from './target.ts';

  interface Form {
    /** Left out, it is guessed from the samples, as is the number of `parts`. */
    separator?: string | null;
    parts?: number | null;
    into: 'columns' | 'rows';
    names: Record<number, string>;
    keep: boolean;
  }

  const props: StepProps<'split'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { sheet, column, edited } = stepSlot.props;
  const samples = edited ? [] : samplesOf(sheet, column);
  const old = edited?.step;
  const form: Form = $state({
    separator: old?.separator,
    parts: old?.into?.length,
    into: old && !old.into ? 'rows' : 'columns',
    names: { ...old?.into },
    keep: old?.keep ?? false,
  });
  const guessed = old?.separator ?? guessSeparator(samples);
  const id = $props.id();

  const { into, keep } = $derived(form);
  const separator = $derived(form.separator ?? guessed);
  const parts = $derived(form.parts === undefined ? guessParts(samples, separator) : form.parts);
  const staying = $derived(stayingBeside({ column: column.name, keep }, stepSlot.columns));
  const count = $derived(parts && Number.isInteger(parts) && parts >= 2 && parts <= MOST_PARTS ? parts : 0);
  const usual = $derived(
    freshNames(
      Array.from({ length: count }, (_, at) => `${column.name}_${at + 1}`),
      staying,
    ),
  );
  const names = $derived(usual.map((name, at) => form.names[at] || name));
  const step: StepOf<'split'> = $derived({
    kind: 'split',
    column: column.name,
    separator,
    ...(into === 'columns' && { into: names, keep }),
  });
</script>

<StepDialog {stepSlot} title="Split {clipped(column.name)}" {step} marked={into === 'rows' ? [column.name] : names}>
  <label class="field" for={id} {@attach (field) => field.querySelector('select')?.setAttribute('data-first', '')}>
    Separator
    <ChoiceInput
      {id}
      label="Separator"
      choices={SEPARATORS}
      other
      value={form.separator}
      detected={guessed}
      onchange={(one) => (form.separator = one)}
    />
  </label>
  <label class="field">
    Into
    <select bind:value={form.into}>
      <option value="columns">Columns</option>
      <option value="rows">Rows, one for each part</option>
    </select>
  </label>
  {#if into === 'columns'}
    <label class="field">
      Columns <input type="number" min="2" max={MOST_PARTS} bind:value={() => parts, (typed) => (form.parts = typed)} />
    </label>
    {#each usual as name, at (at)}
      <label class="field">
        Name {at + 1} <input placeholder={name} spellcheck="false" bind:value={form.names[at]} />
      </label>
    {/each}
    <label class="flag"><input type="checkbox" bind:checked={form.keep} /> Keep the original column</label>
    <p class="soft">The last column takes the rest of the text.</p>
  {/if}
</StepDialog>
