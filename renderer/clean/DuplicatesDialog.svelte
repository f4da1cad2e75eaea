<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { columnsInWords } from '../../engine/steps/parts/words.ts';
  import Self from './DuplicatesDialog.svelte';
  import type { Target } from './target.ts';
  import { removeDuplicates, type Kept } from './tidy.ts';

  type Form = { whole: boolean; keep: Kept };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { columns, again } = spot.opening;

  // Whole rows lose the least, so only a selection of several columns asks for something else.
  const whole = columns.length === 1 || columns.length === spot.columns.length;
  const form: Form = $state(again?.form ?? { whole, keep: 'first' });
</script>

<FormDialog
  {spot}
  {form}
  thins
  title="Remove Duplicates"
  step={removeDuplicates(form.whole ? undefined : columns, form.keep)}
  marked={form.whole ? [] : columns.map(({ name }) => name)}
>
  <label class="field">
    Compare
    <select data-first bind:value={form.whole}>
      <option value={true}>Whole rows</option>
      <option value={false}>Only {columnsInWords(columns)}</option>
    </select>
  </label>
  <label class="field">
    Keep
    <select bind:value={form.keep}>
      <option value="first">The first of each</option>
      <option value="last">The last of each</option>
      <option value="none">None that repeats</option>
    </select>
  </label>
</FormDialog>
