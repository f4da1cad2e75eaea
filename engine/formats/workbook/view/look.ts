import { parseArea } from '../../../model/areas.ts';
import type { ViewRow } from '../../../model/sheet-view.ts';
import { addColumns, addMerge } from '../../sheet-view/outline.ts';
import { shortened } from '../../sheet-view/sink.ts';
import { SheetScan } from '../read/scan.ts';
import { partOf, type SheetLook, type Workbook } from '../read/workbook.ts';
import { viewCell } from './cells.ts';

/** For a format with no look of its own: what its reader gives a table. */
export async function plainLook(workbook: Workbook, sheet: number): Promise<SheetLook> {
  const styles = (await workbook.formats()).map(({ written }) => ({ format: written }));
  return {
    strings: workbook.strings,
    putString: (cell, bytes, start, end) => void (cell[2] = shortened(bytes.toString('utf8', start, end))),
    async read(sink, share, options) {
      const { outline } = sink;
      Object.assign(outline, { styles, date1904: workbook.date1904 });
      let [row, isHidden]: [ViewRow | undefined, boolean] = [undefined, false];
      const endRow = () => row && sink.row(row, isHidden ? 0 : undefined);
      const scan = new SheetScan({
        cell(cell, hidden) {
          if (row?.row !== cell.row - 1) {
            endRow();
            [row, isHidden] = [{ row: cell.row - 1, cells: [] }, hidden];
          }
          row.cells.push(viewCell(cell, outline, share));
          return sink.done;
        },
        merge: (range) => addMerge(outline, parseArea(range)),
      });
      await partOf(workbook, sheet).scan(scan, options);
      endRow();
      scan.hiddenColumns.forEach((hidden, at) => hidden && addColumns(outline, { first: at, last: at, width: 0 }));
    },
  };
}
