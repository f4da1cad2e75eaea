import type { Cell } from '../../model/column.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { advise, excerpt, widened } from './advice.ts';
import type { Misfit, Routine } from './candidate.ts';
import { ColumnGuess, type ColumnOptions } from './guess.ts';
import type { Reading } from './reading.ts';
import { isTorn, settleColumn, sidesShown, type Side } from './settle.ts';
import { columnOptionsIn } from './column-options.ts';
import { kindOf, typeName } from '../../model/dtype.ts';
import { notedReadings, textNotation, type TextNotation } from './notations.ts';
import { agreed } from '../../model/notation/notation.ts';

export interface Row {
  cells: Cell[];
  /** Where it starts, counted from 1. */
  line: number;
}

export interface Types {
  readings: Reading[];
  notices: Problem[];
  /** The file's fractions have a comma, and none has a point. */
  decimalComma: boolean;
}

interface Typed {
  name: string;
  guess: ColumnGuess;
  /** Its type must hold on every row. Otherwise it is left as text. */
  proven: boolean;
  /** The type after the sample, and the notice that the sample gave cause for. */
  early?: { reading: Reading; advice?: Problem; text?: TextNotation };
  nulled?: { count: number; first: Misfit };
}

const ADVISED_ROWS = 100;

/** Finds the types of a table's text cells: provisionally from a sample, and for good once it has seen every cell. */
export class Typing {
  private readonly columns: Typed[] = [];
  private readonly columnOptions: (name: string) => ColumnOptions;

  /** With `prove`, only the columns that it names are looked at after the sample. */
  constructor(
    names: readonly string[],
    sample: readonly Row[],
    private readonly options: ReadOptions,
    private readonly prove?: readonly string[],
  ) {
    this.columnOptions = columnOptionsIn(options);
    for (const name of names) this.addColumn(name);
    this.columns.forEach(({ guess }, at) => {
      for (const { cells, line } of sample) if (typeof cells[at] === 'string') guess.see(cells[at], line);
    });
    const shown = this.shown();
    this.columns.forEach((column, at) => this.closeSample(column, shown, sample, at));
  }

  addColumn(name: string): void {
    const guess = new ColumnGuess(this.columnOptions(name));
    this.columns.push({ name, guess, proven: guess.firm || (this.prove?.includes(name) ?? true) });
  }

  /** False for a cell that must become null, under `ignore_errors`. */
  see(at: number, cell: string, line: number): boolean {
    const column = this.columns[at];
    if (!column?.proven || column.guess.see(cell, line)) return true;
    const first = { value: excerpt(cell), line };
    if (!this.options.ignore_errors) {
      const { type } = column.guess.columnOptions;
      const fixes = [{ label: 'Read what does not fit as null', options: { ignore_errors: true } }];
      const wanted = type ? typeName(type) : 'a number';
      throw new ProblemError({ kind: 'misfit-cell', column: column.name, ...first, type: wanted, fixes });
    }
    (column.nulled ??= { count: 0, first }).count++;
    return false;
  }

  /** Sees every cell of a row, and nulls in place those that must be. */
  seeRow({ cells, line }: Row): void {
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (typeof cell === 'string' && !this.see(at, cell, line)) cells[at] = null;
    }
  }

  routine(at: number): Routine {
    const column = this.columns[at];
    return column?.proven ? column.guess.routine() : { cells: 'all' };
  }

  /** Whether a proven column's reading hangs on what the unproven ones would show. */
  needsEveryColumn(): boolean {
    const { columns } = this;
    return columns.some(({ proven }) => !proven) && columns.some(({ proven, guess }) => proven && isTorn(guess));
  }

  /** The types of the cells seen so far. */
  settle(): Types {
    const shown = this.shown();
    const notices: Problem[] = [];
    const readings = this.columns.map((column) => {
      const reading = column.proven ? this.readingOf(column, shown, notices) : undefined;
      if (reading && kindOf(reading.type) !== 'text') return reading;
      const neverMissing = this.options.missing_utf8_is_empty_string ?? this.options.lines;
      return { type: 'String' as const, nulls: column.guess.columnOptions.nulls, ...reading, neverMissing };
    });
    const decimalComma = this.options.decimal_comma ?? (shown.has('decimal_comma') && !shown.has('decimal_point'));
    const noted = this.columns.map(({ guess, early }, at) => ({
      reading: readings[at] as Reading,
      options: guess.columnOptions,
      sides: sidesShown([guess]),
      text: early?.text,
    }));
    return { readings: notedReadings(noted, shown), notices, decimalComma };
  }

  private shown(): Set<Side> {
    const shown = sidesShown(this.columns.map(({ guess }) => guess));
    if (shown.has('decimal_point') || shown.has('decimal_comma')) return shown;
    // Money stays text, but shows the mark all the same.
    const mark = agreed(
      this.columns.map(({ early }) => (early?.advice?.kind === 'amounts-as-text' ? early.text?.shown.mark : undefined)),
    );
    return mark ? shown.add(mark === '.' ? 'decimal_point' : 'decimal_comma') : shown;
  }

  private closeSample(column: Typed, shown: Set<Side>, sample: readonly Row[], at: number): void {
    const { name, guess } = column;
    const { reading, misfit } = settleColumn(guess, name, shown);
    const cells = (misfit ? sample.slice(0, ADVISED_ROWS) : []).flatMap(({ cells: { [at]: value }, line }) =>
      typeof value === 'string' && !guess.columnOptions.nulls.includes(value) ? [{ value, line }] : [],
    );
    const text = misfit && textNotation(cells.map(({ value }) => value));
    column.early = { reading, advice: misfit && advise(name, cells, misfit), text };
    if (!this.options.ignore_errors || guess.firm || kindOf(reading.type) === 'text') return;
    // As in Polars, ignoring errors holds a column to the type that the sample gave it.
    const mark = reading.swaps?.some(([, to]) => to === '.') ? ',' : '.';
    const as = reading.order && (isTorn(guess) || guess.candidates.length === 1) ? [reading.order] : [];
    column.guess = new ColumnGuess({ ...guess.columnOptions, type: reading.type, mark, as });
    column.proven = true;
  }

  private readingOf({ name, guess, early, nulled }: Typed, shown: Set<Side>, notices: Problem[]): Reading {
    const { reading, misfit, notices: own } = settleColumn(guess, name, shown);
    const was = kindOf(early?.reading.type ?? 'String');
    notices.push(...own);
    if (misfit && was !== 'text') notices.push(widened(name, misfit));
    else if (misfit && early?.advice) notices.push(early.advice);
    else if (was !== 'text' && kindOf(reading.type) !== 'text' && was !== kindOf(reading.type)) {
      const cause = guess.candidates[0]?.widener;
      if (cause) notices.push({ kind: 'widened-column', column: name, ...cause, to: typeName(reading.type) });
    }
    if (nulled) notices.push({ kind: 'nulled-cells', column: name, count: nulled.count, ...nulled.first });
    return reading;
  }
}
