<script lang="ts">
  import type { StepOf } from '../../engine/model/recipe.ts';
  import { TEXT_TESTS } from '../../engine/steps/kinds/filter-text.ts';
  import { StepSlot, type StepProps } from '../forms/slot.svelte.ts';
  import StepDialog from '../forms/StepDialog.svelte';
  import { clipped } from '../../engine/steps/parts/words.ts';
  import type { ColumnTarget } from './target.ts';

  const props: StepProps<'filter_text'> & ColumnTarget = $props();
  const stepSlot = new StepSlot(() => props);
  const { column, edited } = stepSlot.props;
  const step: StepOf<'filter_text'> = $state({
    kind: 'filter_text',
    column: column.name,
    how: 'contains',
    text: '',
    exclude: false,
    ...edited?.step,
  });
</script>

<StepDialog {stepSlot} dropsRows title="Filter {clipped(column.name)} by Text" {step} marked={[column.name]}>
  <label class="field">
    Rows
    <select bind:value={step.exclude}>
      <option value={false}>Keep</option>
      <option value={true}>Exclude</option>
    </select>
  </label>
  <label class="field">
    Where the cell
    <select bind:value={step.how}>
      {#each Object.entries(TEXT_TESTS) as [how, words] (how)}
        <option value={how}>{how === 'regex' ? 'matches a regular expression' : words}</option>
      {/each}
    </select>
  </label>
  <label class="field">Text <input data-first spellcheck="false" bind:value={step.text} /></label>
  <label class="flag"><input type="checkbox" bind:checked={step.match_case} /> Match case</label>
</StepDialog>
