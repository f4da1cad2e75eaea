import { evaluateCumulative } from '../../../polars/functions/lists.ts';
import * as windows from '../../../polars/functions/windows.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, type Bound, type Entry, type Vocabulary } from '../../registry.ts';
import { NUMBERS } from './entries.ts';
import { finite, no, nullBehavior, rollingWindow, yes } from './params.ts';
import { notNested } from './immediate.ts';

const running = (of: Parameters<typeof windows.cumulative>[0], what: string): Entry =>
  define({
    help: `The ${what} so far.`,
    example: `qty.cum_${of}()`,
    was: [`cum${of}`],
    params: { '*': p.star, reverse: no },
    lower: windows.cumulative(of),
  });

const rate = finite.orNone();
const decay = {
  '*': p.star,
  com: rate,
  span: rate,
  half_life: rate,
  alpha: rate,
  min_samples: p.count.or(1n).was('min_periods'),
  ignore_nulls: no,
};

function alphaOf({ com, span, half_life, alpha }: Bound<typeof decay>): number {
  const given = [com, span, half_life, alpha].filter((value) => value !== null);
  const [value] = given;
  if (value === undefined || given.length > 1) {
    throw raised('ValueError', 'Give exactly one of com, span, half_life and alpha.');
  }
  const need = (holds: boolean, rule: string, result: number) => {
    if (!holds) throw raised('ValueError', `${rule}, and is ${value}.`);
    return result;
  };
  if (com !== null) return need(com >= 0, 'com must be 0 or more', 1 / (1 + com));
  if (span !== null) return need(span >= 1, 'span must be 1 or more', 2 / (span + 1));
  if (half_life !== null) return need(half_life > 0, 'half_life must be above 0', 1 - Math.exp(-Math.LN2 / half_life));
  return need(value > 0 && value <= 1, 'alpha must be above 0 and at most 1', value);
}

const weighted = (of: Parameters<typeof windows.weighted>[1], what: string, more: object): Entry =>
  define({
    help: `The ${what} so far, with weights that fade exponentially.`,
    example: `price.ewm_${of}(span=3).round(6)`,
    suits: NUMBERS,
    params: { ...decay, ...more },
    lower: (self, args) => windows.weighted(self, of, { ...args, alpha: alphaOf(args) }),
  });

const steps = p.expr.or(1n).was('periods');

export const windowMethods: Vocabulary = {
  name: 'windows',
  entries: {
    Expr: {
      over: define({
        help: "Works the expression out within each group, and puts the results on the group's rows.",
        example: 'price.sum().over(region)',
        params: {
          partition_by: p.exprs.orNone(),
          more_exprs: p.restExprs,
          order_by: p.exprs.orNone(),
          descending: no,
          nulls_last: no,
          mapping_strategy: p.choice('group_to_rows', 'join', 'explode').or('group_to_rows'),
        },
        lower(self, { partition_by, more_exprs, order_by, ...how }) {
          if (!partition_by && !order_by) throw raised('InvalidOperationError', 'over needs partition_by or order_by.');
          return windows.over(self, { ...how, by: [...(partition_by ?? []), ...more_exprs], order_by: order_by ?? [] });
        },
      }),
      rolling: define({
        help: 'Works the expression out over a window of time that ends at each row. The index must be sorted.',
        example: 'price.sum().rolling(day, period="30d")',
        params: rollingWindow,
        lower: windows.rollingGroups,
      }),
      shift: define({
        help: 'The value n rows above, or below if n is negative.',
        example: 'price.shift(1, fill_value=0)',
        params: { n: steps, '*': p.star, fill_value: p.literal.orNone() },
        lower: windows.shift,
      }),
      shift_and_fill: define({
        help: 'Shifts, and fills the gap.',
        example: 'price.shift_and_fill(0, n=1)',
        now: 'shift(fill_value=…)',
        params: { fill_value: p.literal, '*': p.star, n: steps },
        lower: windows.shift,
      }),
      diff: define({
        help: 'The change from the value n rows above.',
        example: 'day.diff()',
        params: { n: steps, null_behavior: nullBehavior },
        lower: async (self, args, cx) => windows.diff(await notNested(self, cx), args),
      }),
      pct_change: define({
        help: 'The change from the value n rows above, as a fraction of it.',
        example: 'price.pct_change().round(6)',
        suits: NUMBERS,
        params: { n: steps },
        lower: windows.relativeChange,
      }),
      cum_sum: running('sum', 'total'),
      cum_prod: running('prod', 'product'),
      cum_min: running('min', 'least value'),
      cum_max: running('max', 'greatest value'),
      cum_count: running('count', 'number of values'),
      cumulative_eval: define({
        help: 'Works an aggregate of `pl.element()` out over all the rows so far.',
        example: 'price.cumulative_eval(pl.element().median())',
        params: { expr: p.expr, '*': p.star, min_samples: decay.min_samples },
        lower: evaluateCumulative,
      }),
      ewm_sum: weighted('sum', 'total', {}),
      ewm_mean: weighted('mean', 'average', { adjust: yes }),
      ewm_std: weighted('std', 'standard deviation', { adjust: yes, bias: no }),
      ewm_var: weighted('var', 'variance', { adjust: yes, bias: no }),
    },
  },
};
