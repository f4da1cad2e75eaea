import type { CellStyle } from '../../model/sheet-view.ts';
import { cssAcross, cssColor, isBold } from '../sheet-view/css.ts';
import type { SheetFeed } from '../workbook/read/feed.ts';
import type { Attributes } from './page.ts';
import type { PageCell } from './tables.ts';

const WHOLE = /^(0|-?[1-9]\d{0,14})$/;
/** What a spreadsheet shows for a number that is no date, time or padded code. */
const AMOUNT = /^[^\d\p{L}]*(?!0\d)\d+([,.' ]\d{3})*([.,]\d+)?(E[-+]\d+)?[^\d\p{L}]*$/u;
/** A formula by which a report keeps Excel from taking a code for a number. */
const AS_TEXT = /^="([^"]*)"$/;
const MOST_STYLES = 4096;

const propertyOf = ({ style }: Attributes, name: string): string | undefined =>
  style && new RegExp(`(?:^|;)\\s*${name}\\s*:\\s*([^;]*)`, 'i').exec(style)?.[1];

export const isHidden = (attributes: Attributes): boolean =>
  attributes.hidden !== undefined || /^none/i.test(propertyOf(attributes, 'display') ?? '');

/** The inline style of a cell or its row. Style sheets are ignored. */
function styleOf({ attributes, rowAttributes, text, ...cell }: PageCell): CellStyle {
  const either = (find: (from: Attributes) => string | undefined) => find(attributes) ?? find(rowAttributes);
  const bold = cell.isBold || isBold(either((from) => propertyOf(from, 'font-weight')));
  return {
    font: { bold: bold || undefined, color: cssColor(either((from) => propertyOf(from, 'color'))) },
    fill: cssColor(either((from) => propertyOf(from, 'background(?:-color)?') ?? from.bgcolor)),
    across:
      cssAcross(either((from) => propertyOf(from, 'text-align') ?? from.align)) ??
      (AMOUNT.test(text) ? 'right' : undefined),
    wrap: text.includes('\n') || undefined,
  };
}

/** Feeds a table's cells. They are text, which is typed column by column as a CSV's is. */
export function cellFeeder(feed: SheetFeed): (cell: PageCell) => void {
  const indexes = new Map<string, number>();
  let lastRow = -1;

  function indexOf(cell: PageCell): number {
    const styles = feed.look?.outline.styles;
    if (!styles) return 0;
    const style = styleOf(cell);
    const key = JSON.stringify(style);
    if (!indexes.has(key) && styles.length < MOST_STYLES) indexes.set(key, styles.push(style) - 1);
    return indexes.get(key) ?? 0;
  }

  return (cell) => {
    const { row, column, text, attributes } = cell;
    if (row !== lastRow) feed.row((lastRow = row), { hidden: isHidden(cell.rowAttributes) });
    feed.merge({ top: row, left: column, bottom: row + cell.down - 1, right: column + cell.across - 1 });
    // Excel and LibreOffice note the number that a cell shows rounded.
    const exact = feed.look ? NaN : Number((attributes['x:num'] ?? attributes.sdval) || NaN);
    if (Number.isFinite(exact) && AMOUNT.test(text)) feed.number(column, 0, exact);
    else if (WHOLE.test(text) && !feed.look) feed.put(column, 0, 'number', text);
    else feed.put(column, indexOf(cell), 'text', text.replace(AS_TEXT, '$1'));
  };
}
