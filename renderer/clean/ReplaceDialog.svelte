<script lang="ts">
  import { counted } from '../../engine/model/problems/wording.ts';
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import { hintFor } from '../../engine/steps/parts/typed-cell.ts';
  import Tally from './Tally.svelte';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'replace'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, columns: selected, edited } = stepSlot.props;
  // The typed values have one type, so only the selected columns of the cursor's kind are used.
  const columns = edited?.step.columns ?? namesOf(selected.filter(({ kind }) => kind === column.kind));
  const isText = column.kind === 'text';
  const placeholder = isText ? '' : hintFor(column.kind);
  const first: StepOf<'replace'> = edited?.step ?? {
    kind: 'replace',
    columns,
    how: 'text',
    find: '',
    put: '',
    match_case: true,
  };
  const form = $state({ ...first, how: isText ? first.how : 'whole', put: first.put ?? '' });
  let toNull = $state(first.put === null);

  const { how } = $derived(form);
  const nulls = $derived(toNull && how === 'whole');
  const step = $derived({ ...form, put: nulls ? null : form.put });
  const blank = $derived(!isText && (form.find === '' || step.put === ''));
</script>

<StepDialog
  {stepSlot}
  title="Replace in {namesInWords(columns)}"
  step={blank ? undefined : step}
  hint="Give both values. Expected: {placeholder}."
  marked={columns}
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
      <input type="checkbox" bind:checked={toNull} /> Make it blank
    </label>{/if}
  {#if isText}<label class="flag"><input type="checkbox" bind:checked={form.match_case} /> Match case</label>{/if}
  {#if how === 'regex'}
    <p class="soft"><code>$1</code> or <code>{'${name}'}</code> puts in a group. Any other <code>$</code> is itself.</p>
  {/if}

  {#snippet figures()}
    <Tally
      recipe={stepSlot.check(step).python && stepSlot.recipeWith({ kind: 'probe', for: 'hits', step })}
      words={(count) => `Found in ${counted(count, 'cell')}.`}
    />
  {/snippet}
</StepDialog>
