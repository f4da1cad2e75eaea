// What each script prints is what Python 3.11 with Polars 1.44.2 printed.
import { describe, expect, test } from 'vitest';
import { compileStep } from '../../../../../engine/steps/compile.ts';
import { job } from '../../../../job.ts';
import { scratch } from '../../../../scratch.ts';
import { df } from '../../sample.ts';
import { FILES, OPENING, PRINTED } from './file-scripts.ts';
import { shown } from './shown.ts';

test.each(PRINTED)('%s', async (_, code, printed) => {
  expect(await shown(OPENING + code, scratch(FILES).folder)).toBe(printed);
});

test('a table of a large file keeps its rows when that file is opened to be written', async () => {
  const rows = `${'x'.repeat(99)}\n`.repeat(50_000);
  const { folder, read } = scratch({ 'big.csv': `a\n${rows}` });
  const code = `big = pl.read_csv("big.csv")
with open("big.csv", "w") as file:
    big.write_csv(file)
    big.write_csv(file, include_header=False)`;
  await shown(code, folder);
  expect(read('big.csv') === `a\n${rows}${rows}`).toBe(true);
});

test('bytes are written to an open file, and counted', async () => {
  const { folder, read } = scratch();
  expect(await shown('print(open("out.bin", "wb").write(b"abc"))', folder)).toBe('3\n');
  expect(read('out.bin')).toBe('abc');
});

test('a writer that fails adds nothing', async () => {
  const { folder, read } = scratch(FILES);
  const code = `with open("in/a.csv", "a") as file: pl.LazyFrame({"n": ["1", "x"]}).cast(pl.Int64).sink_csv(file)`;
  await expect(shown(code, folder)).rejects.toMatchObject({ problem: { kind: 'cannot-convert' } });
  expect(read('in/a.csv')).toBe(FILES['in/a.csv']);
});

test.each([
  ['open("x.csv", "w", encoding="latin1")', /utf-8/],
  ['open("none.csv")', /FileNotFoundError.*none\.csv/],
  ['pl.DataFrame({"a": [1]}).write_csv(open("in/a.csv"))', /not open for writing/],
  ['with pl.col("a"): pass', /“with” is not supported/],
  ['pl.LazyFrame({"a": [1]}).select(pl.all().map_elements(str)).serialize()', /call of a function/],
  ['pl.DataFrame({"a": range(50_000)}).lazy().serialize()', /lasts only as long as the script/],
  ['pl.read_excel(b"a,b\\n1,2")', /The data is not a workbook/],
  ['pl.Series([1]).n_chunks()', /has no chunks/],
])('%s is refused', async (code, message) => {
  await expect(shown(code, scratch(FILES).folder)).rejects.toThrow(message);
});

describe('a step of a recipe has no files', () => {
  test.each([
    ...['exists()', 'is_dir()', 'glob("*")', 'iterdir()', 'mkdir()', 'resolve()', 'open("w")'].map(
      (call) => `Path("made").${call}`,
    ),
    ...['Path.cwd()', 'Path.home()', 'Path("~").expanduser()', '__file__', 'open("made", "a")', 'open(0)'],
    ...['pl.read_csv(Path("made"))', 'pl.read_csv(sys.stdin)', 'pl.read_csv("/dev/stdin")', 'sys.stdin.read()'],
    ...['sys.stdout.write("x")', 'sys.stdout.tell()', 'df.sink_csv(sys.stdout)'],
    'pl.LazyFrame.deserialize(df.lazy().serialize())',
  ])('%s', async (code) => {
    const step = { kind: 'polars', code: `${OPENING}${code}\ndf` } as const;
    await expect(compileStep(step, 0, df, new Map(), job)).rejects.toMatchObject({
      problem: { kind: 'no-files-here' },
    });
  });
});
