import type { Candidate, Misfit, Routine, Spelling } from './candidate.ts';
import { parseMoment, precisionOf, type ParsedMoment, shortYearsFirst } from '../../model/notation/moments.ts';
import { datetime, unitOf, timeZoneOf, secondDigitsOf, type DType } from '../../model/dtype.ts';
import type { DayOrder } from '../../model/column.ts';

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
  private readonly formats = new Set<string>();
  private last: { moment: ParsedMoment; length: number } | undefined;
  private precision = 0;
  private farOff: Misfit | undefined;
  /** The first value, while all look as much like `3:45` minutes or a score as like a time of day. */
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
    this.takesSides ||= /^%[dm].%[dm]/.test(format) && date.slice(5, 7) !== date.slice(8);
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
    return { type: this.type ?? this.guessed(), formats: shortYearsFirst(this.formats), order: this.order };
  }

  routine(): Routine {
    if (!this.last || this.terse) return { cells: 'none' };
    const { format, fraction, zone } = this.last.moment;
    const free = this.type && unitOf(this.type) ? secondDigitsOf(this.type) : this.precision > 6 ? 9 : 6;
    const spelt = format
      .replace('%.f', `.${'#'.repeat(Math.min(free, fraction.length)).padEnd(fraction.length, '0')}`)
      .replace('%#z', zone);
    const layout = spelt.replace(/%(.)/g, (field, letter: string) => FIELDS[letter] ?? field);
    if (!layout.includes('%') && layout.length === this.last.length) return { cells: 'layout', layout };
    // Only its length tells `01.02.10` from a version.
    return format.includes('.%y') ? { cells: 'none' } : { cells: 'format', format: spelt };
  }

  private guessed(): DType {
    const moment = this.last?.moment;
    if (!this.widener) return 'Date';
    if (!moment?.date) return 'Time';
    return datetime(this.precision > 6 ? 'ns' : 'us', moment.zone ? 'UTC' : undefined);
  }

  private suits(moment: ParsedMoment): boolean {
    const { type, last } = this;
    if (!type) return !last || (!last.moment.date === !moment.date && !last.moment.zone === !moment.zone);
    if (type === 'Date') return !moment.time;
    if (type === 'Time') return !moment.date;
    if (!moment.date || (moment.zone && !timeZoneOf(type)) || precisionOf(moment) > secondDigitsOf(type)) return false;
    return unitOf(type) !== 'ns' || fitsNanoseconds(moment);
  }
}
