// What a worksheet says of itself before its cells.
import type { SheetOutline } from '../../../../model/sheet-view.ts';
import { addColumns } from '../../../sheet-view/outline.ts';
import { pixelsOfPoints } from '../../../workbook/read/feed.ts';
import type { Tag } from '../../../workbook/xml/xml-tag.ts';

/** Excel's own limit. */
const TALLEST_POINTS = 409;
/** A column's padding and grid line, in digits. */
const PADDING = 5 / 7;

export const pixelsOf = (points: number | undefined): number | undefined =>
  points !== undefined && points >= 0 ? pixelsOfPoints(Math.min(points, TALLEST_POINTS)) : undefined;

const countOf = (value = 0): number => (Number.isFinite(value) ? Math.max(0, Math.floor(value)) : 0);

export function readSetting(outline: SheetOutline, tag: Tag): void {
  if (tag.name === 'col') {
    const first = tag.number('min') || 1;
    const width = tag.isTrue('hidden') ? 0 : tag.number('width');
    addColumns(outline, {
      first: first - 1,
      last: (tag.number('max') ?? first) - 1,
      width,
      style: tag.number('style'),
    });
  } else if (tag.name === 'sheetFormatPr') {
    const base = tag.number('baseColWidth');
    const width = tag.number('defaultColWidth') || (base && base !== 8 ? base + PADDING : 0);
    outline.columnWidth = width > 0 ? Math.min(width, 255) : undefined;
    outline.rowHeight = pixelsOf(tag.number('defaultRowHeight')) || undefined;
  } else if (tag.name === 'sheetView') {
    outline.hidesGridLines = tag.text('showGridLines') !== undefined && !tag.isTrue('showGridLines');
  } else if (tag.name === 'pane' && tag.text('state')?.startsWith('frozen')) {
    outline.frozen = { rows: countOf(tag.number('ySplit')), columns: countOf(tag.number('xSplit')) };
  }
}
