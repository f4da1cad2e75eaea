<script lang="ts">
  import { isNumeric, type Column } from '../../engine/protocol/column.ts';
  import { numeral } from '../../engine/protocol/problems/wording.ts';
  import type { Rows } from '../view/rows.ts';
  import { cellText } from './cell-text.svelte.ts';
  import { spans, type Range, type Spot } from './selection.ts';

  interface Props {
    id: string;
    rows: Rows;
    row: number;
    columns: { column: Column; index: number; width: number }[];
    /** How far the first of the columns lies under the row numbers. */
    shift: number;
    ranges: Range[];
    cursor: Spot;
  }

  // A value that is formatted, or likely to be cut, has a tooltip.
  const NARROW_LETTER = 7;
  const LONGEST_TIP = 600;

  const { id, rows, row, columns, shift, ranges, cursor }: Props = $props();
  const here = $derived(ranges.filter((range) => spans(range, 'row', row)));
  const cells = $derived(columns.map(({ index }) => rows.peek(row, index)));
  const pending = $derived(cells.every((cell) => cell === undefined));
</script>

<div class={['row', { pending }]} role="row" aria-rowindex={row + 2}>
  <div
    class={['number', { marked: here.length > 0 }]}
    role="rowheader"
    aria-colindex="1"
    style:margin-right="{shift}px"
  >
    {numeral(row + 1)}
  </div>
  {#each columns as { column, index, width }, across (index)}
    {const cell = $derived(cells[across])}
    {const text = $derived(cell ? cellText(cell, column) : '')}
    <div
      id="{id}-{index}"
      class={[
        'cell',
        {
          numeric: isNumeric(column.kind),
          null: cell === null,
          pending: cell === undefined && !pending,
          cursor: cursor.row === row && cursor.column === index,
        },
      ]}
      role="gridcell"
      aria-colindex={index + 2}
      aria-selected={here.some((range) => spans(range, 'column', index))}
      aria-busy={cell === undefined ? true : undefined}
      title={cell && (text !== cell || text.length * NARROW_LETTER > width) ? cell.slice(0, LONGEST_TIP) : undefined}
      style:width="{width}px"
    >
      {text}
    </div>
  {/each}
</div>

<style>
  .row {
    display: flex;
    height: var(--row-height);
    line-height: calc(var(--row-height) - 1px);

    /* One bar for the row, since restyling each of its cells twice is a third of the cost of a leap. */
    &.pending {
      width: max-content;
      background: linear-gradient(var(--line) 0 0) right 8px center / calc(100% - var(--gutter) - 16px) 8px no-repeat;
    }
  }

  .number,
  .cell {
    flex: none;
    padding: 0 8px;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    white-space: pre;
  }

  .number {
    z-index: 1;
    width: var(--gutter);
    background: var(--chrome);
    border-right-color: var(--line-strong);
    color: var(--text-soft);
    font-size: 11.5px;
    text-align: right;

    &.marked {
      background: var(--accent-wash);
      color: var(--accent-text);
    }
  }

  .cell {
    overflow: hidden;
    text-overflow: ellipsis;

    &[aria-selected='true'] {
      background: var(--accent-wash);

      @media (forced-colors: active) {
        background: Highlight;
        color: HighlightText;
        forced-color-adjust: none;
      }
    }

    &.cursor {
      outline: 2px solid var(--cursor);
      outline-offset: -2px;
    }

    &.pending {
      background: linear-gradient(var(--line) 0 0) center / calc(100% - 16px) 8px no-repeat;
    }
  }
</style>
