<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { Column } from '../../engine/model/column.ts';
  import type { Rows } from '../view/rows.ts';
  import { loadFormats } from '../cells/cell-text.svelte.ts';
  import { opensMenu, selectByKey } from './gestures.ts';
  import GridRow from './GridRow.svelte';
  import { GridGeometry, ROW_HEIGHT } from './geometry.svelte.ts';
  import type { GridPosition } from '../cells/place.svelte.ts';
  import GridScroller from './GridScroller.svelte';
  import { slotAssigner } from './slots.ts';

  interface Props {
    label: string;
    rows: Rows;
    place: GridPosition;
    header: Snippet<[column: Column, index: number, nameLines: number]>;
    /** The index of a column that is only a preview. */
    preview?: number;
    /** What lies over the cells, as their editor does. */
    over?: Snippet<[layout: GridGeometry, grid: HTMLElement]>;
    /** Enter on a cell. */
    onopen: () => void;
    onmenu: (x: number, y: number, of: 'cell' | 'header') => void;
  }

  const { label, rows, place, header, preview, over, onopen, onmenu }: Props = $props();
  let grid = $state<HTMLElement>();
  const id = $props.id();
  const layout = new GridGeometry(
    () => rows,
    untrack(() => place),
  );

  // Plain numbers, so that scrolling within a row or a column rebuilds no list.
  const first = $derived(layout.block.first);
  const count = $derived(layout.block.count);
  const firstColumn = $derived(layout.block.firstColumn);
  const columnCount = $derived(layout.block.columnCount);
  const assignSlots = slotAssigner();
  const rowsInView = $derived(assignSlots(first, count, layout.pageRows + 2));
  const frozen = $derived(layout.frozen);
  const frozenLanes = $derived(layout.lanes(0, frozen, preview));
  const scrollingLanes = $derived(layout.lanes(firstColumn, columnCount, preview));
  const lanes = $derived([...frozenLanes, ...scrollingLanes]);
  const shift = $derived(layout.leftOf(firstColumn) - layout.frozenWidth);
  const cursor = $derived(place.cursorIn(rows));
  const ranges = $derived(place.rangesIn(rows));
  const cursorShows = $derived(
    rowsInView.some(({ row }) => row === cursor.row) && lanes.some(({ index }) => index === cursor.column),
  );

  $effect(() => {
    const [shown, block] = [rows, { first, count: layout.pageRows + 2, firstColumn, columnCount, frozen }];
    place.onScreen = block;
    untrack(() => shown.watch(block));
  });
  // Before the cells are built, so that they are built once.
  $effect.pre(() => {
    place.widths.fitNew(rows, { first, count, firstColumn: 0, columnCount: frozen });
    place.widths.fitNew(rows, { first, count, firstColumn, columnCount });
  });
  $effect(() => void loadFormats(rows.columns));
  $effect(() => {
    if (place.followed) layout.reveal(place.followed);
  });

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const { key, altKey } = event;
    if (key === 'Enter') onopen();
    else if (opensMenu(event) || (key === 'ArrowDown' && altKey)) {
      layout.reveal(cursor);
      const { left, top } = event.currentTarget.getBoundingClientRect();
      onmenu(
        left + layout.gutter + layout.leftOf(cursor.column),
        top + layout.headerHeight + (altKey ? 0 : layout.topOf(cursor.row + 1)),
        altKey ? 'header' : 'cell',
      );
    } else if (!selectByKey(event, layout)) return;
    event.preventDefault();
  }
</script>

<GridScroller
  {layout}
  bind:element={grid}
  aria-label={label}
  aria-rowcount={rows.count + 1}
  aria-colcount={rows.columns.length + 1}
  aria-activedescendant={cursorShows ? `${id}-${cursor.row}-${cursor.column}` : undefined}
  {onkeydown}
>
  <div class="header" role="row" aria-rowindex="1" style:height="{layout.headerHeight}px">
    <div class={['corner', { frozen }]} role="presentation" style:margin-right="{shift}px">
      {#each frozenLanes as { column, index } (index)}
        {@render header(column, index, layout.nameLines)}
      {/each}
    </div>
    {#each scrollingLanes as { column, index } (index)}
      {@render header(column, index, layout.nameLines)}
    {/each}
  </div>
  <div
    class="rows"
    role="presentation"
    style:--row-height="{ROW_HEIGHT}px"
    style:translate="0 {layout.topOf(first)}px"
    oncontextmenu={({ clientX, clientY }) => onmenu(clientX, clientY, 'cell')}
  >
    {#each rowsInView as inView (inView.slot)}
      <!-- A plain number, so that a row that stays does no work. -->
      {const row = $derived(inView.row)}
      <GridRow id="{id}-{row}" {rows} {place} {row} {lanes} {frozen} {shift} {ranges} {cursor} />
    {/each}
  </div>
</GridScroller>
{#if grid}{@render over?.(layout, grid)}{/if}

<style>
  .header,
  .rows {
    flex: none;
    font-variant-numeric: tabular-nums;
  }

  .header {
    position: relative;
    z-index: 2;
    display: flex;
    background: var(--chrome);
    border-bottom: 1px solid var(--line-strong);
  }

  .corner {
    z-index: 2;
    display: flex;
    flex: none;
    background: inherit;

    &::before {
      content: '';
      width: var(--gutter);
      border-right: 1px solid var(--line-strong);
    }

    &.frozen > :global(:last-child) {
      border-right-color: var(--text-faint);
    }
  }
</style>
