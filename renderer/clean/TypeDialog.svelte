<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { columnsInWords } from '../../engine/steps/parts/words.ts';
  import { cellOf, hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import ConversionFields from './ConversionFields.svelte';
  import { MOST_PLACES, type Conversion } from '../../engine/steps/parts/convert.ts';
  import { guessConversion } from './guess-type.ts';
  import Misfits from './Misfits.svelte';
  import { changeType, doubtsOf, failuresQuery, resultOf, type Fate } from '../../engine/steps/kinds/change-type.ts';
  import { samplesOf, type Target } from './target.ts';
  import Self from './TypeDialog.svelte';

  type Form = { samples: string[]; how: Conversion; choice: Extract<Fate, string> | 'value'; typed: string };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { sheet, column, columns: selected, again } = spot.opening;
  // The fields are about one kind of value.
  const columns = selected.filter(({ kind }) => kind === column.kind);
  const samples = again?.form.samples ?? samplesOf(sheet, column);
  const form: Form = $state(
    again?.form ?? { samples, how: guessConversion(column, samples), choice: 'null', typed: '' },
  );

  const { how, choice } = $derived(form);
  const canFail = $derived(how.to !== 'text' && /^(text|integer|float|decimal)$/.test(column.kind));
  const value = $derived(cellOf(form.typed, resultOf(how)));
  const fate = $derived(!canFail ? 'stop' : choice !== 'value' ? choice : value === undefined ? undefined : { value });
  const lack = $derived.by(() => {
    const { to, format, places } = how;
    if (column.kind === 'text' && /date|time/.test(to) && format === '') return 'Give the format.';
    const fits = Number.isInteger(places) && places >= 0 && places <= MOST_PLACES;
    return to === 'decimal' && !fits ? `Give from 0 to ${MOST_PLACES} decimal places.` : undefined;
  });
  const doubts = $derived(lack ? undefined : doubtsOf(columns, how));
</script>

<FormDialog
  {spot}
  {form}
  thins
  title="Change the Type of {columnsInWords(columns)}"
  step={!lack && fate ? changeType(columns, how, fate) : undefined}
  hint={lack ?? `Give a value for the cells that fail. Expected: ${hintFor(how.to)}.`}
  marked={columns.map(({ name }) => name)}
>
  <ConversionFields from={column.kind} {samples} bind:how={form.how} />
  {#if canFail}
    <label class="field">
      Cells that fail
      <select bind:value={form.choice}>
        <option value="null">Become null</option>
        <option value="value">Take a value</option>
        <option value="drop">Drop their rows</option>
        <option value="stop">Stop with an error</option>
      </select>
    </label>
    {#if choice === 'value'}
      <label class="field">Value <input placeholder={hintFor(how.to)} bind:value={form.typed} /></label>
    {/if}
  {/if}

  {#snippet figures()}
    <Misfits
      recipe={canFail && !lack ? spot.recipeWith(failuresQuery(columns, how)) : undefined}
      trouble="would fail"
      allWell="Every cell converts."
      showColumn={columns.length > 1}
    />
    {#if doubts}<Misfits
        recipe={spot.recipeWith(doubts.query)}
        trouble={doubts.trouble}
        showColumn={columns.length > 1}
      />{/if}
  {/snippet}
</FormDialog>
