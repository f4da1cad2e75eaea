import type { SheetHead, ViewRow } from '../../model/sheet-view.ts';
import { SheetSink, weightOf } from './sink.ts';

/** Most reports end before either limit, and are then shown without the engine. */
const MOST_ROWS = 1000;
const MOST_WEIGHT = 2 ** 18;

/** Keeps a sheet's first rows in memory. */
export class HeadSink extends SheetSink {
  private readonly rows: ViewRow[] = [];
  private weight = 0;

  protected keep(row: ViewRow): void {
    this.weight += weightOf(row.cells);
    this.done = this.rows.push(row) >= MOST_ROWS || this.weight >= MOST_WEIGHT;
  }

  head(): SheetHead {
    const block = { first: 0, end: this.done ? this.next : Infinity, rows: this.rows };
    return { ...this.reached(), outline: this.outline, block, complete: !this.done };
  }
}
