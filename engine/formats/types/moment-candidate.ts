import type { Candidate, Misfit, Routine, Spelling } from './candidate.ts';
import { parseMoment, precisionOf, type ParsedMoment, shortYearsFirst } from '../../model/notation/moments.ts';
import { datetime, unitOf, timeZoneOf, secondDigitsOf, type DType } from '../../model/dtype.ts';
import type { DayOrder } from '../../model/column.ts';
import { fullOffset, zoneAt } from '../../model/zones.ts';

const FIELDS: Record<string, string> = { Y: 'yy##', y: '##', m: 'mm', d: 'dd', H: 'hh', M: 'ss', S: 'ss' };
/** Each format costs a pass over the column. */
const MOST_FORMATS = 12;

const fitsNanoseconds = ({ date }: ParsedMoment): boolean => date === '' || (date > '1678' && date < '2262');

/** Dates, times of day or datetimes, with one order of day and month. */
export class MomentCandidate implements Candidate {
  takesSides = false;
  widener: Misfit | undefined;
  /** The first value with a two-digit year. */
  shortYear: string | undefined;
  /** The offsets from UTC that it has met. */
  readonly offsets = new Set<string>();
  private readonly months = new Set<string>();
  private readonly formats = new Set<string>();
  private last: { moment: ParsedMoment; length: number } | undefined;
  private precision = 0;
  private farOff: Misfit | undefined;
  /** The first value, for as long as all are as short as `3:45`, which may be minutes or a score and not a time of day. */
  private terse: Misfit | undefined;

  constructor(
    readonly order: DayOrder,
    private readonly type?: DType,
  ) {}

  take(text: string, line: number): boolean {
    const moment = parseMoment(text, this.order);
    if (!moment || !this.suits(moment)) return false;
    const { date, time, format } = moment;
    if (!this.formats.has(format)) {
      if (this.formats.size === MOST_FORMATS) return false;
      this.formats.add(format);
      if (format.includes('%y')) this.shortYear ??= text;
    }
    this.takesSides ||= format.startsWith('%y') || (/^%[dm].%[dm]/.test(format) && date.slice(5, 7) !== date.slice(8));
    if (moment.foreign) this.months.add(moment.foreign);
    if (moment.zone && moment.zone !== this.last?.moment.zone) this.offsets.add(fullOffset(moment.zone));
    if (time) this.widener ??= { value: text, line };
    this.precision = Math.max(this.precision, precisionOf(moment));
    if (!fitsNanoseconds(moment)) this.farOff ??= { value: text, line };
    if (text.length > 4) this.terse = undefined;
    else if (!this.last) this.terse = { value: text, line };
    this.last = { moment, length: text.length };
    return true;
  }

  verdict(): Spelling | Misfit {
    const flaw = this.terse ?? (this.precision > 6 ? this.farOff : undefined);
    if (flaw && !this.type) return flaw;
    const months = this.months.size > 0 && { months: [...this.months].sort() };
    return { type: this.type ?? this.guessed(), formats: shortYearsFirst(this.formats), order: this.order, ...months };
  }

  routine(): Routine {
    if (!this.last || this.terse) return { cells: 'none' };
    const { format, fraction, zone } = this.last.moment;
    if (/[^ -~]/.test(format)) return { cells: 'none' };
    const free = this.type && unitOf(this.type) ? secondDigitsOf(this.type) : this.precision > 6 ? 9 : 6;
    const spelt = format
      .replace('%.f', `.${'#'.repeat(Math.min(free, fraction.length)).padEnd(fraction.length, '0')}`)
      .replace('%#z', zone);
    const layout = spelt.replace(/%(.)/g, (field, letter: string) => FIELDS[letter] ?? field);
    if (!layout.includes('%') && layout.length === this.last.length) return { cells: 'layout', layout };
    // Only its length tells `01.02.10` from a version.
    return /\.%y|^%y/.test(format) ? { cells: 'none' } : { cells: 'format', format: spelt };
  }

  private guessed(): DType {
    const moment = this.last?.moment;
    if (!this.widener) return 'Date';
    if (!moment?.date) return 'Time';
    const [offset, rival] = this.offsets;
    return datetime(this.precision > 6 ? 'ns' : 'us', offset && ((!rival && zoneAt(offset)) || 'UTC'));
  }

  private suits(moment: ParsedMoment): boolean {
    const { type, last } = this;
    if (!type) return !last || (!last.moment.date === !moment.date && !last.moment.zone === !moment.zone);
    if (type === 'Date') return !moment.time;
    if (type === 'Time') return !moment.date;
    if (!moment.date || (moment.zone && !timeZoneOf(type)) || precisionOf(moment) > secondDigitsOf(type)) return false;
    // Polars would take `Z` for mere text, and the clock for the zone's own.
    if ((timeZoneOf(type) ?? 'UTC') !== 'UTC' && !/^[-+]/.test(moment.zone)) return false;
    return unitOf(type) !== 'ns' || fitsNanoseconds(moment);
  }
}
