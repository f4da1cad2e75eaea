<script lang="ts">
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import { keepText, TEXT_TESTS, type TextTest } from '../../engine/steps/parts/conditions.ts';
  import type { Target } from './target.ts';
  import Self from './TextDialog.svelte';

  type Form = TextTest;

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { column, again } = spot.opening;
  const form: Form = $state(again?.form ?? { how: 'contains', text: '', matchCase: false, negate: false });
</script>

<FormDialog
  {spot}
  {form}
  thins
  title="Filter {clipped(column.name)} by Text"
  step={form.text !== '' || form.how === 'equals' ? keepText(column, form) : undefined}
  hint="Type the text to look for."
  marked={[column.name]}
>
  <label class="field">
    Rows
    <select bind:value={form.negate}>
      <option value={false}>Keep</option>
      <option value={true}>Exclude</option>
    </select>
  </label>
  <label class="field">
    Where the cell
    <select bind:value={form.how}>
      {#each Object.entries(TEXT_TESTS) as [how, words] (how)}
        <option value={how}>{how === 'regex' ? 'matches a regular expression' : words}</option>
      {/each}
    </select>
  </label>
  <label class="field">Text <input data-first spellcheck="false" bind:value={form.text} /></label>
  <label class="flag"><input type="checkbox" bind:checked={form.matchCase} /> Match case</label>
</FormDialog>
