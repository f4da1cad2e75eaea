<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { GroupKey } from '../../engine/model/steps/reshape.ts';
  import { columnIn } from '../../engine/steps/parts/columns.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import { grainsOf, keyOf, type Grain } from '../../engine/steps/parts/group-keys.ts';

  interface Props {
    label: string;
    columns: Column[];
    key: GroupKey;
    /** The key that a column starts as. */
    start?: (column: Column) => GroupKey;
    onchange: (key: GroupKey) => void;
  }

  const { label, columns, key, start = keyOf, onchange }: Props = $props();
  const grains = $derived(grainsOf(columnIn(columns, key.column)));
</script>

<ColumnSelect aria-label={label} data-first {columns} name={key.column} onpick={(column) => onchange(start(column))} />
{#if grains.length > 0}
  <select
    aria-label="Period of {label}"
    value={key.grain ?? ''}
    onchange={({ currentTarget }) => onchange({ ...key, grain: (currentTarget.value as Grain | '') || undefined })}
  >
    <option value="">Each value</option>
    {#each grains as [grain, name] (grain)}<option value={grain}>{name}</option>{/each}
  </select>
{/if}
