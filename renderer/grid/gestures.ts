// What the pointer and the keys do to the selection.
import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';
import { workspace } from '../tabs/workspace.svelte.ts';
import { followDrag } from '../controls/drag.ts';
import { positionAfterKey } from './keys.ts';
import { scrollBy, type GridLayout } from './geometry.svelte.ts';
import { sizeOf } from '../cells/place.svelte.ts';
import { clamp } from '../controls/scroll.ts';
import {
  rangeAt,
  spans,
  wholeColumns,
  wholeRows,
  within,
  type CellRange,
  type CellPosition,
} from '../cells/selection.ts';

const EVERYTHING: CellRange = { anchor: { row: 0, column: 0 }, reach: { row: Infinity, column: Infinity } };

/** With `headerSelects`, a click on the header selects columns. Otherwise the header handles its own clicks. */
export function selectByPointer(
  event: PointerEvent,
  viewport: DOMRect,
  layout: GridLayout,
  headerSelects: boolean,
): void {
  const { place, rows } = layout;
  const pointOf = ({ clientX, clientY }: PointerEvent) => ({ x: clientX - viewport.left, y: clientY - viewport.top });
  const { x, y } = pointOf(event);
  const [byRow, byColumn] = [x < layout.gutter, y < layout.headerHeight];
  if (byColumn && !headerSelects) return;
  if (byRow && byColumn) return place.select(EVERYTHING);
  const position = layout.positionAt(x, y);
  const anchor = event.shiftKey ? place.cursorIn(rows) : position;
  const rangeTo = (reach: CellPosition): CellRange =>
    byRow ? wholeRows(anchor.row, reach.row) : byColumn ? wholeColumns(anchor.column, reach.column) : { anchor, reach };

  // On a Mac, a click with Control opens the menu.
  if (event.button !== 0 || (workspace.onMac && event.ctrlKey)) {
    const inside = place
      .rangesIn(rows)
      .some((one) => spans(one, 'row', position.row) && spans(one, 'column', position.column));
    if (!inside) place.select(rangeTo(position));
    return;
  }
  const others = event.ctrlKey || event.metaKey ? [...place.others, place.range] : event.shiftKey ? place.others : [];
  place.select(rangeTo(position), undefined, others);
  if (event.pointerType === 'touch') return;
  followDrag(event, (at) => {
    const { x, y } = pointOf(at);
    // A drag from the scrolling columns first scrolls back those hidden under the frozen ones, and only then reaches
    // the frozen ones.
    const covered = anchor.column >= layout.frozen && layout.left > 0 ? layout.frozenWidth : 0;
    const { frozenRows = 0, frozenHeight = 0 } = layout;
    const above = anchor.row >= frozenRows && layout.top > 0 ? frozenHeight : 0;
    const inside = {
      x: clamp(x, byRow ? 0 : layout.gutter + covered, layout.width),
      y: clamp(y, byColumn ? 0 : layout.headerHeight + above, layout.height),
    };
    scrollBy(layout, (x - inside.x) / 2, (y - inside.y) / 2);
    place.range = rangeTo(layout.positionAt(inside.x, inside.y));
  });
}

function rangeOfKey(
  { key, shiftKey }: KeyboardEvent,
  modifier: boolean,
  { anchor, reach }: CellRange,
): CellRange | undefined {
  if (modifier && key.toLowerCase() === 'a') return EVERYTHING;
  if (key === ' ' && modifier) return wholeColumns(anchor.column, reach.column);
  if (key === ' ' && shiftKey) return wholeRows(anchor.row, reach.row);
  if (key === 'Escape') return rangeAt(anchor);
}

/** The menu's Select All reaches the page as a selection that starts at the body. */
export const selectsAllFromMenu =
  (layout: GridLayout): Attachment =>
  (grid) =>
    on(document.body, 'selectstart', (event) => {
      if (event.target !== document.body || document.activeElement !== grid) return;
      event.preventDefault();
      layout.place.select(EVERYTHING);
    });

export const opensMenu = ({ key, shiftKey }: KeyboardEvent): boolean =>
  key === 'ContextMenu' || (key === 'F10' && shiftKey);

/** False for a key that means nothing here. */
export function selectByKey(event: KeyboardEvent, layout: GridLayout): boolean {
  if (event.altKey) return false;
  const { place, rows } = layout;
  const modifier = event.ctrlKey || event.metaKey;
  const size = sizeOf(rows);
  const [anchor, reach] = [within(place.range.anchor, size), within(place.range.reach, size)];

  const range = rangeOfKey(event, modifier, { anchor, reach });
  if (range) place.select(range);
  const from = event.shiftKey ? reach : anchor;
  const page = layout.pageFrom(from.row, event.key === 'PageUp' ? -1 : 1);
  const wanted = positionAfterKey(event.key, modifier, from, Math.abs(page.row - from.row));
  if (!wanted) return range !== undefined;

  // The end of a file that is still being counted moves on, and the cursor with it.
  const position = { ...layout.landing(from, wanted), ...(wanted.row === Infinity && { row: Infinity }) };
  if (event.key.startsWith('Page')) scrollBy(layout, 0, page.pixels);
  if (event.key === 'Home') place.left = 0;
  if (wanted.row === 0 && modifier) place.top = 0;
  const upOrDown = wanted.column === from.column && wanted.row !== from.row;
  const followed = event.shiftKey ? (upOrDown ? { row: position.row } : position) : position;
  place.select(event.shiftKey ? { anchor, reach: position } : rangeAt(position), followed);
  return true;
}
