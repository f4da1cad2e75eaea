<script lang="ts">
  import { counted } from '../../engine/model/problems/wording.ts';
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { columnsInWords } from '../../engine/steps/parts/words.ts';
  import { col } from '../../engine/steps/parts/spell.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import { FILLINGS, fillNullsBy, fillNullsWith } from '../../engine/steps/kinds/fill-nulls.ts';
  import Self from './FillDialog.svelte';
  import Tally from './Tally.svelte';
  import type { Target } from './target.ts';

  /** With no filling `chosen`, what is `typed` goes in. */
  type Form = { chosen: number; typed: string };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { columns, again } = spot.opening;
  const form = $state(again?.form ?? { chosen: -1, typed: '' });
  const fillings = Object.values(FILLINGS).filter(({ suits }) => columns.every(suits));
  const forms = [...new Set(columns.map(({ kind }) => hintFor(kind)))].join('; ');

  const { chosen, typed } = $derived(form);
  const filling = $derived(fillings[chosen]);
  const step = $derived(filling ? fillNullsBy(columns, filling) : typed ? fillNullsWith(columns, typed) : undefined);
</script>

<FormDialog
  {spot}
  {form}
  title="Fill Nulls in {columnsInWords(columns)}"
  {step}
  hint={typed ? `The value does not fit. Expected: ${forms}.` : 'Type a value, or choose another way to fill.'}
  marked={columns.map(({ name }) => name)}
>
  <label class="field">
    Fill with
    <select data-first={filling && ''} bind:value={form.chosen}>
      <option value={-1}>A value</option>
      {#each fillings as { words }, at (words)}<option value={at}>
          {words.replace(/^./, (first) => first.toUpperCase())}
        </option>{/each}
    </select>
  </label>
  {#if !filling}<label class="field">
      Value <input data-first placeholder={forms} aria-invalid={typed !== '' && !step} bind:value={form.typed} />
    </label>{/if}

  {#snippet figures()}
    <Tally
      table={spot.before}
      tests={columns.map(({ name }) => `${col(name)}.is_null()`)}
      words={(count) => (count > 0 ? `${counted(count, 'cell is', 'cells are')} null.` : 'No cell is null.')}
    />
  {/snippet}
</FormDialog>
