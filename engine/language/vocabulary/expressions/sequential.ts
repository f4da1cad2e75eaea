// Windows that Polars cannot work out here, so that a function goes through them one by one.
import { kindOf, type DType } from '../../../model/dtype.ts';
import { cast, type Expr } from '../../../polars/expr.ts';
import { divide } from '../../../polars/functions/algebra.ts';
import { isPositive, parseInterval } from '../../../polars/functions/interval.ts';
import { castLike } from '../../../polars/functions/shapes.ts';
import { windowLists } from '../../../polars/functions/windows.ts';
import { nanosPerUnit } from '../../columns.ts';
import { raised } from '../../faults.ts';
import { Forwarded } from '../../forwarded.ts';
import { p } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import { isTemporal } from '../../value-types.ts';
import { SeriesValue, type Value } from '../../values.ts';
import { mapped } from './custom.ts';
import { NUMBERS, suiting } from './entries.ts';
import { finite, interval, no } from './params.ts';

/** In nanoseconds, or as the whole number that it is. */
function momentOf(time: Value): bigint {
  if (typeof time === 'bigint') return time;
  if (isTemporal(time)) return time.micros * 1000n;
  throw raised('InvalidOperationError', '“by” must hold dates, datetimes or whole numbers.');
}

function decayed(values: readonly Value[], times: readonly Value[], halfLife: number, isMean: boolean): Value[] {
  const rows = values.flatMap((value, at) =>
    typeof value === 'number' && times[at] !== null ? { at, value, time: momentOf(times[at] ?? null) } : [],
  );
  const results: Value[] = values.map(() => null);
  let last: { time: bigint; result: number } | undefined;
  for (const { at, value, time } of rows.sort((a, b) => Number(a.time - b.time))) {
    const kept = last ? 0.5 ** (Number(time - last.time) / halfLife) : 0;
    const isSettled = !last || (isMean && value === last.result);
    last = { time, result: isSettled ? value : kept * (last?.result ?? 0) + (isMean ? 1 - kept : 1) * value };
    results[at] = last.result;
  }
  return results;
}

const decaying = (name: 'mean' | 'sum', what: string): Entry =>
  define({
    help: `The running ${what}, in which a value's weight halves with each \`half_life\` along another column.`,
    example: `price.ewm_${name}_by(day, half_life="14d").round(6)`,
    params: { by: p.expr, '*': p.star, half_life: interval },
    lower(self, { by, half_life }, cx) {
      const span = parseInterval(half_life);
      if (!isPositive(span) || span.months > 0n)
        throw raised('InvalidOperationError', 'The half_life must be above zero, and in weeks or a shorter unit.');
      const nanos = Number((span.weeks * 7n + span.days) * (nanosPerUnit('Date') ?? 0n) + span.nsecs);
      const compute = new Forwarded(`ewm_${name}_by`, async ({ positional: [columns = null] }, cx) => {
        const [values = null, times = null] = await cx.iterate(columns);
        return decayed(await cx.iterate(values), await cx.iterate(times), nanos, name === 'mean');
      });
      const mapping = { function: compute, return_dtype: 'Float64', takes: 'columns' } as const;
      return castLike(mapped([cast(self, 'Float64'), by], mapping, cx), divide(self, 1n));
    },
  });

const rolling_map = define({
  help: 'Calls a Python function with each moving window of rows, as a series. The result keeps the type.',
  example: 'price.rolling_map(lambda window: window.max() - window.min(), window_size=2)',
  was: ['rolling_apply'],
  params: {
    function: p.callable,
    window_size: p.count,
    weights: p.list(finite).orNone(),
    '*': p.star,
    min_samples: p.count.orNone().was('min_periods'),
    center: no,
  },
  async lower(self, { function: callee, ...window }, cx) {
    const { window_size, weights, min_samples } = window;
    if (window_size < Math.max(1, min_samples ?? 0) || (weights && weights.length !== window_size))
      throw raised('ValueError', 'window_size must be above zero, at least min_samples, and the number of weights.');
    cx.spend(window_size * 100);
    const values: Expr = weights ? divide(self, 1n) : self;
    const own = await cx.dtypeOf(values);
    const return_dtype: DType = own && kindOf(own) === 'integer' ? own : 'Float64';
    const summarise = new Forwarded(callee.name, async (args, cx) => {
      const given = await callee.call(args, cx);
      const value = given instanceof SeriesValue ? await cx.index(given, 0n) : given;
      if (typeof value === 'boolean') return BigInt(value);
      return return_dtype !== 'Float64' && Number.isFinite(value) ? BigInt(Math.trunc(Number(value))) : value;
    });
    return castLike(
      mapped([windowLists(values, window)], { function: summarise, return_dtype, takes: 'elements' }, cx),
      values,
    );
  },
});

export const sequential: Vocabulary = {
  name: 'sequential',
  entries: {
    Expr: suiting(NUMBERS, {
      rolling_map,
      ewm_mean_by: decaying('mean', 'average'),
      ewm_sum_by: decaying('sum', 'total'),
    }),
  },
};
