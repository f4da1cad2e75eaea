<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Cell } from '../../engine/protocol/column.ts';
  import { describe, problemOf } from '../../engine/protocol/problem.ts';
  import { counted, numeral } from '../../engine/protocol/problems/wording.ts';
  import { focusGrid } from '../controls/focus.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { workspace } from '../tabs/workspace.svelte.ts';
  import { mayBeCut } from '../view/fetch-cells.ts';
  import type { Rows } from '../view/rows.ts';
  import { indentJson } from './indent-json.ts';
  import type { Place } from './place.svelte.ts';

  /** Laying out more text than this would hold up the window. */
  const LONGEST = 200_000;

  const { rows, place }: { rows: Rows; place: Place } = $props();
  const row = $derived(place.cursorIn(rows).row);
  const index = $derived(place.cursorIn(rows).column);
  const column = $derived(rows.count > 0 ? rows.columns[index] : undefined);
  const paged = $derived(rows.peek(row, index));

  async function whole(): Promise<Cell> {
    const cells = await rows.read({ first: row, count: 1, firstColumn: index, columnCount: 1 });
    return cells[0]?.[0] ?? null;
  }

  function close(): void {
    workspace.cellPanel = false;
    focusGrid();
  }
</script>

{#snippet value(cell: Cell)}
  {#if cell}
    {const start = $derived(cell.slice(0, LONGEST))}
    <textarea readonly aria-label="Value" value={column?.kind === 'nested' ? indentJson(start) : start}></textarea>
    {#if cell.length > LONGEST}
      <p class="soft">The first {numeral(LONGEST)} of {counted(cell.length, 'character')}. Copy the cell for all.</p>
    {/if}
  {:else}
    <p class="soft"><i>{cell === null ? 'null' : 'Empty text'}</i></p>
  {/if}
{/snippet}

<section aria-label="Whole cell">
  <div class="panel-head">
    <h2 class="clipped">{column?.name ?? 'Cell'}</h2>
    <span class="soft clipped spring">{column ? `row ${numeral(row + 1)} · ${column.type}` : ''}</span>
    <IconButton label="Close the cell" icon={X} onclick={close} />
  </div>
  {#if column}
    {#await paged === undefined || mayBeCut(paged) ? whole() : paged then cell}
      {@render value(cell)}
    {:catch error}
      <p role="alert">{describe(problemOf(error))}</p>
    {/await}
  {/if}
</section>

<style>
  p {
    padding: 8px 12px;
  }
</style>
