// The arithmetic of a range, which its dialog and the engine share.
import type { RangeSource } from './inline.ts';
import { ProblemError } from './problem.ts';
import { DAY, HOUR, MINUTE, monthAt, SECOND, WEEK } from './round-steps.ts';

/** Polars makes a range in memory, at up to 8 bytes a row. This is over a year and a half, second by second. */
const MOST_RANGE_ROWS = 50_000_000;

/** The values are `first`, `first + step` and so on: whole numbers to be divided by `10 ** scale`, or milliseconds. */
export interface Measured {
  rows: number;
  first: number;
  step: number;
  scale: number;
  /** The step counts months. */
  monthly: boolean;
}

const MILLISECONDS = { s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: WEEK };
const MONTHS = { mo: 1, q: 3, y: 12 };

export type RangeUnit = keyof typeof MILLISECONDS | keyof typeof MONTHS;

export const RANGE_UNITS: Record<Exclude<RangeSource['type'], 'number'>, RangeUnit[]> = {
  date: ['d', 'w', 'mo', 'q', 'y'],
  datetime: ['s', 'm', 'h', 'd', 'w', 'mo', 'q', 'y'],
  time: ['s', 'm', 'h'],
};

const SPELLINGS = { date: '2024-01-31', datetime: '2024-01-31 09:30:00', time: '09:30:00' };
const MOST_DIGITS = 15;

const bad = (reason: string): ProblemError => new ProblemError({ kind: 'bad-range', reason });

function measureNumbers({ start, end, step }: RangeSource): Measured {
  const parts = Object.entries({ start, end, step }).map(([part, text]) => {
    const [, whole = '', fraction = ''] = /^(?=.*\d)([-+]?\d*)(?:\.(\d*))?$/.exec(text.trim()) ?? [];
    if (whole + fraction === '') throw bad(`needs a number such as 10 or 0.5 as its ${part}`);
    return { whole, fraction };
  });
  const scale = Math.max(...parts.map(({ fraction }) => fraction.length));
  const [first = 0, last = 0, by = 0] = parts.map(({ whole, fraction }) => Number(whole + fraction.padEnd(scale, '0')));
  if (scale > MOST_DIGITS || [first, last, by].some((part) => Math.abs(part) >= 10 ** MOST_DIGITS))
    throw bad(`can have numbers of ${MOST_DIGITS} digits at most`);
  if (by === 0) throw bad('needs a step other than 0');
  if ((last - first) * by < 0)
    throw bad(`runs ${by > 0 ? 'down' : 'up'}, so its step must be ${by > 0 ? 'below' : 'above'} 0`);
  return { rows: Number(BigInt(last - first) / BigInt(by)) + 1, first, step: by, scale, monthly: false };
}

/** A range has no time zone and so no summer time, and is computed in UTC. */
function momentOf(text: string, type: keyof typeof SPELLINGS, part: string): number {
  const whole = { date: `${text}T00:00`, datetime: text.replace(' ', 'T'), time: `1970-01-01T${text}` }[type];
  const moment = /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?$/.test(whole) ? Date.parse(`${whole}Z`) : NaN;
  // JavaScript takes 30 February for a day in March.
  if (Number.isNaN(moment) || !new Date(moment).toISOString().startsWith(whole))
    throw bad(`needs a value such as ${SPELLINGS[type]} as its ${part}`);
  return moment;
}

/** A day that the later month lacks becomes its last, as in Polars. */
function monthsAfter(moment: number, months: number): number {
  const later = new Date(moment);
  const day = later.getUTCDate();
  later.setUTCMonth(later.getUTCMonth() + months);
  if (later.getUTCDate() !== day) later.setUTCDate(0);
  return later.getTime();
}

function measureMoments({ start, end, step }: RangeSource, type: keyof typeof SPELLINGS): Measured {
  const [first, last] = [momentOf(start, type, 'start'), momentOf(end, type, 'end')];
  const [, count = '', name] = /^([1-9]\d{0,3})([a-z]+)$/.exec(step) ?? [];
  const unit = RANGE_UNITS[type].find((unit) => unit === name);
  if (!unit) throw bad(`needs a step of 1 to 9999 whole units, such as 1${RANGE_UNITS[type][0]}`);
  if (last < first) throw bad('ends before it starts');
  if (unit !== 'mo' && unit !== 'q' && unit !== 'y') {
    const by = Number(count) * MILLISECONDS[unit];
    return { rows: Math.floor((last - first) / by) + 1, first, step: by, scale: 0, monthly: false };
  }
  const by = Number(count) * MONTHS[unit];
  const steps = Math.floor((monthAt(last) - monthAt(first)) / by);
  return { rows: steps + Number(monthsAfter(first, steps * by) <= last), first, step: by, scale: 0, monthly: true };
}

/** Fails for a range that makes no sense, or is too long. */
export function measure(range: RangeSource): Measured {
  if (range.column === '') throw bad('needs a name for its column');
  const measured = range.type === 'number' ? measureNumbers(range) : measureMoments(range, range.type);
  if (measured.rows <= MOST_RANGE_ROWS) return measured;
  throw new ProblemError({ kind: 'range-too-long', rows: measured.rows, most: MOST_RANGE_ROWS });
}

export const rangeValue = ({ first, step, monthly }: Measured, row: number): number =>
  monthly ? monthsAfter(first, row * step) : first + row * step;

export function rangeCell(type: RangeSource['type'], measured: Measured, row: number): string {
  const [value, { scale }] = [rangeValue(measured, row), measured];
  if (type === 'number') return (value / 10 ** scale).toFixed(scale).replace(/(\.\d+?)0+$/, '$1');
  const [date, time] = new Date(value).toISOString().split(/[T.]/);
  return { date: `${date}`, time: `${time}`, datetime: `${date} ${time}` }[type];
}
