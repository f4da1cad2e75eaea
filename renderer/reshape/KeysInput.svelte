<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import type { GroupKey } from '../../engine/model/steps/reshape.ts';
  import KeyInput from './KeyInput.svelte';
  import { nextKey } from '../../engine/steps/parts/group-keys.ts';
  import ListInput from '../forms/ListInput.svelte';

  interface Props {
    label: string;
    none?: string;
    columns: Column[];
    keys: GroupKey[];
  }

  let { label, none, columns, keys = $bindable() }: Props = $props();
</script>

<ListInput {label} noun="key" {none} bind:items={keys} next={nextKey(columns, keys)}>
  {#snippet fields(key, name, set)}
    <KeyInput label={name} {columns} {key} onchange={set} />
  {/snippet}
</ListInput>
