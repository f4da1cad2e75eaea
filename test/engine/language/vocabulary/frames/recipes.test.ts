import { expect, test } from 'vitest';
import { frameOf } from '../../../../../engine/language/columns.ts';
import { runScript } from '../../../../../engine/language/script.ts';
import { compileSteps } from '../../../../../engine/steps/compile.ts';
import { collectCells } from '../../../../../engine/polars/cells.ts';
import { scratch } from '../../../../scratch.ts';
import { job } from '../../../../job.ts';

const numbers = Array.from({ length: 300 }, (_, at) => BigInt(at));
const source = frameOf([
  { name: 'n', values: numbers },
  { name: 'key', values: numbers.map((n) => (n * 37n) % 100n) },
]);

async function firstColumn(code: string): Promise<number[]> {
  const { frame } = await compileSteps(source, [{ kind: 'polars', code }], job);
  return (await collectCells(frame)).map(([cell]) => Number(cell));
}

const upTo = (length: number) => Array.from({ length }, (_, at) => at);

test.each([
  ['df.group_by("key").agg(pl.col("n").min()).select("n")', upTo(100)],
  ['df.unique("key")', upTo(100)],
  ['df.sort(pl.col("key") * 0)', upTo(300)],
  ['df.join(df.head(100).reverse(), on="key")', upTo(300)],
  ['df.join(df.head(100), on="key", how="semi")', upTo(300)],
  ['df.head(1).join(df, on="key", how="full").select("n_right").head(3)', [0, 100, 200]],
  ['df.head(1).join(df, on="n", how="full").select("n_right")', upTo(300)],
  ['df.head(3).unpivot().select("value")', [0, 1, 2, 0, 37, 74]],
])('a recipe keeps order in %s', async (code, rows) => {
  expect(await firstColumn(code)).toEqual(rows);
});

test('a sample in a recipe is the same each time, and keeps rows whole', async () => {
  const rows = await firstColumn('df.sample(20)');
  expect(rows).toHaveLength(20);
  expect(await firstColumn('df.sample(20).filter(pl.col("key") == pl.col("n") * 37 % 100)')).toEqual(rows);
});

test.each(['df.write_csv("out.csv")', 'pl.read_csv("in.csv")'])('a recipe has no files: %s', async (code) => {
  await expect(firstColumn(code)).rejects.toMatchObject({ problem: { kind: 'no-files-here' } });
});

const run = (code: string) =>
  runScript(
    `import polars as pl\ndf = pl.DataFrame({"a": [1], "b": [2]})\n${code}`,
    job,
    scratch({ 'a.csv': 'a\n1\n' }),
  );

test.each([
  ['df.groupby("a").len()', 'group_by'],
  ['df.with_column(pl.lit(1))', 'with_columns'],
  ['df.melt(id_vars="a")', 'unpivot'],
  ['df.join(df, on="a", join_nulls=True)', 'nulls_equal'],
  ['df.join(df, on="a", how="outer")', 'how="full"'],
  ['df.pivot(columns="a", index="b", values="b")', 'on'],
  ['df["a"].apply(lambda n: n)', 'map_elements'],
  ['pl.read_csv("a.csv", dtypes={"a": pl.Int8})', 'schema_overrides'],
  ['pl.scan_csv("a.csv", missing_utf8_is_empty_string=True)', 'empty_string_is_null'],
])('%s works, with a hint', async (code, now) => {
  expect((await run(code)).notices).toMatchObject([{ kind: 'older-spelling', now }]);
});

test.each([
  ['df.write_csv("http://127.0.0.1:9/a.csv")', /exports go only to s3/],
  ['df.lazy().sink_csv("out.csv", lazy=True)', /lazy/],
  ['df.write_parquet("out.parquet", metadata={"a": "b"})', /metadata/],
  ['df.write_parquet("out.parquet", compression="gzip", compression_level=99)', /compression_level/],
  ['pl.read_excel("a.csv", read_options={"whitespace_as_null": True})', /whitespace_as_null/],
  ['df.to_pandas()', /to_pandas/],
])('%s is refused by name', async (code, message) => {
  await expect(run(code)).rejects.toThrow(message);
});
