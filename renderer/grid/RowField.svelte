<script lang="ts">
  import type { Cell, Column } from '../../engine/model/column.ts';
  import { counted, numeral } from '../../engine/model/problems/wording.ts';
  import { indentJson } from './indent-json.ts';
  import TypeMark from '../cells/TypeMark.svelte';
  import { BLANK, EMPTY_TEXT, typeInBoth } from '../../engine/model/problems/terms.ts';

  interface Props {
    column: Column;
    cell: Cell | undefined;
    /** What a changed cell held before. */
    old?: string;
    /** The cursor is in its column. */
    current: boolean;
    onchoose: () => void;
  }

  /** Laying out more at once would hold up each move of the cursor. */
  const AT_FIRST = 10_000;
  const AT_A_TIME = 200_000;

  const { column, cell, old, current, onchoose }: Props = $props();
  let length = $derived(cell ? AT_FIRST : 0);
  const start = $derived(cell?.slice(0, length) ?? '');

  function reveal(field: HTMLElement): void {
    field.scrollIntoView({ block: 'nearest' });
    field.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class={{ current }} {@attach current && reveal}>
  <dt>
    <button class="quiet" tabindex="-1" title="{column.name}: {typeInBoth(column.dtype)}" onclick={onchoose}>
      <TypeMark kind={column.kind} /><span class="clipped">{column.name}</span>
    </button>
  </dt>
  <dd aria-busy={cell === undefined}>
    {#if cell === '' || cell === null}
      <span class="stand-in">{cell === null ? BLANK : EMPTY_TEXT}</span>
    {:else}
      <p class={{ nested: column.kind === 'nested' }}>
        {column.kind === 'nested' ? indentJson(start) : start}
      </p>
    {/if}
    {#if cell && cell.length > length}
      <button class="small" onclick={() => (length += AT_A_TIME)}>
        Show More ({numeral(length)} of {counted(cell.length, 'character')})
      </button>
    {/if}
    {#if old !== undefined}<p class="soft">Was {old.slice(0, AT_FIRST)}</p>{/if}
  </dd>
</div>

<style>
  div {
    padding: 3px 10px 5px 6px;
    border-bottom: 1px solid var(--line);

    &.current {
      box-shadow: inset 2px 0 var(--accent);
    }
  }

  dt button {
    gap: 4px;
    max-width: 100%;
    height: 18px;
    padding: 0 4px 0 0;
    font-size: 11.5px;

    .current & {
      color: var(--accent-text);
    }
  }

  dd {
    min-height: 1lh;
    margin: 0 0 0 25px;
  }

  p {
    cursor: text;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    user-select: text;
    white-space: pre-wrap;

    &.nested {
      font: 12px/1.5 var(--mono);
    }
  }
</style>
