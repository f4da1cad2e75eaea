<!-- The column that a new one is worked out from. -->
<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import ColumnSelect from '../forms/ColumnSelect.svelte';

  let { label, columns, name = $bindable() }: { label: string; columns: Column[]; name: string } = $props();
</script>

<label class="field">
  {label}
  <ColumnSelect data-first {columns} {name} onpick={(column) => (name = column.name)} />
</label>
