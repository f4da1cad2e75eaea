<script lang="ts">
  import { untrack } from 'svelte';
  import type { Area } from '../../engine/model/areas.ts';
  import { spans } from '../cells/selection.ts';
  import type { Lane, SheetGeometry } from './geometry.svelte.ts';
  import { sheetCellPainter } from './paint.ts';
  import { rowLooks } from './row-looks.ts';

  interface Props {
    grid: string;
    layout: SheetGeometry;
    lane: Lane;
    firstRowOf: (merge: Area) => number | undefined;
  }

  const { grid, layout, lane, firstRowOf }: Props = $props();
  const paint = sheetCellPainter(untrack(() => grid));
  // A plain number, so that a row that only moves does no work.
  const row = $derived(lane.index);
  const sheet = $derived(layout.rows);
  const inside = $derived(row < sheet.count);
  const marked = $derived(sheet.ranges.some((range) => spans(range, 'row', row)));
</script>

<div
  class="row"
  role="row"
  aria-rowindex={row + (sheet.style.isLines ? 1 : 2)}
  aria-hidden={inside ? undefined : true}
  style:top="{lane.start}px"
  style:height="{lane.size}px"
  {@attach (element) => paint(element, rowLooks(row, layout, firstRowOf))}
>
  <div
    class={['number', { marked, frozen: row < layout.frozenRows, skips: lane.afterHidden }]}
    role="rowheader"
    aria-colindex="1"
    title={lane.afterHidden ? 'Rows above this one are hidden' : undefined}
  >
    {inside || !sheet.style.isLines ? row + 1 : ''}
  </div>
</div>

<style>
  .row {
    position: absolute;
    right: 0;
    left: var(--gutter);
  }

  .number {
    position: absolute;
    z-index: 16;
    right: 100%;
    display: flex;
    align-items: safe end;
    justify-content: end;
    width: var(--gutter);
    height: 100%;
    padding: 0 7px 1px;
    overflow: clip;
    border-right: 1px solid var(--line-strong);
    border-bottom: 1px solid var(--line);
    background: var(--chrome);
    color: var(--text-soft);
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;

    &.frozen {
      z-index: 17;
    }

    &.skips {
      box-shadow: inset 0 2px var(--text-faint);
    }

    &.marked {
      background: var(--accent-wash);
      color: var(--accent-text);
    }
  }

  .row :global .cell {
    position: absolute;
    display: flex;
    padding: 0 2px;
    overflow: clip;
    border: solid transparent;
    border-width: 0 1px 1px 0;
    white-space: pre;

    > div {
      flex: none;
    }

    &[aria-selected='true']:not(.cursor)::after,
    &.cursor::after {
      content: '';
      position: absolute;
      inset: 0;
      background: color-mix(in srgb, var(--accent) 20%, transparent);
    }

    &.cursor::after {
      border: 2px solid var(--cursor);
      background: none;
    }

    &.commented::before {
      content: '';
      position: absolute;
      top: 0;
      right: 0;
      border-top: 7px solid var(--error);
      border-left: 7px solid transparent;
    }

    &[aria-busy='true'] {
      background: linear-gradient(var(--line) 0 0) center / calc(100% - 16px) 8px no-repeat var(--surface);
    }

    @media (forced-colors: active) {
      &[aria-selected='true'] {
        outline: 2px solid Highlight;
        outline-offset: -2px;
      }
    }
  }
</style>
