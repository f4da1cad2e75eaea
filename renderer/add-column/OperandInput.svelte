<!-- A typed value, or another column's cell. -->
<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { Operand } from '../../engine/model/steps/new-columns.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';

  interface Props {
    label: string;
    placeholder: string;
    columns: Column[];
    operand: Operand;
    onchange: (operand: Operand) => void;
  }

  const { label, placeholder, columns, operand, onchange }: Props = $props();
</script>

<span>
  <select
    aria-label="Kind of {label}"
    bind:value={() => typeof operand === 'string', (typed) => onchange(typed ? '' : { column: columns[0]?.name ?? '' })}
  >
    <option value={true}>Value</option>
    <option value={false}>Column</option>
  </select>
  {#if typeof operand === 'string'}
    <input aria-label={label} {placeholder} spellcheck="false" bind:value={() => operand, onchange} />
  {:else}
    <ColumnSelect
      aria-label={label}
      {columns}
      name={operand.column}
      onpick={({ name }) => onchange({ column: name })}
    />
  {/if}
</span>

<style>
  span {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 4px;
  }
</style>
