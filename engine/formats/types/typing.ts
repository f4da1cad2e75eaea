import { isNumeric, type Cell, type DecimalMark } from '../../model/column.ts';
import { ProblemError, type Problem } from '../../model/problem.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { advise, excerpt, readAs, widened, widening } from './advice.ts';
import type { Misfit, Routine } from './candidate.ts';
import { ColumnGuess, isTypeAsked, type ColumnOptions } from './guess.ts';
import type { Reading } from './reading.ts';
import {
  adviceOnDays,
  cellsIn,
  guessFrom,
  monthsIn,
  ruleOutLookalikes,
  withYearDoubt,
  type YearDoubt,
} from './sample.ts';
import { isAmbiguous, settleColumn, sidesShown, type Evidence, type FinalReading, type Side } from './settle.ts';
import { columnOptionsIn } from './column-options.ts';
import { kindOf, typeName } from '../../model/dtype.ts';
import { notationOf, notedReadings, OPPOSITE, sidesOf, textNotation, type TextNotation } from './notations.ts';
import { agreed, firstOf } from '../../model/notation/notation.ts';
import { rememberedOf, type Remembered } from '../../model/remembered.ts';
import { recalled, notationChange } from './recall.ts';
import { firstValues, withDecimals } from './decimals.ts';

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
  learnt: Remembered;
}

interface Typed {
  name: string;
  asked: ColumnOptions;
  guess: ColumnGuess;
  /** Its type must hold on every row. Otherwise it is left as text. */
  proven: boolean;
  /** The reading after the sample, and any notice about the sample. */
  early?: { reading: Reading; advice?: Problem; text?: TextNotation };
  /** Its dates could also be read with the year at the other end. */
  yearDoubt?: YearDoubt;
  /** Its first cells, unless it is plainly text. */
  first?: string[];
  nulled?: { count: number; first: Misfit };
}

const ADVISED_ROWS = 100;
const DAYS_JUDGED = 20;

const isEmpty = ({ hasValues, misfit }: ColumnGuess): boolean => !hasValues && !misfit;

/** Amounts of money stay text, but still show the file's decimal mark. */
const markOfMoney = ({ early }: Typed): DecimalMark | undefined =>
  early?.advice?.kind === 'amounts-as-text' ? early.text?.shown.mark : undefined;

/** Finds the types of a table's text cells: provisionally from a sample, and for good once it has seen every cell. */
export class Typing {
  private readonly columns: Typed[] = [];
  private readonly columnOptions: (name: string) => ColumnOptions;
  private readonly prove?: ReadonlySet<string>;

  /** With `prove`, only the columns that it names are looked at after the sample. */
  constructor(
    names: readonly string[],
    sample: readonly Row[],
    private readonly options: ReadOptions,
    prove?: readonly string[],
  ) {
    this.columnOptions = columnOptionsIn(options);
    this.prove = prove && new Set(prove.map((name) => name.toLowerCase()));
    for (const name of names) this.addColumn(name);
    this.columns.forEach((column, at) => Object.assign(column, guessFrom(sample, at, column.asked)));
    const lookalikes = ruleOutLookalikes(this.columns, sample);
    const { evidenceFor } = this.evidence();
    this.columns.forEach((column, at) => {
      const advice = lookalikes[at];
      if (advice) column.early = { reading: { type: 'String', nulls: [] }, advice };
      else this.closeSample(column, evidenceFor(column), sample, at);
      if (column.guess.candidates.length > 0 || column.early?.advice) column.first = firstValues(sample, at);
    });
  }

  addColumn(name: string): void {
    const asked = this.columnOptions(name);
    const guess = new ColumnGuess(asked);
    this.columns.push({
      name,
      asked,
      guess,
      proven: guess.firm || (this.prove?.has(name.toLowerCase()) ?? true),
    });
  }

