<script lang="ts">
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import type { Column } from '../../engine/model/column.ts';

  type Props = HTMLSelectAttributes & { columns: Column[]; name: string; onpick: (column: Column) => void };

  const { columns, name, onpick, ...rest }: Props = $props();
  const chosen = $derived(columns.findIndex((column) => column.name === name));

  function pick(at: number): void {
    const column = columns[at];
    if (column) onpick(column);
  }
</script>

<select value={chosen} onchange={({ currentTarget }) => pick(Number(currentTarget.value))} {...rest}>
  {#if chosen < 0}<option value={-1}>{name}</option>{/if}
  {#each columns as column, at (at)}<option value={at}>{column.name}</option>{/each}
</select>
