<script lang="ts">
  import { counted } from '../../engine/model/problems/wording.ts';
  import FormDialog from '../forms/FormDialog.svelte';
  import { Spot, type Opening } from '../forms/spot.svelte.ts';
  import { columnsInWords } from '../../engine/steps/parts/words.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import { isFound, replaceValues, type Replacing } from '../../engine/steps/kinds/replace.ts';
  import Self from './ReplaceDialog.svelte';
  import Tally from './Tally.svelte';
  import type { Target } from './target.ts';

  type Form = Replacing & { put: string; toNull: boolean };

  const props: Opening<Form> & Target = $props();
  const spot = new Spot<Form, Target>(() => props, Self);
  const { column, columns: selected, again } = spot.opening;
  // What is typed is one kind of value.
  const columns = selected.filter(({ kind }) => kind === column.kind);
  const isText = column.kind === 'text';
  const placeholder = isText ? '' : hintFor(column.kind);
  const form: Form = $state(
    again?.form ?? { how: isText ? 'text' : 'whole', find: '', put: '', toNull: false, matchCase: true },
  );

  const { how } = $derived(form);
  const nulls = $derived(form.toNull && how === 'whole');
  const replacing = $derived({ ...form, put: nulls ? null : form.put });
  const step = $derived(replaceValues(columns, replacing));
</script>

<FormDialog
  {spot}
  {form}
  title="Replace in {columnsInWords(columns)}"
  {step}
  hint={isText ? 'Type what to look for.' : `Give both values. Expected: ${placeholder}.`}
  marked={columns.map(({ name }) => name)}
>
  {#if isText}
    <label class="field">
      Look for
      <select bind:value={form.how}>
        <option value="text">Text within a cell</option>
        <option value="whole">A whole value</option>
        <option value="regex">A regular expression</option>
      </select>
    </label>
  {/if}
  <label class="field">Find <input data-first {placeholder} spellcheck="false" bind:value={form.find} /></label>
  <label class="field">
    Replace with <input {placeholder} disabled={nulls} spellcheck="false" bind:value={form.put} />
  </label>
  {#if how === 'whole'}<label class="flag">
      <input type="checkbox" bind:checked={form.toNull} /> Make it null
    </label>{/if}
  {#if isText}<label class="flag"><input type="checkbox" bind:checked={form.matchCase} /> Match case</label>{/if}
  {#if how === 'regex'}
    <p class="soft"><code>$1</code> or <code>{'${name}'}</code> puts in a group. Any other <code>$</code> is itself.</p>
  {/if}

  {#snippet figures()}
    <Tally
      table={spot.before}
      tests={step ? columns.map((one) => isFound(one, replacing)) : []}
      words={(count) => `Found in ${counted(count, 'cell')}.`}
    />
  {/snippet}
</FormDialog>
