// A file of more than a few megabytes is never held in memory, so these take other paths than small ones do.
import { readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../../../scratch.ts';
import { shown } from './shown.ts';

const ROWS = 100_000;
const BIG = `n,kind,note\n${Array.from({ length: ROWS }, (_, n) => `${n},${'abc'[n % 3]},${'x'.repeat(40)}\n`).join('')}`;

async function run(code: string) {
  const files = scratch({ 'big.csv': BIG });
  const text = await shown(`import polars as pl\n${code}`, files.folder);
  return { ...files, text: text.trimEnd() };
}

test('a DataFrame keeps its values when its file is replaced', async () => {
  const { text, read, folder } = await run(`
df = pl.read_csv("big.csv")
odd = df.filter(pl.col("n") % 2 == 1)
lazy = pl.scan_csv("big.csv")
before = lazy.select("n").collect()
df.select("n").head(2).write_csv("./big.csv")
print(df.shape, odd["n"].max(), before.height, lazy.collect().shape)`);
  expect(text).toBe('(100000, 3) 99999 100000 (2, 1)');
  expect(read('big.csv')).toBe('n\n0\n1\n');
  expect(readdirSync(folder)).toEqual(['big.csv']);
});

test('a DataFrame keeps its rows when a file that fits its pattern is added through a link', async () => {
  const { folder, path } = scratch({ 'real/a.csv': 'n\n1\n' });
  symlinkSync(path('real'), path('link'), 'junction');
  const code = 'df = pl.read_csv("link/*.csv"); df.write_csv("link/b.csv"); print(df.height)';
  expect(await shown(code, folder)).toBe('1\n');
});

test('a sink may write over the file that it scans', async () => {
  const { read } = await run(
    'pl.scan_csv("big.csv").select("n").sort("n", descending=True).head(2).sink_csv("big.csv")',
  );
  expect(read('big.csv')).toBe('n\n99999\n99998\n');
});

test('a sink that fails leaves the old file', async () => {
  const { folder, read } = scratch({ 'big.csv': `${BIG}late,a,x\n`, 'out.csv': 'old\n' });
  await expect(shown('import polars as pl\npl.scan_csv("big.csv").sink_csv("out.csv")', folder)).rejects.toThrow(
    /late/,
  );
  expect(read('out.csv')).toBe('old\n');
  expect(readdirSync(folder).sort()).toEqual(['big.csv', 'out.csv']);
});

test('the columns of a grouped DataFrame stay in step', async () => {
  const { text } = await run(`
sums = pl.read_csv("big.csv").group_by(key=pl.col("n") % 500).agg(pl.col("n").min())
print(sums["key"].to_list() == sums["n"].to_list(), sums.height)`);
  expect(text).toBe('True 500');
});

test('print shows both ends and the true height', async () => {
  const { text } = await run('print(pl.read_csv("big.csv").select("n"))');
  expect(text.match(/[\d_]+|…/g)?.join(' ')).toBe('100_000 1 64 0 1 2 3 4 … 99995 99996 99997 99998 99999');
});

test('batches, groups and series cover every row once', async () => {
  const { text } = await run(`
reader = pl.read_csv_batched("big.csv", batch_size=30000)
print([batch["n"][0] for batch in reader.next_batches(9)], reader.next_batches(1))
df = pl.read_csv("big.csv")
print([(key, part.height) for key, part in df.group_by("kind")])
print(df.filter(df["n"] >= 99998).with_columns(m=pl.col("n") + 1)["m"].to_list())`);
  expect(text.split('\n')).toEqual([
    '[0, 30000, 60000, 90000] None',
    "[(('a',), 33334), (('b',), 33333), (('c',), 33333)]",
    '[99999, 100000]',
  ]);
});

test('unpivot gives one column after another', async () => {
  const { text } = await run('print(pl.read_csv("big.csv").unpivot(["n", "kind"])[99999:100001].rows())');
  expect(text).toBe("[('n', '99999'), ('kind', 'a')]");
});

test('windows refuse a column that is not sorted', async () => {
  const code = 'pl.scan_csv("big.csv").select(-pl.col("n")).group_by_dynamic("n", every="10i").agg(pl.len())';
  await expect(run(code)).rejects.toMatchObject({ problem: { kind: 'unsorted-column' } });
});
