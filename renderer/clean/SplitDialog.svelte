<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import ChoiceInput from '../options/ChoiceInput.svelte';
  import {
    freshNames,
    guessParts,
    guessSeparator,
    MOST_PARTS,
    SEPARATORS,
    splitIntoColumns,
    splitIntoRows,
  } from './split.ts';
  import Self from './SplitDialog.svelte';
  import { samplesOf, type Target } from './target.ts';
  import { faultInNames } from './tidy.ts';

  interface Form {
    samples: string[];
    /** Left out, it is guessed from the samples, as is the number of `parts`. */
    separator?: string | null;
    parts?: number | null;
    into: 'columns' | 'rows';
    names: Record<number, string>;
    keep: boolean;
  }

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { sheet, column, again } = spot.opening;
  const form: Form = $state(
    again?.form ?? { samples: samplesOf(sheet, column), into: 'columns', names: {}, keep: false },
  );
  const guessed = guessSeparator(form.samples);
  const id = $props.id();

  const { into, keep } = $derived(form);
  const separator = $derived(form.separator ?? guessed);
  const parts = $derived(form.parts === undefined ? guessParts(form.samples, separator) : form.parts);
  const staying = $derived(spot.names.filter((name) => keep || name !== column.name));
  const count = $derived(parts && Number.isInteger(parts) && parts >= 2 && parts <= MOST_PARTS ? parts : 0);
  const usual = $derived(
    freshNames(
      Array.from({ length: count }, (_, at) => `${column.name}_${at + 1}`),
      staying,
    ),
  );
  const names = $derived(usual.map((name, at) => form.names[at] || name));
  const fault = $derived.by(() => {
    if (into === 'rows') return undefined;
    return count === 0 ? `Make from 2 to ${MOST_PARTS} columns.` : faultInNames(names, staying);
  });
  const step = $derived(
    into === 'rows' ? splitIntoRows(column, separator) : splitIntoColumns(column, separator, names, keep),
  );
</script>

<FormDialog
  {spot}
  {form}
  title="Split {clipped(column.name)}"
  step={fault ? undefined : step}
  hint={fault}
  marked={into === 'rows' ? [column.name] : names}
>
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
</FormDialog>
