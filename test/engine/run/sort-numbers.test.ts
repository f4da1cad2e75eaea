import { expect, test } from 'vitest';
import { collectCells } from '../../../engine/polars/cells.ts';
import { compileQuery } from '../../../engine/run/query.ts';
import { withRunner } from '../../../engine/run/runner.ts';
import { tableOf } from '../../../engine/run/stage-frame.ts';
import { job } from '../../job.ts';
import { scratch } from '../../scratch.ts';
import { python, queryOf } from '../export/exporting.ts';
import { randomFrom } from './random-recipes.ts';

const FLOATS = ['NaN', '-NaN', 'inf', '-inf', '0.0', '-0.0', '5e-324', '-5e-324', '1.5', '-1.5', 'x'];
const INTEGERS = ['-9223372036854775808', '9223372036854775807', '4294967296', '-4294967296', '-1', '0', 'x'];

/** Text that casts to extremes, to nulls, and to values that differ only in their lower or their upper half. */
function csv(rows: number): string {
  const { below, one } = randomFrom(rows);
  const float = () => one([one(FLOATS), String(1 + below(9000) * 2 ** -45), String((below(2000) - 1000) / 7)]);
  const integer = () => one([one(INTEGERS), String(below(3000) - 1500), String(below(50) * 2 ** 33)]);
  return `id,f,i,few\n${Array.from({ length: rows }, (_, id) => `${id},#${float()},#${integer()},${below(3)}\n`).join('')}`;
}

const TYPED = `df.with_columns(pl.col("f").str.slice(1).cast(pl.Float64, strict=False), pl.col("i").str.slice(1).cast(pl.Int64, strict=False))`;

test.each(
  [40, 1500, 70_000].flatMap((rows) =>
    [
      'df.sort("f")',
      'df.sort("f", descending=True, nulls_last=True)',
      'df.sort("i", descending=True)',
      'df.sort("id", descending=True).sort("few", "i", descending=[True, False], nulls_last=[False, True])',
      'df.with_columns(pl.col("f").cast(pl.Float32), d=pl.col("i").cast(pl.Duration("us"))).sort("f", "d")',
    ].map((code) => [rows, code] as const),
  ),
)('%i rows come in the order that Polars gives for %s', async (rows, code) => {
  const query = await queryOf(scratch().write('t.csv', csv(rows)), [TYPED, code, 'df.select("id")'].map(python));
  const ours = await withRunner(query, {}, async (runner) => {
    const stage = await runner.stageOf({ stores: true });
    expect(stage.order).toBeDefined();
    return collectCells(await tableOf(stage, runner.space.store));
  });
  expect(ours.join()).toBe((await collectCells((await compileQuery(query, job)).frame)).join());
});
