<!-- Some columns, in an order of the user's. -->
<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';
  import ListInput from '../forms/ListInput.svelte';

  interface Props {
    label: string;
    noun: string;
    none?: string;
    columns: Column[];
    names: string[];
    /** The column that Add would add. */
    next: string | undefined;
  }

  let { columns, names = $bindable(), ...rest }: Props = $props();
</script>

<ListInput {...rest} bind:items={names}>
  {#snippet fields(name, label, set)}
    <ColumnSelect aria-label={label} {columns} {name} onpick={(column) => set(column.name)} />
  {/snippet}
</ListInput>
