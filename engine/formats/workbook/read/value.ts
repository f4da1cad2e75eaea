import { MINUS, NINE, POINT, ZERO } from './ascii.ts';
import type { SheetCell } from './cell.ts';
import { clockText, dateText, datetimeText, DAY_MS, instantOf, isFalseLeapDay, parseIso } from './moments.ts';
import { GENERAL, type NumberFormat } from './number-formats.ts';
import type { FormatKind } from '../../../model/number-format.ts';

/** What one cell holds. A `long` integer fits 64 bits, but a float would round it. */
export type CellKind =
  'integer' | 'long' | 'float' | 'boolean' | 'date' | 'datetime' | 'time' | 'duration' | 'text' | 'error' | 'nothing';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const EXACT_DIGITS = 15;
const MOST_DURATION_DAYS = 100_000;

/** How many digits follow the point of a number that is already in its shortest spelling, else -1. */
export function plainDecimals(bytes: Buffer, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let point = -1;
  if (first === end || end - first > EXACT_DIGITS) return -1;
  for (let at = first; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte === POINT && point < 0) point = at;
    else if (byte < ZERO || byte > NINE) return -1;
  }
  if (point < 0) return bytes[first] !== ZERO || end - start === 1 ? 0 : -1;
  if (point === first || point === end - 1 || bytes[end - 1] === ZERO) return -1;
  return bytes[first] !== ZERO || point === first + 1 ? end - point - 1 : -1;
}

/** Says what a cell holds, and spells it. One reader serves all cells, so its fields describe the last cell read. */
export class ValueReader {
  /** The value's text, or undefined where the cell's own bytes are that text. A duration reads `36:00:00`. */
  spelt: string | undefined;
  format = GENERAL;
  /** What the sheet shows for a whole number, where its format makes a code of it, such as `00731`. */
  code: string | undefined;
  /** As in `Workbook`. */
  readonly date1904: boolean;
  readonly isUntyped: boolean;

  /** A time of day that lies outside the day is a duration, if it is fewer than `durationDays` from zero. */
  constructor(
    private readonly formats: NumberFormat[],
    { date1904, isUntyped = false }: { date1904: boolean; isUntyped?: boolean },
    private readonly durationDays = 366,
  ) {
    [this.date1904, this.isUntyped] = [date1904, isUntyped];
  }

  /** A shared string must have been looked up. */
  read(cell: SheetCell): CellKind {
    this.spelt = this.code = undefined;
    if (cell.stored === 'text' || cell.stored === 'shared') return cell.start === cell.end ? 'nothing' : 'text';
    this.format = this.formats[cell.style] ?? GENERAL;
    if (cell.stored === 'number') return this.number(cell);
    if (cell.stored === 'boolean') return this.boolean(cell.text().trim().toLowerCase());
    if (cell.stored === 'iso') return this.iso(cell);
    return cell.stored === 'error' ? 'error' : 'nothing';
  }

  private spell(holds: CellKind, text: string): CellKind {
    this.spelt = text;
    return holds;
  }

  private boolean(text: string): CellKind {
    if (text === '0' || text === 'false') return this.spell('boolean', 'false');
    return text === '1' || text === '-1' || text === 'true' ? this.spell('boolean', 'true') : 'text';
  }

  private number(cell: SheetCell): CellKind {
    const { shows, asCode } = this.format;
    const decimals = plainDecimals(cell.bytes, cell.start, cell.end);
    if (decimals >= 0 && shows === 'number' && !asCode) return decimals === 0 ? 'integer' : 'float';

    const text = decimals >= 0 ? '' : cell.text().trim();
    const value = decimals >= 0 ? plainValue(cell, decimals) : NUMBER.test(text) ? Number(text) : NaN;
    if (!Number.isFinite(value)) return text ? 'text' : 'nothing';
    const moment = shows === 'number' ? undefined : this.moment(value, shows);
    if (moment) return moment;
    const shortest = String(value);
    if (text.length > EXACT_DIGITS && text !== shortest && /^-?[1-9]\d*$/.test(text)) {
      const fits = text.length <= 20 && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
      if (fits || Number(text.slice(EXACT_DIGITS + 2)) !== 0) return this.spell(fits ? 'long' : 'text', text);
    }
    if (!Number.isInteger(value) || Math.abs(value) >= 2 ** 63) return this.spell('float', shortest);
    const code = value >= 0 ? asCode?.(value) : undefined;
    if (code !== shortest) this.code = code;
    return this.spell('integer', shortest);
  }

  private moment(serial: number, shows: FormatKind): CellKind | undefined {
    const span = Math.round(serial * DAY_MS);
    const withinDay = span >= 0 && span < DAY_MS;
    if (shows === 'duration' || (shows === 'time' && !withinDay && Math.abs(serial) < this.durationDays)) {
      return Math.abs(serial) < MOST_DURATION_DAYS ? this.spell('duration', clockText(span)) : undefined;
    }
    // The 1900 system has no day 0.
    if (withinDay && (shows === 'time' || !this.date1904)) return this.spell('time', clockText(span));
    if (isFalseLeapDay(serial, this.date1904)) {
      const clock = span % DAY_MS === 0 && shows === 'date' ? '' : ` ${clockText(span % DAY_MS)}`;
      return this.spell('text', `1900-02-29${clock}`);
    }
    const instant = instantOf(serial, this.date1904);
    return Number.isNaN(instant) ? undefined : this.instant(instant, shows === 'date');
  }

  private instant(instant: number, showsNoTime: boolean): CellKind {
    if (showsNoTime && instant % DAY_MS === 0) return this.spell('date', dateText(instant));
    return this.spell('datetime', datetimeText(instant));
  }

  private iso(cell: SheetCell): CellKind {
    const text = cell.text().trim();
    const { shows } = this.format;
    const parsed = parseIso(text);
    if (!parsed) return this.number(cell);
    if ('instant' in parsed) return this.instant(parsed.instant, shows === 'date' || shows === 'number');
    const isTime = shows !== 'duration' && !text.includes('P') && parsed.span < DAY_MS;
    return this.spell(isTime ? 'time' : 'duration', clockText(parsed.span));
  }
}

/** Exact, because both the digits and the power of ten are. */
export function plainValue({ bytes, start, end }: SheetCell, decimals: number): number {
  let digits = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte >= ZERO) digits = digits * 10 + byte - ZERO;
  }
  return (bytes[start] === MINUS ? -digits : digits) / (TENS[decimals] as number);
}

const TENS = Array.from({ length: EXACT_DIGITS }, (_, power) => Number(`1e${power}`));

export const valueText = (reader: ValueReader, cell: SheetCell): string => reader.spelt ?? cell.text();
