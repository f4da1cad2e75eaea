import { columnLetters } from '../../../model/areas.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { rememberedOf, type Remembered } from '../../../model/remembered.ts';
import type { ColumnOptions } from '../../types/guess.ts';
import { columnOptionsIn } from '../../types/column-options.ts';
import type { SheetCell } from './cell.ts';
import { SheetColumn, type SheetColumnPlan, type RowSink } from './column.ts';
import type { SheetLayout } from './layout.ts';
import { MOST_COLUMNS } from './limits.ts';
import { SheetWarnings } from './warnings.ts';
import type { SheetCellSink } from './scan.ts';
import { holdsZero } from './stand-ins.ts';
import { isShortText, isTotalsLabel } from './totals.ts';
import type { ValueReader } from './value.ts';
import type { Workbook } from './workbook.ts';

export interface FinalColumns {
  plans: SheetColumnPlan[];
  notices: Problem[];
  learnt: Remembered;
}

/** Turns a sheet's cells into the rows of its table. Empty columns are left out, and so are empty rows if it has several. */
export class SheetTable implements SheetCellSink {
  rows = 0;
  /** `n_rows` has been reached, with more to come. */
  cut = false;
  private readonly columns = new Array<SheetColumn | undefined>(MOST_COLUMNS).fill(undefined);
  private readonly names: Set<string>;
  private readonly columnOptions: (name: string) => ColumnOptions;
  private readonly options: ReadOptions;
  private readonly oddities: SheetWarnings;
  private row = 0;
  /** Under `skip_totals`, the cells of the totals since the last other row. They are data if another follows. */
  private readonly held: [cell: SheetCell, hidden: boolean][] = [];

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
    this.oddities = new SheetWarnings(layout);
    for (const [position, name] of layout.names) this.addColumn(position, name);
  }

  /** A shared string must have been looked up. */
  cell(cell: SheetCell, hidden: boolean): boolean {
    if (cell.row < this.layout.firstRow) return false;
    if (!this.options.skip_totals || cell.row === this.row) return this.take(cell, hidden);
    if (this.reader.read(cell) === 'nothing' && cell.stored !== 'uncomputed') return false;
    if (cell.row === this.held.at(-1)?.[0].row || (isShortText(cell) && isTotalsLabel(cell.text()))) {
      this.held.push([cell.copy(), hidden]);
      return false;
    }
    return this.held.splice(0).some((held) => this.take(...held)) || this.take(cell, hidden);
  }

  private take(cell: SheetCell, hidden: boolean): boolean {
    const { reader, oddities } = this;
    const holds = reader.read(cell);
    if (holds === 'nothing' && cell.stored !== 'uncomputed') return false;
    if (cell.row !== this.row) {
      if (this.rows === this.options.n_rows) return (this.cut = true);
      const last = this.row;
      this.endRow();
      if (last > 0 && this.names.size === 1 && !this.addNulls(cell.row - last - 1)) return (this.cut = true);
      this.row = cell.row;
      this.rows++;
      oddities.seeRow(cell, hidden);
    }
    const standIn = cell.formula && this.standIns && holdsZero(cell);
    if (cell.formula) oddities.seeFormula(cell, standIn);
    const column = this.columns[cell.column] ?? this.lateColumn(cell);
    if (holds !== 'nothing' && !standIn) column?.put(cell, holds, reader, this.sink);
    return false;
  }

  merge(range: string): void {
    this.oddities.seeMerge(range);
  }

  /** The column of each label of the totals that are left out. */
  totalsLabels(): number[] {
    return this.held.flatMap(([{ row, column }], at) => (this.held[at - 1]?.[0].row === row ? [] : column));
  }

  /** Must follow the last cell. */
  endRow(): void {
    if (this.row > 0) this.sink.endRow();
    this.row = 0;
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
      ...this.oddities.notices(hidden, whole && !this.cut ? this.rows : undefined),
      ...(whole ? this.unusedOptions() : []),
      ...(whole && this.lacksTotals() ? [{ kind: 'no-totals-row' } as const] : []),
    ];
    const learnt = rememberedOf(
      undefined,
      settled.map(({ learnt }) => learnt),
    );
    return { plans: settled.map(({ notices, learnt, ...plan }) => plan), notices, learnt };
  }

  private lacksTotals(): boolean {
    return this.options.skip_totals === true && !this.cut && this.rows > 0 && this.held.length === 0;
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
    this.oddities.seeStray(cell, dropped);
    if (dropped) return undefined;
    const { left } = this.layout;
    let name = `column_${cell.column < left ? columnLetters(cell.column) : cell.column - left + 1}`;
    while (this.names.has(name)) name += '_';
    return this.addColumn(cell.column, name);
  }

  private unusedOptions(): Problem[] {
    return (['schema_overrides', 'null_values', 'read_as'] as const).flatMap((option) =>
      (this.options[option] ?? []).flatMap(({ column }): Problem[] =>
        column === undefined || this.names.has(column) ? [] : [{ kind: 'unused-option', option, column }],
      ),
    );
  }
}
