// What a sheet of an .xls file says besides its cells.
import type { Drawing, DrawingCorner } from '../../model/sheet-view.ts';
import { unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { pixelsOfPoints, type SheetFeed } from '../workbook/read/feed.ts';
import type { Globals } from './globals.ts';
import * as R from './records.ts';
import { charactersAcross } from './text.ts';

const [SHOWS_GRID, FROZEN] = [0x02, 0x08];
/** A column's padding and grid line, in digits. */
const PADDING = 5 / 7;
/** The header of the record, within a drawing, that says which cells it covers. */
const ANCHOR = Buffer.from([0, 0, 0x10, 0xf0, 18, 0, 0, 0]);
const DRAWN = new Map<number, Drawing['kind']>([
  [0x05, 'chart'],
  [0x06, 'shape'],
  [0x08, 'picture'],
]);

/** The offsets are fractions of a cell, which is assumed to have the usual size. */
function cornerIn(fields: Fields): DrawingCorner {
  const [column, x, row, y] = [fields.u16(), fields.u16(), fields.u16(), fields.u16()];
  return { row, column, x: Math.min(64, x / 16), y: Math.min(17, y / 15) };
}

export function feedSettings({ stream, version, text }: Globals, places: number[], feed: SheetFeed): void {
  const outline = feed.look?.outline;
  const texts = new Map<number, string>();
  let [isFrozen, object] = [false, -1];
  let [anchor, drawing]: [Pick<Drawing, 'from' | 'to'>?, Drawing?] = [];

  function read(type: number, fields: Fields): void {
    if (type === R.COLUMN_INFO) {
      const [first, last, width, style] = [fields.u16(), fields.u16(), fields.u16() / 256, fields.u16()];
      feed.columns({ first, last: last === 256 ? 255 : last, width: fields.u8() & 1 ? 0 : width, style });
    } else if (type === R.MERGED_CELLS) {
      for (fields.skip(2); fields.left >= 8;)
        feed.merge({ top: fields.u16(), bottom: fields.u16(), left: fields.u16(), right: fields.u16() });
    } else if (!outline) return;
    else if (type === R.DEFAULT_COLUMN_WIDTH) outline.columnWidth ??= Math.min(255, (fields.u16() || 8) + PADDING);
    else if (type === R.STANDARD_WIDTH) outline.columnWidth = fields.u16() / 256 || undefined;
    else if (type === R.DEFAULT_ROW_HEIGHT)
      outline.rowHeight = pixelsOfPoints(Math.min(409, fields.skip(2).u16() / 20)) || undefined;
    else if (type === R.WINDOW2) {
      const flags = fields.u16();
      [outline.hidesGridLines, isFrozen] = [(flags & SHOWS_GRID) === 0, (flags & FROZEN) !== 0];
    } else if (type === R.PANE) {
      if (isFrozen) outline.frozen = { columns: fields.u16(), rows: fields.u16() };
    } else if (type === R.NOTE) {
      const [row, column] = [fields.u16(), fields.u16()];
      if (version < 8)
        return row === 0xffff ? undefined : feed.comment({ row, column, text: text(fields, fields.u16()) });
      feed.comment({
        row,
        column,
        text: texts.get(fields.skip(2).u16()) ?? '',
        author: text(fields, fields.u16()) || undefined,
      });
    } else if (type === R.DRAWING) {
      const at = stream.subarray(fields.at, fields.end).lastIndexOf(ANCHOR);
      if (at >= 0) anchor = { from: cornerIn(fields.skip(at + ANCHOR.length + 2)), to: cornerIn(fields) };
    } else if (type === R.OBJECT) {
      const kind = DRAWN.get(fields.skip(4).u16());
      [object, drawing, anchor] = [fields.u16(), kind && anchor && { kind, ...anchor, text: '' }, undefined];
      if (drawing) feed.drawing(drawing);
    } else if (type === R.TEXT_OBJECT) {
      const count = fields.skip(10).u16();
      texts.set(object, charactersAcross(fields.skip(fields.left), count, 0));
      if (drawing) drawing.text = texts.get(object) ?? '';
    }
  }
  for (const at of places) unlessDamaged(() => read(R.typeAt(stream, at), R.fieldsAt(stream, at)));
}
