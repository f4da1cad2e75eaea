<!-- A checklist for a step that stores the unticked columns, so that a column which a later file adds is included. -->
<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import { namesOf } from '../../engine/steps/parts/columns.ts';
  import ColumnChecklist from '../forms/ColumnChecklist.svelte';

  interface Props {
    label: string;
    columns: Column[];
    excluded: string[] | undefined;
    onchange: (excluded: string[]) => void;
  }

  const { label, columns, excluded = [], onchange }: Props = $props();
  const allBut = (names: string[]): string[] => namesOf(columns).filter((name) => !names.includes(name));
</script>

<ColumnChecklist {label} {columns} chosen={allBut(excluded)} lines={5} onchange={(names) => onchange(allBut(names))} />
