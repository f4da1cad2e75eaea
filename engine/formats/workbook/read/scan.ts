import { numeral } from '../../../model/problems/wording.ts';
import type { SheetOutline } from '../../../model/sheet-view.ts';
import { addressOf, type SheetCell } from './cell.ts';
import { cellTooLarge, MOST_CELL_BYTES, MOST_COLUMNS, MOST_ROWS, PartError, PastLimit } from './limits.ts';

export interface SheetCellSink {
  /** Called for each cell that holds something, row by row. `hidden` says whether its row is hidden. Gives true to stop. */
  cell(cell: SheetCell, hidden: boolean): boolean;
  /** Called for each merged range, such as `A1:C1`. Most formats list them after the cells. */
  merge?(range: string): void;
}

export interface RowLook {
  hidden?: boolean;
  /** In pixels. */
  height?: number;
  /** As in `ViewRow`. */
  fixed?: boolean;
  style?: number;
}

/** Receives what the Sheet view shows besides the values. */
export interface LookSink {
  outline: SheetOutline;
  /** Precedes the cells of a row, counted from 0. Gives true to stop. */
  row(row: number, look: RowLook): boolean;
  /** A cell with only a style. */
  blank(cell: SheetCell): void;
  /** The formula of the last cell, with its `=`. */
  formula(text: string): void;
}

/** One pass over a sheet. A format's reader feeds it, and it holds every format to the same limits and order. */
export class SheetScan {
  /** The sink has had enough, so the reader must stop. */
  done = false;
  /** Marks each hidden column with a 1. */
  readonly hiddenColumns = new Uint8Array(MOST_COLUMNS);
  /** The leftmost column with a cell of empty text, which the sink is not given. */
  emptyTextFrom = MOST_COLUMNS;
  /** The first cell that has both inline text and a value, which some readers refuse. */
  doubleCell: string | undefined;
  private lastFilledRow = 0;
  private readonly filledIn = new Int32Array(MOST_COLUMNS);

  constructor(
    private readonly sink: SheetCellSink,
    readonly look?: LookSink,
  ) {}

  cell(cell: SheetCell, hidden: boolean): void {
    const { row, column } = cell;
    if (cell.start === cell.end && cell.stored !== 'uncomputed') {
      if (cell.stored === 'text') this.emptyTextFrom = Math.min(this.emptyTextFrom, column);
      return;
    }
    if (column >= MOST_COLUMNS) throw new PastLimit(`more than ${numeral(MOST_COLUMNS)} columns`);
    if (row > MOST_ROWS) throw new PastLimit(`more than ${numeral(MOST_ROWS)} rows`);
    if (cell.end - cell.start > MOST_CELL_BYTES) throw cellTooLarge();
    if (row < this.lastFilledRow || row < 1) throw new PartError(`row ${row} comes after row ${this.lastFilledRow}`);
    if (this.filledIn[column] === row) throw new PartError(`cell ${addressOf(cell)} is written twice`);
    this.filledIn[column] = this.lastFilledRow = row;
    this.done = this.sink.cell(cell, hidden);
  }

  merge(range: string): void {
    this.sink.merge?.(range);
  }
}
