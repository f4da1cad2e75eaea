import type { READ_AS } from '../../model/read-as.ts';
import type { RememberedColumn } from '../../model/remembered.ts';
import { booleanCandidate, type Candidate, type Misfit, type Routine } from './candidate.ts';
import { unguarded } from './guarded.ts';
import { MomentCandidate } from './moment-candidate.ts';
import { AmountCandidate, NumberCandidate } from './number-candidate.ts';
import { isInfinity, isNan, parseNumeral } from '../../model/notation/numbers.ts';
import { parseMoment } from '../../model/notation/moments.ts';
import { unpadded } from './reading.ts';
import { kindOf, type DType } from '../../model/dtype.ts';
import type { DecimalMark, DayOrder } from '../../model/column.ts';

const MARKERS = new Set([
  ...['', 'NA', 'N/A', 'n/a', 'na', 'N.A.', 'n.a.', '#N/A', '<NA>', 'NaT', 'NULL', 'null', 'Null', '(null)', '\\N'],
  ...['None', 'none', 'nil', '-', '--', '–', '—', '?', '.', '..', '...', '…', ':'],
  ...['0000-00-00', '0000-00-00 00:00:00'],
]);

/** Whether unpadded text stands for a missing value, in a column that is not text. */
export const isMarker = (text: string): boolean => MARKERS.has(text) || (text.length <= 4 && isNan(text));

/** What a cell could be in any notation, without regard to its column. */
export function lookOf(cell: string): 'missing' | 'number' | 'moment' | 'boolean' | 'text' {
  const text = unpadded(cell);
  if (isMarker(text)) return 'missing';
  if (!/\d/.test(text)) return /^(true|false)$/i.test(text) ? 'boolean' : isInfinity(text) ? 'number' : 'text';
  if (parseNumeral(text, '.') ?? parseNumeral(text, ',')) return 'number';
  return (parseMoment(text, 'day_first') ?? parseMoment(text, 'month_first')) ? 'moment' : 'text';
}

/** What the user has said of a column, and what the recipe remembers. */
export interface ColumnOptions {
  type?: DType;
  as: (typeof READ_AS)[number][];
  mark?: DecimalMark;
  nulls: string[];
  dates: boolean;
  /** The column's text is wanted unchanged. */
  verbatim: boolean;
  /** The file's separator, which hints at its decimal mark. */
  separator?: string;
  remembered: RememberedColumn;
}

export const isTypeAsked = ({ type, as }: ColumnOptions): boolean =>
  type !== undefined || as.some((choice) => choice === 'number' || choice === 'decimal');

export const isOrder = (choice: string): choice is DayOrder => choice.endsWith('_first');

function candidatesFor({ type, as, mark, dates, remembered }: ColumnOptions): Candidate[] {
  const chosenMark = as.findLast((choice) => choice.startsWith('decimal_'));
  const given = chosenMark ? (chosenMark === 'decimal_point' ? '.' : ',') : mark;
  // An integer column must not take `1.234` for a thousand unasked.
  const only = given ?? (type && kindOf(type) === 'integer' ? (remembered.mark ?? '.') : undefined);
  const marks: DecimalMark[] = only ? [only] : ['.', ','];
  const order = as.findLast(isOrder);
  const orders: DayOrder[] = order ? [order] : ['day_first', 'month_first'];
  const amounts = as.findLast((choice) => choice === 'number' || choice === 'decimal');

  if (amounts && !type) return marks.map((each) => new AmountCandidate(each, amounts));
  const numbers = marks.map((each) => new NumberCandidate(each, type));
  const moments = orders.map((each) => new MomentCandidate(each, type));
  if (!type) return [...numbers, ...(dates || order ? moments : []), booleanCandidate(false)];
  if (kindOf(type) === 'text') return [];
  if (type === 'Boolean') return [booleanCandidate(true)];
  return ['date', 'time', 'datetime'].includes(kindOf(type)) ? moments : numbers;
}

const MOST_REMEMBERED = 4096;
const MOST_MARKERS = 64;

/** Finds how to read one column, by dropping each candidate that a value does not fit. */
export class ColumnGuess {
  /** Empty once the column is text. */
  candidates: Candidate[];
  hasValues = false;
  padded = false;
  /** A cell is written as `="00123"`, which is text unless a type is asked for. */
  guarded = false;
  /** Its first cells suggest that points separate thousands. */
  partsThousands = false;
  /** The value that made it text. */
  misfit: Misfit | undefined;
  readonly markers = new Set<string>();
  /** Dates repeat, and are slow to parse. */
  private readonly known = new Set<string>();

  /** A `firm` column keeps its type, and leaves a cell that does not fit to the caller. */
  constructor(
    readonly columnOptions: ColumnOptions,
    readonly firm = isTypeAsked(columnOptions),
  ) {
    this.candidates = candidatesFor(columnOptions);
  }

  /** False for a cell that a firm column cannot hold. */
  see(cell: string, line: number): boolean {
    const { candidates } = this;
    const first = candidates[0];
    if (!first || this.columnOptions.nulls.includes(cell)) return true;
    const dated = first instanceof MomentCandidate;
    if (dated && this.known.has(cell)) return true;
    const content = unguarded(cell);
    this.guarded ||= content !== cell;
    const text = unpadded(this.firm ? content : cell);
    if (isMarker(text) && (this.markers.size < MOST_MARKERS || this.markers.has(cell))) {
      this.markers.add(cell);
      return true;
    }
    const fitting = candidates.filter((candidate) => candidate.take(text, line));
    if (fitting.length > 0) {
      this.candidates = fitting;
      this.hasValues = true;
      this.padded ||= text.length < content.length;
      // A longer string would be a slice that keeps its whole chunk alive.
      if (dated && cell.length <= 12 && this.known.size < MOST_REMEMBERED) this.known.add(cell);
      return true;
    }
    if (this.firm) return false;
    this.ruleOut({ value: cell, line });
    return true;
  }

  /** Makes the column text, because of a value that fits by itself but not among the others. */
  ruleOut(misfit: Misfit): void {
    [this.misfit, this.candidates] = [misfit, []];
  }

  routine(): Routine {
    const [first, rival] = this.candidates.map((candidate) => candidate.routine());
    if (!first) return { cells: 'all' };
    if (!this.hasValues) return { cells: 'none' };
    if (!rival || JSON.stringify(first) === JSON.stringify(rival)) return first;
    return { cells: first.cells === 'decimals' ? 'integers' : 'none' };
  }
}
