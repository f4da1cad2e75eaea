<script lang="ts" module>
  import type { Column } from '../../engine/model/column.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';

  /** Comparing whole rows removes the fewest, so it is the default unless several columns are selected. */
  export const likelyCompared = (selected: Column[], all: Column[]): string[] | undefined =>
    selected.length === 1 || selected.length === all.length ? undefined : namesOf(selected);
</script>

<script lang="ts">
  import { namesInWords } from '../../engine/steps/parts/words.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';

  interface Props {
    all: Column[];
    selected: Column[];
    /** Undefined stands for whole rows. */
    compared: string[] | undefined;
  }

  let { all, selected, compared = $bindable() }: Props = $props();
  let ticked = $state<string[]>();
  const some = $derived(ticked ?? namesOf(selected));
</script>

<label class="field">
  Compare
  <select data-first bind:value={() => compared === undefined, (whole) => (compared = whole ? undefined : some)}>
    <option value={true}>Whole rows</option>
    <option value={false}>Only {namesInWords(some) || 'some columns'}</option>
  </select>
</label>
{#if compared}
  <ColumnChecklist
    label="Columns to compare"
    columns={all}
    chosen={compared}
    lines={8}
    onchange={(names) => (compared = ticked = names)}
  />
{/if}
