import { parseArea } from '../../../model/areas.ts';
import type { ViewRow } from '../../../model/sheet-view.ts';
import { addMerge } from '../../sheet-view/outline.ts';
import { shortened } from '../../sheet-view/sink.ts';
import type { SheetCell } from '../read/cell.ts';
import { MOST_COLUMNS, MOST_ROWS } from '../read/limits.ts';
import { SheetScan, type LookSink } from '../read/scan.ts';
import { partOf, type SheetLook, type Workbook } from '../read/workbook.ts';
import { viewCell } from './cells.ts';

/** For a format whose one reader serves the table and the Sheet view, through a `SheetFeed`. */
export async function lookFromFeed(workbook: Workbook, sheet: number): Promise<SheetLook> {
  const styles = (await workbook.styles?.()) ?? [];
  return {
    strings: workbook.strings,
    putString: (cell, bytes, start, end) => void (cell[2] = shortened(bytes.toString('utf8', start, end))),
    async read(sink, share, options) {
      const outline = Object.assign(sink.outline, { styles: [...styles], date1904: workbook.date1904 });
      let [row, height]: [ViewRow, number?] = [{ row: -1, cells: [] }];
      const add = (cell: SheetCell): boolean => {
        if (row.cells.length < MOST_COLUMNS) row.cells.push(viewCell(cell, outline, share));
        return sink.done;
      };
      const look: LookSink = {
        outline,
        blank: add,
        row(next, { hidden, fixed, style, ...size }) {
          if (next !== row.row && row.row < MOST_ROWS) sink.row(row, height);
          const cells = next === row.row ? row.cells : [];
          [row, height] = [{ row: next, cells, fixed: fixed || undefined, style }, hidden ? 0 : size.height];
          return sink.done;
        },
        formula(formula) {
          const last = row.cells.at(-1);
          if (last) last[3] = { ...last[3], formula };
        },
      };
      const scan = new SheetScan({ cell: add, merge: (range) => addMerge(outline, parseArea(range)) }, look);
      await partOf(workbook, sheet).scan(scan, options);
      look.row(Infinity, {});
    },
  };
}
