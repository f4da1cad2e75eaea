import { columnLetters, parseArea } from '../../../model/areas.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { rememberedOf, type Remembered } from '../../../model/remembered.ts';
import { Footer } from '../../bounds/footer.ts';
import { unusedOptions } from '../../options.ts';
import type { ColumnOptions } from '../../types/guess.ts';
import { columnOptionsIn } from '../../types/column-options.ts';
import type { SheetCell } from './cell.ts';
import { SheetColumn, type SheetColumnPlan, type RowSink } from './column.ts';
import { textsOf } from './header.ts';
import { lineOf, type SheetLayout } from './layout.ts';
import { MOST_COLUMNS } from './limits.ts';
import type { SampleRow } from './sample.ts';
import { SheetWarnings } from './warnings.ts';
import type { SheetCellSink } from './scan.ts';
import { holdsZero } from './stand-ins.ts';
import type { ValueReader } from './value.ts';
import type { Workbook } from './workbook.ts';

export interface FinalColumns {
  plans: SheetColumnPlan[];
  notices: Problem[];
  learnt: Remembered;
}

/** The footer's merged cells come last, and are no part of the table. */
const HELD_MERGES = 1000;
/** A row's first cell is judged by its start. */
const JUDGED_BYTES = 120;

/** Turns a sheet's cells into the rows of its table. Empty columns are left out, and so are empty rows if it has several. */
export class SheetTable implements SheetCellSink {
  rows = 0;
  /** `n_rows` has been reached, with more to come. */
  cut = false;
  private readonly columns = new Array<SheetColumn | undefined>(MOST_COLUMNS).fill(undefined);
  private readonly names: Set<string>;
  private readonly columnOptions: (name: string) => ColumnOptions;
  private readonly options: ReadOptions;
  private readonly warnings: SheetWarnings;
  private row = 0;
  readonly footer: Footer<SampleRow>;
  /** The last row that held something, and its cells if it may belong to the footer. */
  private lastRow = 0;
  private doubtful: (SampleRow & { gap: boolean }) | undefined;
  private readonly merges: string[] = [];

  constructor(
    private readonly workbook: Workbook,
    private readonly layout: SheetLayout,
    private readonly reader: ValueReader,
    private readonly sink: RowSink,
    /** A formula's 0 is no result, and is null. */
    private readonly standIns: boolean,
  ) {
    this.options = layout.detected;
    this.columnOptions = columnOptionsIn(this.options);
    this.names = new Set(layout.names.values());
    this.warnings = new SheetWarnings(layout);
    this.footer = new Footer(layout.profile, layout.ending, layout.totalsRow);
    for (const [position, name] of layout.names) this.addColumn(position, name);
  }

  /** A shared string must have been looked up. */
  cell(cell: SheetCell, hidden: boolean): boolean {
    if (cell.row < this.layout.firstRow) return false;
    if (cell.row === this.row) return this.take(cell, hidden);
    const holds = this.reader.read(cell);
    if (holds === 'nothing' && cell.stored !== 'uncomputed') return false;
    if (cell.row !== this.lastRow) {
      const { row: number, column, bytes, start, end } = cell;
      if (this.passDoubtful()) return true;
      const gap = this.lastRow > 0 && number > this.lastRow + 1;
      const text = holds === 'text' ? bytes.toString('utf8', start, Math.min(end, start + JUDGED_BYTES)) : undefined;
      this.lastRow = number;
      if (!this.footer.isHolding && !this.footer.mayEndAt(number, gap, column, text)) return this.take(cell, hidden);
      this.doubtful = { number, hidden, gap, cells: [] };
    }
    this.doubtful?.cells.push(cell.copy());
    return false;
  }

  /** True once no further cell is wanted. */
  private passDoubtful(): boolean {
    const { doubtful: row, footer } = this;
    this.doubtful = undefined;
    if (row) this.takeRows(footer.push(row, { ...row, cells: textsOf(lineOf(row, this.reader)) }));
    return this.cut || footer.ended;
  }

  private takeRows(rows: SampleRow[]): void {
    rows.some(({ cells, hidden }) => cells.some((cell) => this.take(cell, hidden)));
  }

