import { ProblemError } from '../../protocol/problem.ts';
import type { Json } from '../json.ts';

type Part = 'months' | 'weeks' | 'days' | 'nsecs';

const UNITS = new Map<string, [Part, bigint]>([
  ['i', ['nsecs', 1n]],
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
]);

/** A length such as `3d12h`, `-1mo` or `2i`, in the plan format. */
export function intervalOf(text: string): Json {
  const parts = { months: 0n, weeks: 0n, days: 0n, nsecs: 0n };
  const bad = () => new ProblemError({ kind: 'bad-window', text });
  if (!/^[+-]?(\d+[a-z]+)+$/.test(text)) throw bad();
  for (const [, count = '', name = ''] of text.matchAll(/(\d+)([a-z]+)/g)) {
    const unit = UNITS.get(name);
    if (!unit) throw bad();
    parts[unit[0]] += BigInt(count) * unit[1];
  }
  if (Object.values(parts).some((part) => part >= 2n ** 63n)) throw bad();
  return { ...parts, negative: text.startsWith('-'), parsed_int: /\di/.test(text) };
}
