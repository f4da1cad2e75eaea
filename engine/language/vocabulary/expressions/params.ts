// Parameters that many of Polars' functions share.
import { binary, type Expr } from '../../../polars/expr.ts';
import { all } from '../../../polars/functions/horizontal.ts';
import type { Keys } from '../../../polars/functions/rows.ts';
import { colOrPattern } from '../../../polars/selector.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import type { Bound } from '../../registry.ts';
import { MICROS_PER_DAY, PyObject, Timedelta } from '../../values.ts';

export const [yes, no] = [p.bool.or(true), p.bool.or(false)];
export const closed = p.choice('both', 'left', 'right', 'none');
export const timeUnit = p.choice('ms', 'us', 'ns');
export const ambiguous = p.literal.or('raise');
/** Polars keeps it in one byte. */
export const ddof = new Param('a whole number from 0 to 255', p.count.map((n) => (n <= 255 ? n : undefined)).read).or(
  1n,
);
export const order = { '*': p.star, descending: no, nulls_last: no };
export const interpolation = p.choice('nearest', 'higher', 'lower', 'midpoint', 'linear', 'equiprobable').or('nearest');
export const rankMethod = p.choice('average', 'min', 'max', 'dense', 'ordinal', 'random').or('average');
export const nullBehavior = p.choice('ignore', 'drop').or('ignore');
export const finite = new Param(
  'a finite number',
  p.float.map((value) => (Number.isFinite(value) ? value : undefined)).read,
);

/** In a recipe the default seed is 0, so that every run gives the same result. */
export const seed = p.count.orNone().map((given, cx) => (given === null ? (cx.keepOrder ? 0n : null) : BigInt(given)));

function spell({ micros }: Timedelta): string {
  const size = micros < 0n ? -micros : micros;
  const [days, seconds, rest] = [size / MICROS_PER_DAY, (size % MICROS_PER_DAY) / 1_000_000n, size % 1_000_000n];
  const text = `${days ? `${days}d` : ''}${seconds ? `${seconds}s` : ''}${rest ? `${rest}us` : ''}`;
  return `${micros < 0n ? '-' : ''}${text || '0s'}`;
}

/** A length of time, in Polars' duration language. */
export const interval = new Param<string>("a length of time such as '1d', or a timedelta", (value) =>
  value instanceof Timedelta ? spell(value) : typeof value === 'string' ? value : undefined,
);

export const predicates = { predicates: p.restExprs, constraints: p.keywords(p.literal) };

/** All the conditions as one. */
export function conjunction({ predicates: tests, constraints }: Bound<typeof predicates>): Expr {
  const [first, ...more] = [...tests, ...constraints.map(([name, value]) => binary(colOrPattern(name), 'Eq', value))];
  if (!first) throw raised('TypeError', 'Give at least one condition.');
  return more.length === 0 ? first : all([first, ...more]);
}

export const flags = p.either(p.bool, p.list(p.bool)).or(false);
export const sorting = {
  descending: flags.was('reverse'),
  nulls_last: flags,
  multithreaded: p.tuning,
  maintain_order: no,
};

export function keysOf(by: readonly Expr[], given: Record<'descending' | 'nulls_last', boolean | boolean[]>): Keys {
  const spread = (name: keyof typeof given) => {
    const flag = given[name];
    if (typeof flag === 'boolean') return by.map(() => flag);
    if (flag.length === by.length) return flag;
    throw raised(
      'ValueError',
      `The length of ${name} (${flag.length}) does not match the number of keys (${by.length}).`,
    );
  };
  if (by.length === 0) throw raised('ValueError', 'Give at least one key to sort by.');
  return { by, descending: spread('descending'), nulls_last: spread('nulls_last') };
}

export const ordered = (asked: boolean, cx: Context): boolean => asked || cx.keepOrder;

function knownZone(name: string): string {
  if (name === '*' || name === 'UTC') return name;
  const [, sign, hours] = /^([-+])(\d\d):?00$/.exec(name) ?? [];
  if (name === 'utc' || hours === '00') return 'UTC';
  // The names of fixed zones have their signs the other way round.
  const zone = hours ? `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}` : name;
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone;
    if (/^[A-Z]/.test(zone) && (known === zone || known.toLowerCase() !== zone.toLowerCase())) return zone;
  } catch {
    // It is refused below.
  }
  throw new ProblemError({ kind: 'unknown-zone', name });
}

export const zone = new Param<string>("a time zone such as 'Europe/Paris'", async (value, cx) =>
  typeof value === 'string' || value instanceof PyObject ? knownZone(await cx.text(value)) : undefined,
);

/** Empty text is no zone, as `None` is. */
export const zoneOrNone = new Param<string | null>(zone.wants, (value, cx) =>
  value === null || value === '' ? null : zone.read(value, cx),
);

export const size = new Param('a number of rows, 0 or more', (value, cx) =>
  typeof value === 'bigint' && value < 0n ? undefined : p.expr.read(value, cx),
);

/** What `rolling` takes, on an expression and on a frame. */
export const rollingWindow = {
  index_column: p.expr,
  '*': p.star,
  period: interval,
  offset: interval.orNone(),
  closed: closed.or('right'),
};

const BYTE_UNITS = ['b', 'kb', 'mb', 'gb', 'tb'];

/** The bytes in the unit. */
export const byteUnit = p
  .choice(...BYTE_UNITS)
  .map((unit) => 1024n ** BigInt(BYTE_UNITS.indexOf(unit)))
  .or('b');
