<script lang="ts">
  import { numeral } from '../../engine/model/problems/wording.ts';
  import { awaitsAnswer } from '../llm/notices.ts';
  import type { Rows } from '../view/rows.ts';
  import { cellText } from '../cells/cell-text.svelte.ts';
  import { marksIn } from './cell-marks.ts';
  import type { VisibleColumn } from './geometry.svelte.ts';
  import { cellPainter, type CellLook } from './paint-cells.ts';
  import type { GridPosition } from '../cells/place.svelte.ts';
  import { spans, type CellRange, type CellPosition } from '../cells/selection.ts';

  interface Props {
    id: string;
    rows: Rows;
    place: GridPosition;
    row: number;
    lanes: VisibleColumn[];
    /** How many of the visible columns (`lanes`) are frozen. */
    frozen: number;
    /** How many pixels of the first scrolling column are hidden under the frozen ones, or under the row numbers. */
    shift: number;
    ranges: CellRange[];
    cursor: CellPosition;
  }

  // A value that is formatted, or likely to be cut, has a tooltip.
  const NARROW_LETTER = 7;
  const LONGEST_TIP = 600;

  const { id, rows, place, row, lanes, frozen, shift, ranges, cursor }: Props = $props();
  const paint = cellPainter();
  const here = $derived(ranges.filter((range) => spans(range, 'row', row)));
  const cells = $derived(
    lanes.map(({ column, index }) => {
      const cell = place.cellAt(rows, row, index);
      return { cell, text: cell ? cellText(cell, column) : '' };
    }),
  );
  const total = $derived(rows.totals?.has(row));
  const pending = $derived(cells.every(({ cell }) => cell === undefined));

  /** Whether the shown text differs from the value by more than trailing zeros. */
  const hidesSomething = (text: string, cell: string): boolean =>
    text !== cell && !text.startsWith(cell) && `${text}.0` !== cell;

  function looks(): CellLook[] {
    const [matching, cursorColumn] = [place.matchesIn?.(row), cursor.row === row ? cursor.column : -1];
    const markAt = marksIn(rows, row);
    return lanes.map(({ column, index, width, classes }, across) => {
      const { cell, text = '' } = cells[across] ?? {};
      if (total || column.total) classes += ' total';
      if (cell === '') classes += ' empty-text';
      if (cell === null && awaitsAnswer(rows.notices, row, column.name)) classes += ' unasked';
      if (cell === undefined && !pending) classes += ' pending';
      if (index === cursorColumn) classes += ' cursor';
      if (matching?.includes(index)) classes += ' match';
      const mark = markAt?.(index);
      if (mark) classes += ` ${mark.change}`;
      const tips = [
        cell && (hidesSomething(text, cell) || text.length * NARROW_LETTER > width) ? cell : undefined,
        mark?.old === undefined ? undefined : `Was ${mark.old}`,
      ].flatMap((tip) => tip?.slice(0, LONGEST_TIP) ?? []);
      return {
        index,
        id: `${id}-${index}`,
        text,
        classes,
        width,
        shift: across === frozen ? shift : 0,
        selected: here.some((range) => spans(range, 'column', index)),
        busy: cell === undefined,
        tip: tips.length > 0 ? tips.join('\n') : undefined,
      };
    });
  }
</script>

<div
  class={['row', { pending, total }]}
  role="row"
  aria-rowindex={row + 2}
  {@attach (element) => paint(element, looks())}
>
  <div class={['number', { marked: here.length > 0 }]} role="rowheader" aria-colindex="1">{numeral(row + 1)}</div>
</div>

<style>
  .row {
    display: flex;
    height: var(--row-height);
    line-height: calc(var(--row-height) - 1px);

    /* One placeholder bar for the whole row, since restyling each cell twice is a third of the cost of a jump. */
    &.pending {
      width: max-content;
      background: linear-gradient(var(--line) 0 0) right 8px center / calc(100% - var(--gutter) - 16px) 8px no-repeat;
    }
  }

  .number,
  .row > :global(.cell) {
    flex: none;
    padding: 0 8px;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    white-space: pre;
  }

  .total > :global(.cell) {
    border-bottom-color: var(--line-strong);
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

  .row :global .cell {
    overflow: hidden;
    text-overflow: ellipsis;

    &.frozen {
      z-index: 1;
      background: var(--surface);
    }

    &.total {
      background: var(--chrome);
      font-weight: 600;
    }

    &.last-frozen {
      border-right-color: var(--text-faint);
    }

    &.unasked::after {
      content: 'pending';
      color: var(--text-faint);
      font-style: italic;
    }

    &.preview {
      background: color-mix(in srgb, var(--accent-wash) 55%, var(--surface));
      color: var(--accent-text);
      font-style: italic;
    }

    &.added {
      background: light-dark(#e7f6ea, #1f3326);
    }

    &.removed {
      background: var(--error-wash);
    }

    /* The bar stays when the cell is selected. */
    &.changed {
      background: var(--warning-wash);
      box-shadow: inset 3px 0 var(--warning);

      @media (forced-colors: active) {
        text-decoration: underline;
      }
    }

    &[aria-selected='true'] {
      background: var(--accent-wash);

      @media (forced-colors: active) {
        background: Highlight;
        color: HighlightText;
        forced-color-adjust: none;
      }
    }

    &.match {
      background: light-dark(#fff0b3, #4d4118);

      &.cursor {
        background: light-dark(#ffdd66, #6b5612);
      }

      &::after {
        color: inherit;
      }

      @media (forced-colors: active) {
        background: Mark;
        color: MarkText;
        forced-color-adjust: none;
      }
    }

    &.cursor {
      outline: 2px solid var(--cursor);
      outline-offset: -2px;
    }

    &.pending {
      background: linear-gradient(var(--line) 0 0) center / calc(100% - 16px) 8px no-repeat var(--surface);
    }
  }
</style>
