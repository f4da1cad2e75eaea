// Polars' duration language: `3d12h4m25s`, `1mo`, `2i`.
import { ProblemError } from '../../model/problem.ts';

export type Interval = {
  months: bigint;
  weeks: bigint;
  days: bigint;
  nsecs: bigint;
  negative: boolean;
  parsed_int: boolean;
};

const UNITS = new Map<string, ['months' | 'weeks' | 'days' | 'nsecs', bigint]>([
  ['ns', ['nsecs', 1n]],
  ['us', ['nsecs', 1000n]],
  ['ms', ['nsecs', 1_000_000n]],
  ['s', ['nsecs', 1_000_000_000n]],
  ['m', ['nsecs', 60_000_000_000n]],
  ['h', ['nsecs', 3_600_000_000_000n]],
  ['d', ['days', 1n]],
  ['w', ['weeks', 1n]],
  ['mo', ['months', 1n]],
  ['q', ['months', 3n]],
  ['y', ['months', 12n]],
  ['i', ['nsecs', 1n]],
]);

export function parseInterval(text: string): Interval {
  const refusal = () => new ProblemError({ kind: 'bad-interval', text });
  if (!/^[-+]?(\d+[a-z]+)+$/.test(text)) throw refusal();
  const interval = { months: 0n, weeks: 0n, days: 0n, nsecs: 0n, negative: text.startsWith('-'), parsed_int: false };
  for (const [, count = '', name = ''] of text.matchAll(/(\d+)([a-z]+)/g)) {
    const unit = UNITS.get(name);
    if (!unit) throw refusal();
    interval[unit[0]] += BigInt(count) * unit[1];
    if (interval[unit[0]] >= 2n ** 63n) throw refusal();
    interval.parsed_int ||= name === 'i';
  }
  return interval;
}

export const negated = (interval: Interval): Interval => ({ ...interval, negative: !interval.negative });

export const isPositive = ({ months, weeks, days, nsecs, negative }: Interval): boolean =>
  !negative && months + weeks + days + nsecs > 0n;
