// Where each cell of a row is drawn, and how. All CSS is made of numbers and of our own words.
import type { Area } from '../../engine/model/areas.ts';
import type { Border, Side, ViewCell, ViewRow } from '../../engine/model/sheet-view.ts';
import { spans } from '../cells/selection.ts';
import { backingCss, fillCss, lineCss } from './colors.ts';
import type { SheetGeometry } from './geometry.svelte.ts';
import type { SheetCellLook } from './paint.ts';
import { cellIn, findCell, holdsValue, PADDING, type SheetStyle, type Style } from './sheet-style.ts';
import { sideOf, textLook } from './text-look.ts';

/** Frozen columns lie over the rest, frozen rows over those, and text that runs over is above its neighbours. */
const layerOf = (frozenRow: boolean, frozenColumn: boolean): number => (frozenRow ? 8 : 0) + (frozenColumn ? 4 : 0);

/** How far a cell's text runs over its neighbours: the last column that it reaches on each side. */
interface Overflow {
  first: number;
  last: number;
  /** The width to centre it in, where that is several columns'. */
  spread?: number;
}

function overflowOf(cell: ViewCell, row: ViewRow, merges: Area[], style: SheetStyle): Overflow | undefined {
  const [column] = cell;
  const { columns } = style;
  const [own, shown] = [style.styleAt(row.row, column, row), style.shown(cell, row.row)];
  const isFree = (at: number) =>
    !holdsValue(cellIn(row, at)) && !merges.some(({ left, right }) => left <= at && at <= right);
  let end = column;
  if (own.across === 'spread') {
    while (cellIn(row, end + 1) && isFree(end + 1) && style.styleAt(row.row, end + 1, row).across === 'spread') end++;
  }
  const width = columns.startOf(end + 1) - columns.startOf(column);
  const runs =
    (shown.kind === 'text' || shown.kind === 'uncomputed') &&
    !own.wrap &&
    !own.shrink &&
    !own.turn &&
    own.across !== 'fill';
  const excess = runs ? shown.width + 2 * PADDING + style.indentOf(own) - width : 0;
  if (columns.sizeOf(column) === 0 || (excess <= 0 && end === column)) return undefined;
  const side = sideOf(own, shown);
  function reach(from: number, step: 1 | -1, pixels: number): number {
    let at = from;
    for (let covered = 0, next; covered < pixels; covered += columns.sizeOf((at = next))) {
      if ((next = columns.shownFrom(at + step, step)) === undefined || !isFree(next)) break;
    }
    return at;
  }
  const [before, after] = side === 'center' ? [excess / 2, excess / 2] : side === 'left' ? [0, excess] : [excess, 0];
  return { first: reach(column, -1, before), last: reach(end, 1, after), spread: end > column ? width : undefined };
}

/** The nearest cell with a value that lies before or after a column. Its text may run into sight. */
function nearest({ cells }: ViewRow, column: number, step: 1 | -1): ViewCell | undefined {
  const found = findCell(cells, column);
  let at = found >= 0 ? found + step : -found - (step > 0 ? 1 : 2);
  while (cells[at] && !holdsValue(cells[at])) at += step;
  return cells[at];
}

const borderCss = (side: Side, { width, line, color }: Border): string =>
  `border-${side}:${width}px ${line} ${lineCss(color)};`;
const heavier = (a?: Border, b?: Border): Border | undefined => (a && b ? (b.width > a.width ? b : a) : (a ?? b));

/** A cell draws its right and lower edges, for its neighbours too. Only the sheet's first cells draw the others. */
function edgesCss(area: Area, own: Style, layout: SheetGeometry, isCrossed: boolean): string {
  const { style, cells, heights } = layout.rows;
  const at = (row: number | undefined, column: number | undefined): Style | undefined =>
    row === undefined || column === undefined ? undefined : style.styleAt(row, column, cells.peek(row));
  const { top, left, bottom, right } = area;
  const [beside, below] = [at(top, style.columns.shownFrom(right + 1, 1)), at(heights.shownFrom(bottom + 1, 1), left)];
  const edges: [Side, Border | undefined, boolean][] = [
    [
      'right',
      heavier(at(top, right)?.borders?.right ?? own.borders?.right, beside?.borders?.left),
      !isCrossed && beside?.fill === undefined,
    ],
    [
      'bottom',
      heavier(at(bottom, left)?.borders?.bottom ?? own.borders?.bottom, below?.borders?.top),
      below?.fill === undefined,
    ],
    ['top', heights.startOf(top) === 0 ? own.borders?.top : undefined, false],
    ['left', style.columns.startOf(left) === 0 ? own.borders?.left : undefined, false],
  ];
  const hasGrid = !style.outline.hidesGridLines && !style.isLines && own.fill === undefined;
  return edges
    .map(([side, border, isOpen]) =>
      border && !(side === 'right' && isCrossed)
        ? borderCss(side, border)
        : hasGrid && isOpen
          ? `border-${side}-color:var(--grid);`
          : '',
    )
    .join('');
}