  private take(cell: SheetCell, hidden: boolean): boolean {
    const { reader, warnings } = this;
    const holds = reader.read(cell);
    if (holds === 'nothing' && cell.stored !== 'uncomputed') return false;
    if (cell.row !== this.row) {
      if (this.rows === this.options.n_rows) return (this.cut = true);
      const last = this.row;
      this.endRow();
      if (last > 0 && this.names.size === 1 && !this.addNulls(cell.row - last - 1)) return (this.cut = true);
      this.row = cell.row;
      this.rows++;
      warnings.seeRow(cell, hidden);
    }
    const standIn = cell.formula && this.standIns && holdsZero(cell);
    if (cell.formula) warnings.seeFormula(cell, standIn);
    const column = this.columns[cell.column] ?? this.lateColumn(cell);
    if (holds !== 'nothing' && !standIn) column?.put(cell, holds, reader, this.sink);
    return false;
  }

  merge(range: string): void {
    if (this.merges.push(range) > HELD_MERGES * 2) this.passMerges(HELD_MERGES, Infinity);
  }

  private passMerges(count: number, end: number): void {
    for (const range of this.merges.splice(0, count))
      if ((parseArea(range)?.top ?? 0) + 1 < end) this.warnings.seeMerge(range);
  }

  /** Must follow the last cell and merge. `isAll` says that the sheet has no more. */
  end(isAll: boolean): void {
    if (!this.passDoubtful() && isAll) this.takeRows(this.footer.end());
    this.endRow();
    this.passMerges(Infinity, this.footer.leftOut[0]?.item.number ?? Infinity);
  }

  private endRow(): void {
    if (this.row > 0) this.sink.endRow();
    this.row = 0;
  }

  /** The options that are in effect, by the cells so far. */
  detected(): ReadOptions {
    const hasTotals = !this.cut && this.footer.notices().some(({ kind }) => kind === 'skipped-totals');
    return hasTotals ? { ...this.options, skip_totals: true } : this.options;
  }

  /** The table as the cells so far show it. `whole` says that they are all of the sheet's. */
  settle(hiddenColumns: Uint8Array, whole: boolean): FinalColumns {
    const settled = this.columns.flatMap((column) => column?.settle() ?? []);
    if (whole && settled.length === 0 && this.options.raise_if_empty) {
      throw new ProblemError({ kind: 'empty-sheet', file: this.workbook.file });
    }
    const hidden = settled.filter(({ position }) => hiddenColumns[position]).map(({ column }) => column.name);
    const notices = [
      ...(this.workbook.notices ?? []),
      ...this.layout.notices,
      ...settled.flatMap(({ notices }) => notices),
      ...this.warnings.notices(hidden),
      ...(whole ? unusedOptions(this.options, (name) => this.names.has(name)) : []),
      ...(this.cut ? [] : this.footer.notices()),
    ];
    const learnt = rememberedOf(
      undefined,
      settled.map(({ learnt }) => learnt),
    );
    return { plans: settled.map(({ notices, learnt, ...plan }) => plan), notices, learnt };
  }

  /** Between the values of one column, an empty row is a missing value. False if that reaches `n_rows`. */
  private addNulls(count: number): boolean {
    for (let added = 0; added < count; added++) {
      this.sink.endRow();
      if (++this.rows === this.options.n_rows) return false;
    }
    return true;
  }

  private addColumn(position: number, name: string): SheetColumn {
    this.names.add(name);
    const column = new SheetColumn(
      position,
      name,
      this.layout.lines,
      this.columnOptions(name),
      this.options,
      this.workbook.isUntyped,
    );
    return (this.columns[position] = column);
  }

  /** A column that the first rows did not show is named so that no other column's name changes. */
  private lateColumn(cell: SheetCell): SheetColumn | undefined {
    const dropped = this.options.truncate_ragged_lines === true && this.names.size > 0;
    this.warnings.seeStray(cell, dropped);
    if (dropped) return undefined;
    const { left } = this.layout;
    let name = `column_${cell.column < left ? columnLetters(cell.column) : cell.column - left + 1}`;
    while (this.names.has(name)) name += '_';
    return this.addColumn(cell.column, name);
  }
}
