import type { Problem } from '../../../model/problem.ts';
import { ZERO } from './ascii.ts';
import { addressOf, parseAddress, type SheetCell } from './cell.ts';
import type { SheetLayout } from './layout.ts';
import { isShortText, isTotalsLabel, LONGEST_LABEL } from './totals.ts';

type Counted = 'uncomputed' | 'zero' | 'leapDay' | 'hidden' | 'stray' | 'dropped';

const MERGES_NAMED = 5;

/** Notes what a sheet holds that its table does not show, or shows otherwise than Excel. */
export class SheetWarnings {
  private readonly seen = new Map<Counted, { count: number; cell: string }>();
  private readonly merges = {
    header: { count: 0, ranges: [] as string[] },
    data: { count: 0, ranges: [] as string[] },
  };
  private formulas = 0;
  /** The first cell of the last row, if it is short text. Kept as bytes, since every row passes through. */
  private readonly label = Buffer.alloc(LONGEST_LABEL);
  private labelLength = 0;
  private lastRow = 0;

  constructor(
    private readonly layout: SheetLayout,
    private readonly recalculates: boolean,
  ) {}

  seeRow(first: SheetCell, hidden: boolean): void {
    const { bytes, start, end } = first;
    if (hidden) this.count('hidden', first);
    this.lastRow = first.row;
    this.labelLength = isShortText(first) ? end - start : 0;
    for (let at = 0; at < this.labelLength; at++) this.label[at] = bytes[start + at] as number;
  }

  seeCell(cell: SheetCell, falseLeapDay: boolean): void {
    if (falseLeapDay) this.count('leapDay', cell);
    if (cell.stored === 'uncomputed') return this.count('uncomputed', cell);
    if (!cell.formula) return;
    this.formulas++;
    if (cell.stored === 'number' && cell.end - cell.start === 1 && cell.bytes[cell.start] === ZERO)
      this.count('zero', cell);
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

  /** `rows` is given once the last row has been seen. */
  notices(hiddenColumns: string[], rows: number | undefined): Problem[] {
    const found: Problem[] = [];
    const { uncomputed, zero, leapDay, hidden, stray, dropped } = Object.fromEntries(this.seen);
    if (uncomputed) found.push({ kind: 'uncomputed-formulas', ...uncomputed });
    // Libraries that cannot compute store 0 and ask Excel to compute on opening.
    if (zero && this.recalculates && zero.count === this.formulas) found.push({ kind: 'zero-formulas', ...zero });
    if (leapDay) found.push({ kind: 'false-leap-day', ...leapDay });
    if (hidden) found.push({ kind: 'hidden-rows', count: hidden.count, row: parseAddress(hidden.cell)?.row ?? 0 });
    if (hiddenColumns.length > 0) found.push({ kind: 'hidden-columns', columns: hiddenColumns });
    if (stray) found.push({ kind: 'stray-cells', cell: stray.cell, dropped: false });
    if (dropped) found.push({ kind: 'stray-cells', cell: dropped.cell, dropped: true });
    for (const [place, merges] of Object.entries(this.merges)) {
      if (merges.count > 0) found.push({ kind: 'merged-cells', header: place === 'header', ...merges });
    }
    const label = this.label.toString('utf8', 0, this.labelLength);
    if (rows !== undefined && rows > 2 && isTotalsLabel(label)) {
      const fixes = [{ label: 'Leave out the totals row', options: { skip_totals: true } }];
      found.push({ kind: 'totals-row', row: this.lastRow, label: label.trim(), fixes });
    }
    return found;
  }

  private count(what: Counted, cell: SheetCell): void {
    const seen = this.seen.get(what);
    if (seen) seen.count++;
    else this.seen.set(what, { count: 1, cell: addressOf(cell) });
  }
}
