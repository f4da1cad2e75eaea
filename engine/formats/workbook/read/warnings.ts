import type { Problem } from '../../../model/problem.ts';
import { addressOf, parseAddress, type SheetCell } from './cell.ts';
import type { SheetLayout } from './layout.ts';

type Counted = 'uncomputed' | 'zero' | 'hidden' | 'stray' | 'dropped';

const MERGES_NAMED = 5;

/** Notes what a sheet holds that its table does not show, or shows otherwise than Excel. */
export class SheetWarnings {
  private readonly seen = new Map<Counted, { count: number; cell: string }>();
  private readonly merges = {
    header: { count: 0, ranges: [] as string[] },
    data: { count: 0, ranges: [] as string[] },
  };

  constructor(private readonly layout: SheetLayout) {}

  seeRow(first: SheetCell, hidden: boolean): void {
    if (hidden) this.count('hidden', first);
  }

  /** `standIn` says that its saved result is left out. */
  seeFormula(cell: SheetCell, standIn: boolean): void {
    if (standIn || cell.stored === 'uncomputed') this.count(standIn ? 'zero' : 'uncomputed', cell);
  }

  seeStray(cell: SheetCell, dropped: boolean): void {
    this.count(dropped ? 'dropped' : 'stray', cell);
  }

  seeMerge(range: string): void {
    const [from, to] = range.split(':').map(parseAddress);
    const { headerRow, left, right, detected } = this.layout;
    if (!from || !to) return;
    // A title merged across the whole table changes no name.
    const spansAll = from.column <= left && to.column >= right;
    const inHeader = detected.has_header && (to.row >= headerRow || (to.row === headerRow - 1 && !spansAll));
    const list = from.row > headerRow ? this.merges.data : inHeader ? this.merges.header : undefined;
    if (list && list.count++ < MERGES_NAMED) list.ranges.push(`${addressOf(from)}:${addressOf(to)}`);
  }

  notices(hiddenColumns: string[]): Problem[] {
    const found: Problem[] = [];
    const { uncomputed, zero, hidden, stray, dropped } = Object.fromEntries(this.seen);
    if (uncomputed) found.push({ kind: 'uncomputed-formulas', ...uncomputed });
    if (zero) found.push({ kind: 'zero-formulas', ...zero });
    if (hidden) found.push({ kind: 'hidden-rows', count: hidden.count, row: parseAddress(hidden.cell)?.row ?? 0 });
    if (hiddenColumns.length > 0) found.push({ kind: 'hidden-columns', columns: hiddenColumns });
    if (stray) found.push({ kind: 'stray-cells', cell: stray.cell, dropped: false });
    if (dropped) found.push({ kind: 'stray-cells', cell: dropped.cell, dropped: true });
    for (const [place, merges] of Object.entries(this.merges)) {
      if (merges.count > 0) found.push({ kind: 'merged-cells', header: place === 'header', ...merges });
    }
    return found;
  }

  private count(what: Counted, cell: SheetCell): void {
    const seen = this.seen.get(what);
    if (seen) seen.count++;
    else this.seen.set(what, { count: 1, cell: addressOf(cell) });
  }
}
