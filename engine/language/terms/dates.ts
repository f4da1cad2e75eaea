import { timeZoneOf } from '../../model/dtype.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Node } from '../syntax/tree.ts';
import { at, py } from './python.ts';
import { Term } from './term.ts';

const DAY = String.raw`(\d{4})[-/](\d\d?)[-/](\d\d?)`;
const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,6}))?)?`;

/** Hour, minute, second and microsecond, without the zeros at the end. */
function clockOf([hour, minute, second, fraction]: (string | undefined)[]): bigint[] {
  const parts = [hour, minute, second, fraction?.padEnd(6, '0')].map((part) => BigInt(part ?? 0));
  return parts.slice(0, parts.findLastIndex((part) => part > 0n) + 1);
}

const zoneOf = ({ dtype }: Term): string | undefined => dtype && timeZoneOf(dtype);

function momentOf(text: string, beside: Term): Node | undefined {
  if (beside.kind === 'time') {
    const parts = new RegExp(`^${CLOCK}$`).exec(text);
    return parts ? py`time(${clockOf(parts.slice(1))})` : undefined;
  }
  const parts = new RegExp(`^${DAY}(?:[ T]${CLOCK})?$`).exec(text);
  if (!parts) return undefined;
  const numbers = [...parts.slice(1, 4).map(BigInt), ...clockOf(parts.slice(4))];
  const zone = zoneOf(beside);
  if (zone) return py`datetime(${numbers}, tzinfo=ZoneInfo(${zone}))`;
  return beside.kind === 'date' && numbers.length === 3 ? py`date(${numbers})` : py`datetime(${numbers})`;
}

export const isMoment = ({ kind }: Term): boolean => kind === 'date' || kind === 'datetime' || kind === 'time';

/**
 * A value that is used with a date or a time. Text is read as a date or a time. Beside a zoned datetime, a date means
 * that zone's midnight, where Polars would take UTC's.
 */
export function besideMoment(term: Term, beside: Term): Node {
  const zone = zoneOf(beside) ?? 'UTC';
  if (term.kind === 'date' && zone !== 'UTC') return py`${withClock(term)}.dt.replace_time_zone(${zone})`;
  if (typeof term.constant !== 'string' || !isMoment(beside)) return term.node;
  const moment = momentOf(term.constant.trim(), beside);
  if (moment) return at(moment, term.node);
  const span = { from: term.node.from, to: term.node.to };
  throw new ProblemError({
    kind: 'not-a-moment',
    text: term.constant,
    wants: beside.kind === 'time' ? 'time' : 'date',
    span,
  });
}

/** As `besideMoment`, but it also converts a datetime to the other one's zone, since Polars does not mix zones. */
export function onClockOf(term: Term, beside: Term): Node {
  const [own, zone] = [zoneOf(term), zoneOf(beside)];
  return own && zone && own !== zone ? py`${term.expr}.dt.convert_time_zone(${zone})` : besideMoment(term, beside);
}

/** Among values that go into one column or are compared, text that spells a date is one if another value is. */
export function amongMoments(terms: readonly Term[]): Node[] {
  const beside = terms.find(zoneOf) ?? terms.find(isMoment);
  const isSpelt = ({ constant }: Term) => beside && typeof constant === 'string' && momentOf(constant.trim(), beside);
  return terms.map((term) => (beside && (isDay(term) || isSpelt(term)) ? onClockOf(term, beside) : term.node));
}

export const isDay = ({ kind }: Term): boolean => kind === 'date' || kind === 'datetime';

/** A length of time, or the time since midnight. */
export const isLength = ({ kind }: Term): boolean => kind === 'duration' || kind === 'time';

export const durationOf = (length: Term): Node =>
  length.kind === 'time' ? py`${length.expr}.cast(pl.Duration("ns"))` : length.expr;

/** A length as the number of days that a spreadsheet holds for it. Anything else stays as it is. */
export function inDays(term: Term): Term {
  if (!isLength(term)) return term;
  const duration = durationOf(term);
  return new Term(py`${duration}.dt.total_days(fractional=True)`, undefined, 'Float64', { duration });
}

/** Beside a number, a length of time counts in days. Polars would count its microseconds. */
export const inUnitOf = (terms: readonly Term[], term: Term): Term =>
  terms.some(({ isNumber }) => isNumber) ? inDays(term) : term;

/** A number of days as a duration. */
export const daysLong = (count: Term): Node =>
  count.kind === 'integer'
    ? py`pl.duration(days=${count.node})`
    : py`pl.duration(microseconds=(${count.float} * 86_400_000_000).round().cast(pl.Int64, strict=False))`;

export const withClock = (day: Term): Node => (day.kind === 'date' ? py`${day.expr}.cast(pl.Datetime)` : day.expr);