/** A merged cell that starts in a frozen pane shrinks as the rest of it scrolls away. */
function boxOf({ top, left, bottom, right }: Area, row: number, layout: SheetGeometry) {
  const { heights, style } = layout.rows;
  const x = layout.leftOf(left);
  const end = layout.leftOf(right) + style.columns.sizeOf(right);
  const width = Math.max(end, left < layout.frozen && right >= layout.frozen ? layout.frozenWidth : end) - x;
  const tall = heights.startOf(bottom + 1) - heights.startOf(top);
  const crosses = top < layout.frozenRows && bottom >= layout.frozenRows;
  const height = crosses ? Math.max(layout.frozenHeight - heights.startOf(top), tall - layout.top) : tall;
  return { x, y: heights.startOf(top) - heights.startOf(row), width, height };
}

/** A merged cell belongs to the first of its rows that is on screen. */
export function rowLooks(
  row: number,
  layout: SheetGeometry,
  firstRowOf: (merge: Area) => number | undefined,
): SheetCellLook[] {
  const { rows: sheet, lanes, frozen } = layout;
  const { style, cells, cursor, ranges } = sheet;
  const viewRow = cells.peek(row);
  const merges = style.merges.inRow(row);
  const mergeAt = (column: number) => merges.find(({ left, right }) => left <= column && column <= right);
  const columns = new Set(lanes.map(({ index }) => index));

  const overflows = new Map<number, Overflow>();
  if (viewRow && !style.isLines) {
    const [first = 0, last = 0] = [lanes.find(({ index }) => index >= frozen)?.index, lanes.at(-1)?.index];
    const outside = [nearest(viewRow, first, -1), nearest(viewRow, last, 1)];
    for (const cell of [...lanes.map(({ index }) => cellIn(viewRow, index)), ...outside]) {
      const overflow = holdsValue(cell) && !mergeAt(cell[0]) ? overflowOf(cell, viewRow, merges, style) : undefined;
      if (!cell || !overflow || (!columns.has(cell[0]) && (overflow.last < first || overflow.first > last))) continue;
      overflows.set(cell[0], overflow);
      columns.add(cell[0]);
    }
  }
  const crossings = [...overflows.values()];
  const here = ranges.filter((range) => spans(range, 'row', row));
  const drawn = new Set<Area>();

  return [...columns]
    .sort((a, b) => a - b)
    .flatMap((column): SheetCellLook[] => {
      const merge = mergeAt(column);
      if (merge && (drawn.has(merge) || firstRowOf(merge) !== row)) return [];
      if (merge) drawn.add(merge);
      const area = merge ?? { top: row, left: column, bottom: row, right: column };
      const { top, left } = area;
      const ownRow = top === row ? viewRow : cells.peek(top);
      const [own, cell, overflow] = [style.styleAt(top, left, ownRow), cellIn(ownRow, left), overflows.get(column)];
      const { x, y, width, height } = boxOf(area, row, layout);
      const layer = layerOf(top < layout.frozenRows, left < frozen);
      const isCrossed = crossings.some(({ first, last }) => first <= area.right && area.right < last);
      const text = holdsValue(cell) ? textLook(cell, top, own, overflow?.spread ?? width, style) : undefined;

      let css = `left:${x}px;top:${y}px;width:${width}px;height:${height}px;${edgesCss(area, own, layout, isCrossed)}`;
      if (own.fill !== undefined || layer > 0 || merge) css += `background:${fillCss(own.fill ?? 0xffffff)};`;
      if (overflow) {
        const cut = left < frozen && layout.left > 0 ? Math.min(overflow.last, frozen - 1) : overflow.last;
        const before = style.columns.startOf(left) - style.columns.startOf(overflow.first);
        const after = style.columns.startOf(cut + 1) - style.columns.startOf(left + 1);
        css += `overflow:visible;clip-path:inset(0 ${-after}px 0 ${-before}px);`;
      } else if (text?.leans) css += 'overflow:visible;';
      if (layer > 0 || overflow || text?.leans) css += `z-index:${layer + (overflow || text?.leans ? 1 : 0)};`;

      return [
        {
          ...text,
          area,
          css: css + (text?.css ?? ''),
          textCss:
            (text?.textCss ?? '') +
            (overflow ? backingCss(own.fill) : '') +
            (overflow?.spread ? `margin-right:${width - overflow.spread}px;` : ''),
          inside: top < sheet.count && left < sheet.columns.length,
          selected: here.some((range) => spans(range, 'column', column)),
          cursor: cursor.row === top && cursor.column === left,
          commented: style.commentsAt(top, left) !== undefined,
          busy: ownRow === undefined,
        },
      ];
    });
}
