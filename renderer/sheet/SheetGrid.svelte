<script lang="ts">
  import { untrack } from 'svelte';
  import { columnLetters, type Area } from '../../engine/model/areas.ts';
  import { spans } from '../cells/selection.ts';
  import { opensMenu, selectByKey } from '../grid/gestures.ts';
  import GridScroller from '../grid/GridScroller.svelte';
  import Drawings from './Drawings.svelte';
  import { SheetGeometry } from './geometry.svelte.ts';
  import type { OpenSheet } from './open-sheet.svelte.ts';
  import { cellId } from './paint.ts';
  import SheetRow from './SheetRow.svelte';
  import { slotAssigner } from './slots.ts';

  interface Props {
    label: string;
    sheet: OpenSheet;
    onmenu: (x: number, y: number) => void;
  }

  /**
   * A longer comment may need scrolling, so it takes clicks. Clicks pass through a shorter one, to the cells under it.
   */
  const LONG_COMMENT = 200;

  const { label, sheet, onmenu }: Props = $props();
  const id = $props.id();
  const layout = new SheetGeometry(untrack(() => sheet));
  const assignSlots = slotAssigner();
  const { cursor, style, place } = $derived(sheet);

  const firstScrolling = $derived(layout.rowLanes.find(({ index }) => index >= layout.frozenRows)?.index ?? 0);
  const firstRowOf = ({ top }: Area): number | undefined =>
    sheet.heights.shownFrom(top < layout.frozenRows ? top : Math.max(top, firstScrolling), 1);
  const cursorArea = $derived(style.merges.at(cursor.row, cursor.column));
  const cursorShows = $derived(
    layout.rowLanes.some(({ index }) => index >= cursor.row && index <= (cursorArea?.bottom ?? cursor.row)) &&
      layout.lanes.some(({ index }) => index >= cursor.column && index <= (cursorArea?.right ?? cursor.column)),
  );
  const comments = $derived(cursorShows ? style.commentsAt(cursor.row, cursor.column) : undefined);

  // A row needs the one below for its lower edge, and a merged cell its first.
  $effect(() => {
    const rows = layout.rowLanes.map(({ index }) => index);
    const merged = style.merges.inRow(firstScrolling).map(({ top }) => top);
    const wanted = [...rows, (rows.at(-1) ?? 0) + 1, cursor.row, ...merged];
    void sheet.cells.extent;
    untrack(() => sheet.cells.watch(wanted));
  });

  let heights = untrack(() => sheet.heights);
  $effect.pre(() => {
    const before = heights;
    heights = sheet.heights;
    untrack(() => layout.holdStill(before));
  });
  $effect(() => {
    if (place.followed) layout.reveal(place.followed);
  });

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (opensMenu(event)) {
      layout.reveal(cursor);
      const { left, top } = event.currentTarget.getBoundingClientRect();
      const below = layout.topOf(cursor.row) + sheet.heights.sizeOf(cursor.row);
      onmenu(left + layout.gutter + layout.leftOf(cursor.column), top + layout.headerHeight + below);
    } else if (!selectByKey(event, layout)) return;
    event.preventDefault();
  }
</script>

<GridScroller
  {layout}
  headerSelects
  aria-label={label}
  aria-rowcount={sheet.count + (style.isLines ? 0 : 1)}
  aria-colcount={sheet.columns.length + 1}
  aria-readonly="true"
  aria-activedescendant={cursorShows ? cellId(id, cursor.row, cursor.column) : undefined}
  {onkeydown}
  onviewportmenu={({ clientX, clientY }) => onmenu(clientX, clientY)}
>
  {#if !style.isLines}
    <div class="header" role="row" aria-rowindex="1" style:height="{layout.headerHeight}px">
      <div class="corner" role="presentation"></div>
      {#each layout.lanes as { index, start, size, afterHidden } (index)}
        {const marked = $derived(sheet.ranges.some((range) => spans(range, 'column', index)))}
        <div
          class={['letter', { marked, frozen: index < layout.frozen, skips: afterHidden }]}
          role="columnheader"
          aria-colindex={index + 2}
          aria-hidden={index < sheet.columns.length ? undefined : true}
          title={afterHidden ? 'Columns before this one are hidden' : undefined}
          style:left="{layout.gutter + start}px"
          style:width="{size}px"
        >
          {columnLetters(index)}
        </div>
      {/each}
    </div>
  {/if}
  <div class="cells" role="presentation">
    {#each assignSlots(layout.rowLanes) as { lane, slot } (slot)}
      <SheetRow grid={id} {layout} {lane} {firstRowOf} />
    {/each}
  </div>
</GridScroller>
<!-- A grid may hold only rows, so what lies over the cells stands beside it. -->
<div
  class="over"
  style:top="{layout.headerHeight}px"
  style:width="{layout.width}px"
  style:height="{layout.down.viewport}px"
>
  <Drawings {layout} />
  {#if layout.frozenRows > 0}<hr style:top="{layout.frozenHeight - 1}px" style:width="100%" />{/if}
  {#if layout.frozen > 0}<hr style:left="{layout.gutter + layout.frozenWidth - 1}px" style:height="100%" />{/if}
  {#if comments}
    {const right = $derived(cursorArea?.right ?? cursor.column)}
    <div
      class={['comment', { long: comments.some(({ text }) => text.length > LONG_COMMENT) }]}
      role="note"
      aria-label="Comment"
      style:--x="{layout.gutter + layout.leftOf(right) + style.columns.sizeOf(right) + 6}px"
      style:--y="{layout.topOf(cursor.row)}px"
    >
      {#each comments as { author, text }, at (at)}
        <p>
          {#if author && !text.startsWith(author)}<b>{author}</b>{/if}{text}
        </p>
      {/each}
    </div>
  {/if}
</div>

<style>
  .header {
    position: relative;
    flex: none;
    border-bottom: 1px solid var(--line-strong);
    background: var(--chrome);
  }

  .corner,
  .letter {
    position: absolute;
    height: 100%;
    border-right: 1px solid var(--line-strong);
    background: var(--chrome);
  }

  .corner {
    z-index: 2;
    width: var(--gutter);
  }

  .letter {
    overflow: clip;
    color: var(--text-soft);
    font-size: 11.5px;
    line-height: 21px;
    text-align: center;

    &.frozen {
      z-index: 1;
    }

    &.skips {
      box-shadow: inset 2px 0 var(--text-faint);
    }

    &.marked {
      background: var(--accent-wash);
      color: var(--accent-text);
    }
  }

  .cells {
    position: relative;
    flex: 1;
    overflow: clip;
    --grid: light-dark(#e1e3e6, #303238);
  }

  .over {
    position: absolute;
    left: 0;
    max-width: 100%;
    overflow: clip;
    pointer-events: none;
  }

  hr {
    position: absolute;
    top: 0;
    left: 0;
    width: 1px;
    height: 1px;
    margin: 0;
    border: 0;
    background: var(--text-faint);
  }

  .comment {
    --width: 240px;
    position: absolute;
    top: clamp(4px, var(--y), 100% - 120px);
    left: clamp(4px, var(--x), 100% - var(--width) - 4px);
    display: grid;
    gap: 6px;
    width: var(--width);
    max-height: calc(100% - clamp(4px, var(--y), 100% - 120px) - 4px);
    padding: 6px 8px;
    overflow: auto;
    border: 1px solid var(--line-strong);
    border-radius: 5px;
    background: var(--warning-wash);
    box-shadow: var(--shadow);
    white-space: pre-wrap;
    overflow-wrap: anywhere;

    &.long {
      pointer-events: auto;
    }

    b {
      display: block;
    }
  }
</style>
