import { alias, cast, lit, type Expr } from '../polars/expr.ts';
import { listLit, seriesLit } from '../polars/inline.ts';
import { bytesLit, dateLit, datetimeLit, durationLit, structOf, timeLit } from '../polars/operators.ts';
import { selected } from '../polars/selector.ts';
import { ProblemError } from '../model/problem.ts';
import { columnZone } from './calendar.ts';
import { frameOf } from './columns.ts';
import type { Context } from './context.ts';
import { DecimalValue } from './decimal.ts';
import { inferDType } from './value-types.ts';
import {
  DatetimeValue,
  DateValue,
  Dict,
  isExpr,
  itemsOf,
  MICROS_PER_DAY,
  SelectorValue,
  SeriesValue,
  Timedelta,
  TimeValue,
  typeOf,
  type Value,
} from './values.ts';

/** `pl.lit(value)`. An expression stays as it is. */
export async function literalOf(value: Value, cx: Context): Promise<Expr> {
  if (typeof value === 'bigint' && BigInt.asIntN(128, value) !== value) {
    throw new ProblemError({
      kind: 'raised',
      exception: 'OverflowError',
      detail: 'The number is too large for a column.',
    });
  }
  if (value === null || typeof value !== 'object') return lit(value);
  if (isExpr(value)) return value;
  if (value instanceof Uint8Array) return bytesLit(value);
  if (value instanceof DecimalValue) return cast(lit(value.plain), inferDType([value]));
  if (value instanceof DatetimeValue) return datetimeLit(value.micros, columnZone(value));
  if (value instanceof DateValue) return dateLit(value.micros / MICROS_PER_DAY);
  if (value instanceof TimeValue) return timeLit(value.micros * 1000n);
  if (value instanceof Timedelta) return durationLit(value.micros);
  if (value instanceof SelectorValue) return selected(value.selector);
  if (value instanceof SeriesValue) return seriesLit(await cx.runnable(value.frame));
  if (value instanceof Dict) {
    const fields = value.entries().map(async ([name, field]) => alias(await literalOf(field, cx), String(name)));
    return alias(structOf(await Promise.all(fields)), 'literal');
  }
  const values = itemsOf(value);
  if (values) return listLit(frameOf([{ name: '', values }]));
  throw new ProblemError({ kind: 'not-a-cell', type: typeOf(value) });
}
