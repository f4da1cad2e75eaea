import { kindOf } from '../../../model/dtype.ts';
import { alias, cast, col, lit, type Expr } from '../../../polars/expr.ts';
import { concat, select, type Frame } from '../../../polars/frame.ts';
import { distinct, summarise } from '../../../polars/frames/verbs.ts';
import { structOf } from '../../../polars/operators.ts';
import { isNumeric } from '../../../model/column.ts';
import type { Context } from '../../context.ts';
import { p } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { ddof, interpolation } from '../expressions/params.ts';
import { everything, method, namesOf, on, pl, seriesOf, verb } from './method.ts';

const NUMBERS = 'df.select("qty", "price")';

const total = (name: 'sum' | 'mean' | 'median' | 'min' | 'max', what: string) =>
  verb({ help: `${what} of each column.`, example: `${NUMBERS}.${name}()`, lower: (frame) => summarise(frame, name) });

const spread = (name: 'std' | 'var', what: string) =>
  verb({
    help: `${what} of each column.`,
    example: `${NUMBERS}.${name}()`,
    params: { ddof },
    lower: (frame, { ddof }) => summarise(frame, { spread: name, ddof }),
  });

const each = (name: string, what: string) =>
  verb({
    help: `${what} in each column.`,
    example: `${NUMBERS}.${name}()`,
    lower: async (frame, _, cx) => select(frame, [await on(cx, everything, name)]),
  });

const across = (name: string, what: string) =>
  method({
    help: `${what} of each row, as a series.`,
    example: `${NUMBERS}.${name}_horizontal()`,
    params: name === 'sum' || name === 'mean' ? { '*': p.star, ignore_nulls: p.bool.or(true) } : undefined,
    async lower({ frame }, { ignore_nulls = true }, cx) {
      const expr = await pl(cx, `${name}_horizontal`, [everything], ignore_nulls ? {} : { ignore_nulls });
      return seriesOf(select(frame, [alias(expr, name)]), cx);
    },
  });

const repetition = (name: string, help: string) =>
  method({
    help,
    example: `df.select("region").${name}()`,
    lower: async ({ frame }, _, cx) =>
      seriesOf(select(frame, [alias(await on(cx, structOf([everything]), name), '')]), cx),
  });

async function correlations(frame: Frame, label: string | null, cx: Context): Promise<Frame> {
  const names = await namesOf(frame, cx);
  const float = (name: string) => cast(col(name), 'Float64');
  const rows: Frame[] = [];
  for (const first of names) {
    const row: Expr[] = label === null ? [] : [alias(lit(first), label)];
    for (const second of names) row.push(alias(await pl(cx, 'corr', [float(first), float(second)]), second));
    rows.push(select(frame, row));
  }
  return concat(rows);
}

export const statistics: Vocabulary = {
  name: 'statistics',
  entries: {
    Frame: {
      sum: total('sum', 'The sum'),
      mean: total('mean', 'The mean'),
      median: total('median', 'The median'),
      min: total('min', 'The smallest value'),
      max: total('max', 'The largest value'),
      std: spread('std', 'The standard deviation'),
      var: spread('var', 'The variance'),
      count: each('count', 'The number of values that are not null'),
      null_count: each('null_count', 'The number of nulls'),
      quantile: verb({
        help: 'A quantile of each column.',
        example: `${NUMBERS}.quantile(0.5)`,
        params: { quantile: p.expr, interpolation },
        lower: (frame, args) => summarise(frame, { quantile: args.quantile, method: args.interpolation }),
      }),
      product: verb({
        help: 'The product of each column.',
        example: `${NUMBERS}.product()`,
        async lower(frame, _, cx) {
          const products = (await cx.schema(frame)).map(({ name, dtype }) =>
            isNumeric(kindOf(dtype)) || dtype === 'Boolean' ? on(cx, col(name), 'product') : alias(lit(null), name),
          );
          return select(frame, await Promise.all(products));
        },
      }),
      corr: verb({
        help: "Pearson's correlation of each pair of columns.",
        example: 'pl.DataFrame({"a": [1, 2, 3], "b": [3, 2, 1]}).corr()',
        was: ['pearson_corr'],
        params: { '*': p.star, label: p.text.orNone() },
        lower: (frame, { label }, cx) => correlations(frame, label, cx),
      }),
      sum_horizontal: across('sum', 'The sum'),
      mean_horizontal: across('mean', 'The mean'),
      min_horizontal: across('min', 'The smallest value'),
      max_horizontal: across('max', 'The largest value'),
      is_duplicated: repetition('is_duplicated', 'Whether each row occurs more than once.'),
      is_unique: repetition('is_unique', 'Whether each row occurs only once.'),
      n_unique: method({
        help: 'The number of different rows, judged by all columns or by a subset.',
        example: 'df.n_unique("region")',
        params: { subset: p.exprs.orNone() },
        lower: async ({ frame }, { subset }, cx) =>
          BigInt(await cx.countRows(distinct(subset ? select(frame, subset) : frame, { keep: 'any', ordered: false }))),
      }),
    },
  },
};