  /** False for a cell that must become null, under `ignore_errors`. */
  see(at: number, cell: string, line: number): boolean {
    const column = this.columns[at];
    if (!column?.proven || column.guess.see(cell, line)) return true;
    const first = { value: excerpt(cell), line };
    if (!this.options.ignore_errors) {
      const { type } = column.guess.columnOptions;
      const fixes = [...widening(column.name, type, cell), readAs(column.name, 'String')];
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

  /** Whether a proven column's reading depends on what the unproven ones would show. */
  needsEveryColumn(): boolean {
    const { columns } = this;
    return columns.some(({ proven }) => !proven) && columns.some(({ proven, guess }) => proven && isAmbiguous(guess));
  }

  /** The types of the cells seen so far. */
  settle(): Types {
    const { shown, evidenceFor } = this.evidence();
    const settled = this.columns.map((column) => this.finalOf(column, evidenceFor(column)));
    const noted = this.columns.map((column, at) => ({
      reading: settled[at]?.reading as Reading,
      options: column.guess.columnOptions,
      sides: sidesShown([column.guess]),
      text: column.early?.text,
      recalled: evidenceFor(column).recalled,
    }));
    const readings = notedReadings(noted, shown).map((reading, at) =>
      this.columns[at]?.proven ? withDecimals(reading, this.columns[at].first) : reading,
    );
    const kept = sidesOf(this.options.remembered).filter((side) => !shown.has(OPPOSITE[side]));
    const file = notationOf([...shown, ...kept]);
    const learnt = this.columns.map(({ name, asked, guess }, at) => {
      const [{ type, notation }, side] = [readings[at] as Reading, settled[at]?.side];
      const isKnown = !isTypeAsked(asked) && (!isEmpty(guess) || asked.remembered.type === typeName(type));
      return { name, type: isKnown ? typeName(type) : undefined, ...firstOf(side && notationOf([side]), notation) };
    });
    return {
      readings,
      notices: settled.flatMap(({ notices }) => notices),
      decimalComma: this.options.decimal_comma ?? file?.mark === ',',
      learnt: rememberedOf(file, learnt),
    };
  }

  /** A column keeps its remembered side, unless another column now proves the opposite side and did not before. */
  private evidence(): { shown: Set<Side>; evidenceFor: (column: Typed) => Evidence } {
    const shown = sidesShown(this.columns.map(({ guess }) => guess));
    if (!shown.has('decimal_point') && !shown.has('decimal_comma'))
      for (const side of sidesOf({ mark: agreed(this.columns.map(markOfMoney)) })) shown.add(side);
    const news = new Set(
      this.columns.flatMap((column) =>
        [...sidesShown([column.guess]), ...sidesOf({ mark: markOfMoney(column) })].filter(
          (side) => !sidesOf(column.asked.remembered).includes(side),
        ),
      ),
    );
    const evidenceFor = ({ asked }: Typed): Evidence => ({
      shown,
      recalled: sidesOf(asked.remembered).filter((side) => !news.has(OPPOSITE[side])),
    });
    return { shown, evidenceFor };
  }

  private closeSample(column: Typed, evidence: Evidence, sample: readonly Row[], at: number): void {
    const { name, guess } = column;
    const { reading, misfit, side } = settleColumn(guess, name, evidence);
    const cells = cellsIn(misfit ? sample.slice(0, ADVISED_ROWS) : [], at).filter(
      ({ value }) => !guess.columnOptions.nulls.includes(value),
    );
    const isAskedText = guess.firm && kindOf(reading.type) === 'text';
    const text = isAskedText
      ? monthsIn(sample.slice(0, ADVISED_ROWS), at)
      : misfit && textNotation(cells.map(({ value }) => value));
    column.early = { reading, advice: misfit && !guess.guarded ? advise(name, cells, misfit) : undefined, text };
    if (!guess.firm && isNumeric(kindOf(reading.type)))
      column.early.advice = adviceOnDays(name, sample.slice(0, DAYS_JUDGED), at, column.asked);
    if (!this.options.ignore_errors || guess.firm) return;
    // As in Polars, ignoring errors holds a column to the type that the sample gave it.
    const { type } = this.finalOf({ ...column, proven: true }, evidence).reading;
    if (kindOf(type) === 'text') return;
    const { mark = '.', order } = firstOf(side && notationOf([side]), notationOf(evidence.recalled)) ?? {};
    column.guess = new ColumnGuess({ ...guess.columnOptions, type, mark, as: order ? [order] : [] });
    column.proven = true;
  }

  private finalOf(column: Typed, evidence: Evidence): Pick<FinalReading, 'reading' | 'side' | 'notices'> {
    const { name, guess, asked, proven } = column;
    const neverMissing = this.options.missing_utf8_is_empty_string ?? this.options.lines;
    const guarded = guess.guarded && !asked.verbatim ? { guarded: true } : {};
    if (!proven) return { reading: { type: 'String', nulls: asked.nulls, neverMissing, ...guarded }, notices: [] };
    const was = isTypeAsked(asked) ? undefined : asked.remembered.type;
    const staysText = was === 'String' && asked.as.length === 0;
    const found = this.readingOf(column, staysText ? { ...evidence, recalled: [] } : evidence);
    const { reading, notices } = recalled(
      name,
      was === 'String' && !staysText ? undefined : was,
      { ...found, isEmpty: isEmpty(guess) },
      { given: asked.nulls, markers: guess.markers },
    );
    const isText = kindOf(reading.type) === 'text';
    const side = isText ? undefined : found.side;
    const turned = notationChange(name, asked, side ?? sidesOf({ mark: markOfMoney(column) })[0]);
    return {
      reading: { ...reading, ...(isText && { neverMissing }), ...guarded },
      side,
      notices: [...turned, ...notices.map((notice) => withYearDoubt(notice, column.yearDoubt, side))],
    };
  }

  private readingOf({ name, guess, early, nulled }: Typed, evidence: Evidence): FinalReading {
    const final = settleColumn(guess, name, evidence);
    const { reading, misfit, notices } = final;
    const was = kindOf(early?.reading.type ?? 'String');
    if (misfit && was !== 'text') notices.push(widened(name, misfit));
    else if (early?.advice && (misfit || was !== 'text')) notices.push(early.advice);
    if (was !== 'text' && kindOf(reading.type) !== 'text' && was !== kindOf(reading.type)) {
      const cause = guess.candidates[0]?.widener;
      if (cause) notices.push({ kind: 'widened-column', column: name, ...cause, to: typeName(reading.type) });
    }
    if (nulled) notices.push({ kind: 'nulled-cells', column: name, count: nulled.count, ...nulled.first });
    return final;
  }
}
