import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { kindOf } from '../../../../engine/model/dtype.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { noJob } from '../../../../engine/language/interpreter/job-context.ts';
import { frameOf } from '../../../../engine/language/columns.ts';
import { compileSteps } from '../../../../engine/steps/compile.ts';
import { longFigures } from '../../../../engine/view/profile/long-column.ts';

const SORTED_ROWS = 7000;
const run = async (frame, code: string) => (await compileSteps(frame, [{ kind: 'polars', code }], noJob())).frame;
const NUMBER = '((i * 7919) % 50021 - 25000)';

// Polars sorts the whole column for the expected figures.
test.each([
  ['few values and nulls', 50_000, 'pl.when(i % 9 > 0).then(i % 13)'],
  ['only nulls', 50_000, 'pl.when(i < 0).then(i)'],
  ['large integers', 50_000, `${NUMBER} + 2**60`],
  ['integers with nulls and repeats', 50_000, `pl.when(i % 5 > 0).then(${NUMBER} // 3)`],
  ['one value in most rows', 50_000, `pl.when(i % 5 > 0).then(7).otherwise(${NUMBER})`],
  [
    'both zeros',
    50_000,
    `pl.when(i % 3 == 0).then(-0.0).when(i % 3 == 1).then(0.0).otherwise(${NUMBER} / 7).alias("x")`,
  ],
  [
    'NaN and infinity',
    50_000,
    `pl.when(i % 3 == 0).then(float("nan")).when(i % 3 == 1).then(float("-inf")).otherwise(${NUMBER} / 7)`,
  ],
  ['short floats', 50_000, `(${NUMBER} / 7).cast(pl.Float32)`],
  ['decimals', 50_000, `(${NUMBER} / 8).cast(pl.Decimal(20, 3))`],
  ['dates', 50_000, `${NUMBER}.cast(pl.Date)`],
  ['unique text', 50_000, 'i.cast(pl.String)'],
  ['nearly unique text with nulls', 50_000, 'pl.when(i % 100 > 0).then((i % 49000).cast(pl.String))'],
  ['text with many repeats', 300_000, '(i % 9000).cast(pl.String)'],
  ['much text with many repeats', 800_000, '(i % 510000).cast(pl.String)'],
])('%s', async (_, rows, values) => {
  const column = await run(frameOf([]), `i = pl.int_range(${rows})\npl.LazyFrame().select((${values}).alias("0"))`);
  const { dtype } = (await schemaOf(column))[0]!;
  const kind = kindOf(dtype);
  const { streamed, distinct, quartiles } = await longFigures(column, rows, dtype, (SORTED_ROWS * rows) / 50_000);
  const figures = `v = pl.col("0")
at = [v.sort(nulls_last=True).get(((v.count().cast(pl.Int64) - 1) * q + 0.5).floor().cast(pl.Int64)).alias(str(q)) for q in (0.25, 0.5, 0.75)]
df.select(v.count().alias("n"), v.min().alias("a"), v.max().alias("z"), v.n_unique(), *(at if ${kind === 'text' ? 'False' : 'True'} else []))`;
  const [expected = []] = await collectCells(await run(column, figures));
  const spelt = (cells: (string | null)[]) => cells.flatMap((cell) => cell?.replace(/^-0\.0$/, '0.0') ?? []);
  expect(spelt([...streamed.slice(0, 3), String(distinct), ...quartiles])).toEqual(spelt(expected));
});
