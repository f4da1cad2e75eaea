import { kindOf, type Field } from '../../../model/dtype.ts';
import { alias, cast, col, isNotNull, lit, type Expr } from '../../../polars/expr.ts';
import { filter, select, type Frame } from '../../../polars/frame.ts';
import { rename } from '../../../polars/frames/verbs.ts';
import { isNumeric } from '../../../model/column.ts';
import { frameOf, type ColumnOfValues } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { definer, type Bound, type Vocabulary } from '../../registry.ts';
import { FrameValue, type SeriesValue, type Value } from '../../values.ts';
import { interpolation } from '../expressions/params.ts';
import { method, on, rowsOf, valueError } from './method.ts';

const params = { percentiles: p.many(p.float).orNone().or([0.25, 0.5, 0.75]), interpolation };

/** The statistics of one column, with a null for each that its type lacks. */
async function measures({ name, dtype }: Field, shares: number[], how: string, cx: Context): Promise<Expr[]> {
  const kind = kindOf(dtype);
  const [numeric, temporal] = [isNumeric(kind), ['date', 'time', 'datetime', 'duration'].includes(kind)];
  const ordered = kind !== 'nested' && kind !== 'null' && (kind !== 'text' || dtype === 'String');
  const measure = (applies: boolean, method: string) => (applies ? on(cx, col(name), method) : lit(null));
  const quantile = async (share: number) => {
    if (!temporal) return numeric ? on(cx, col(name), 'quantile', [share, how]) : lit(null);
    return cast(await on(cx, await on(cx, col(name), 'to_physical'), 'quantile', [share, how]), dtype);
  };
  return Promise.all([
    measure(true, 'count'),
    measure(true, 'null_count'),
    measure(numeric || temporal || kind === 'boolean', 'mean'),
    measure(numeric, 'std'),
    measure(ordered, 'min'),
    ...shares.map(quantile),
    measure(ordered, 'max'),
  ]);
}

async function described(frame: Frame, args: Bound<typeof params>, cx: Context): Promise<Frame> {
  const fields = await cx.schema(frame);
  if (fields.length === 0) throw raised('TypeError', 'A table with no columns cannot be described.');
  const shares = [...(args.percentiles ?? [])].sort((a, b) => a - b);
  if (!shares.every((share) => share >= 0 && share <= 1))
    throw valueError('Each of “percentiles” must lie between 0 and 1.');
  const percents = shares.map((share) => `${Number((share * 100).toPrecision(6))}%`);
  const labels = ['count', 'null_count', 'mean', 'std', 'min', ...percents, 'max'];
  const exprs = (await Promise.all(fields.map((field) => measures(field, shares, args.interpolation, cx)))).flat();
  const [row = []] = await rowsOf(
    select(
      frame,
      exprs.map((expr, at) => alias(expr, String(at))),
    ),
    cx,
  );
  const columns: ColumnOfValues[] = [{ name: 'statistic', values: labels }];
  for (const [at, { name, dtype }] of fields.entries()) {
    const kind = kindOf(dtype);
    const asFloats = isNumeric(kind) || ['nested', 'null', 'boolean'].includes(kind);
    const shown = async (value: Value) => (value === null ? null : asFloats ? Number(value) : cx.text(value));
    const values = await Promise.all(row.slice(at * labels.length, (at + 1) * labels.length).map(shown));
    columns.push({ name, values, dtype: asFloats ? 'Float64' : 'String' });
  }
  return frameOf(columns);
}

export const describe: Vocabulary = {
  name: 'describe',
  entries: {
    Frame: {
      describe: method({
        help: 'Counts, mean, spread, extremes and percentiles of each column.',
        example: 'df.select("name", "qty", "day").describe()',
        params,
        lower: async ({ frame }, args, cx) => new FrameValue(await described(frame, args, cx), false),
      }),
    },
    Series: {
      describe: definer<SeriesValue>()({
        help: 'Counts, mean, spread, extremes and percentiles of the values.',
        example: 'df["price"].describe()',
        params,
        async lower({ frame, name }, args, cx) {
          const table = await described(rename(frame, [[name, 'value']]), args, cx);
          return new FrameValue(filter(table, isNotNull(col('value'))), false);
        },
      }),
    },
  },
};
