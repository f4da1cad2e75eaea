import { expect, test } from 'vitest';
import { runScript } from '../../../engine/language/script.ts';
import { collectCells } from '../../../engine/polars/cells.ts';
import { job } from '../../job.ts';
import { scratch } from '../../scratch.ts';

const ROWS = Array.from({ length: 60 }, (_, a) => ({ a, k: a % 3 }));
const total = (rows: { a: number }[]) => [String(rows.length), String(rows.reduce((sum, { a }) => sum + a, 0))];
const joined = ROWS.flatMap((row) => ROWS.slice(0, 9).flatMap((other) => (other.k === row.k ? row : [])));
const sorted = ROWS.toSorted((one, other) => one.k - other.k || other.a - one.a);
const JOIN = 'df.join(df.filter(pl.col("a") < 9), on="k", maintain_order="left_right"';
const SORT = 'df.sort("k", "a", descending=[False, True])';

test.each([
  ['pl.concat([df, df]).tail(10)', ROWS.slice(-10)],
  ['pl.concat([df, df]).slice(-100, 90)', [...ROWS, ...ROWS].slice(20, 110)],
  [`${JOIN}).slice(1, 39).filter(pl.col("a") > 4)`, joined.slice(1, 40).filter(({ a }) => a > 4)],
  [`${JOIN}, how="left").head(20).filter(pl.col("a") > 4)`, joined.slice(0, 20).filter(({ a }) => a > 4)],
  ['df.unique("a", maintain_order=True).head(9).filter(pl.col("a") > 4)', ROWS.slice(5, 9)],
  ['df.group_by("a", maintain_order=True).len().head(9).filter(pl.col("a") > 4)', ROWS.slice(5, 9)],
  [`${SORT}.head(9).filter(pl.col("a") > 40)`, sorted.slice(0, 9).filter(({ a }) => a > 40)],
  [`${SORT}.gather_every(2)`, sorted.filter((_, at) => at % 2 === 0)],
  [`${SORT}.head(4_000_000_000)`, ROWS],
])('%s is counted and summed right', async (code, expected) => {
  const path = scratch().write('t.csv', `a,k\n${ROWS.map(({ a, k }) => `${a},${k}\n`).join('')}`);
  const resultOf = async (figure: string) =>
    (
      await collectCells(
        (await runScript(`df = pl.scan_csv(${JSON.stringify(path)})\n${code}.select(${figure})`, job)).frame!,
      )
    )[0]![0];
  expect([await resultOf('pl.len()'), await resultOf('pl.col("a").sum()')]).toEqual(total(expected));
});
