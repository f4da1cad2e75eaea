<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { nextKey } from '../../engine/steps/parts/group-keys.ts';
  import ColumnList from './ColumnList.svelte';

  let { columns, per = $bindable() }: { columns: Column[]; per: string[] } = $props();
  const keys = $derived(per.map((column) => ({ column })));
</script>

<ColumnList
  label="Start again for each"
  noun="group"
  none="No groups: all rows count together."
  {columns}
  next={nextKey(columns, keys)?.column}
  bind:names={per}
/>
