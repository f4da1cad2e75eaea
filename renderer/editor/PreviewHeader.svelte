<script lang="ts">
  import type { Column } from '../../engine/model/column.ts';
  import TypeMark from '../cells/TypeMark.svelte';

  const { column, index, width }: { column: Column; index: number; width: number } = $props();
</script>

<div role="columnheader" aria-label="{column.name}, a preview" aria-colindex={index + 2} style:width="{width}px">
  <span class="line"><TypeMark kind={column.kind} /><b class="clipped">{column.name}</b></span>
  <span class="clipped">Preview</span>
</div>

<style>
  div {
    display: flex;
    flex: none;
    flex-flow: row wrap;
    overflow: hidden;
    padding: 0 6px;
    border-right: 1px solid var(--line-strong);
    background: var(--accent-wash);
    color: var(--accent-text);

    > span {
      width: 100%;
      height: 28px;
    }
  }

  b {
    font-weight: 600;
  }
</style>
