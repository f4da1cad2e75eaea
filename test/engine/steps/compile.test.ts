import { expect, test } from 'vitest';
import { pasteSteps } from '../../../engine/run/paste-steps.ts';
import { compileSteps } from '../../../engine/steps/compile.ts';
import { touchedBy } from '../../../engine/steps/touched.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { column, from, polars, sources, where, withStaff } from '../language/recipes.ts';
import { df, faultOf, other, showFrame } from '../language/sample.ts';
import { job } from '../../job.ts';

const run = async (...steps: Step[]) =>
  showFrame((await compileSteps(df, steps, job, new Map([['other', other]]))).frame);
const only = (...columns: string[]): Step => ({ kind: 'select', columns });

test('steps build on each other, and one that is off is passed over', async () => {
  const off = { ...where('no such thing'), off: true };
  const sort: Step = { kind: 'sort', by: [{ column: 'qty', descending: true }] };
  const shown = await run(
    column('qty', 'qty * 2'),
    off,
    polars('df.join(other, on="region")'),
    sort,
    only('qty', 'manager'),
  );
  expect(shown).toBe('qty (Int64): 4 | 2 | null\nmanager (String): Ana | Ben | Ana');
});

test('a chain of many steps runs', async () => {
  expect(await run(only('qty'), ...Array.from({ length: 70 }, () => column('qty', 'qty + 1')))).toBe(
    'qty (Int64): 72 | 71 | null | 82',
  );
});

test.each<[Step, object]>([
  [only('qyt'), { kind: 'unknown-column', nearest: 'qty' }],
  [{ kind: 'sort', by: [{ column: 'x', descending: false }] }, { kind: 'unknown-column' }],
  [only('qty', 'qty'), { kind: 'duplicate-column' }],
  [where(' qty'), { kind: 'wrong-kind', span: { from: 1, to: 4 } }],
  [polars('df.head().select(pl.col("qty").dt.year())'), { kind: 'unsuited-type', span: { from: 10, to: 41 } }],
  [polars('twice = pl.col("scores") * 2\ndf.select(twice)'), { kind: 'list-arithmetic' }],
  [polars('df.select(pl.when("paid").then("yes"))'), { kind: 'unknown-column', maybeText: true }],
  [polars('df.select(pl.col("qty").map(str))'), { kind: 'unsupported' }],
  [polars('df.columns'), { kind: 'not-a-table' }],
  [polars('df.sink_csv("x.csv")'), { kind: 'no-files-here' }],
  [polars('df.collect().write_parquet("x")'), { kind: 'no-files-here' }],
  [polars('pl.read_excel("x.xlsx")'), { kind: 'no-files-here' }],
  [polars('pl.read_database_uri("SELECT 1", "postgresql://127.0.0.1:9/a")'), { kind: 'no-files-here' }],
  [polars('while True: pass'), { kind: 'over-budget' }],
])('%j is refused, and named', async (step, problem) => {
  await expect(run(where('paid'), step)).rejects.toMatchObject({ problem: { ...problem, step: 1 } });
});

test('a hint names its step', async () => {
  const { notices } = await compileSteps(df, [where('paid'), column('run', 'qty.cumsum()')], job);
  expect(notices).toEqual([
    { kind: 'older-spelling', old: 'cumsum', now: 'cum_sum', step: 1, span: { from: 4, to: 10 } },
  ]);
});

test.each<[Step[], string[] | undefined]>([
  [[only('a', 'b'), { ...where('a > 1'), off: true }], []],
  [
    [column('x', 'a * `c d`'), { kind: 'sort', by: [{ column: 'b', descending: false }] }],
    ['a', 'b', 'c d'],
  ],
  [[where('pl.col("a").sum().over("b") > pl.col.z')], ['a', 'b', 'z']],
  [[polars('df.filter(b=1).head(3)')], ['b']],
  [[where('pl.any_horizontal(pl.all() > 1)')], undefined],
  [[where('pl.col("^a.*$") > 1')], undefined],
  [[where('pl.sum_horizontal(pl.col(pl.Int64)) > 1')], undefined],
  [[where('pl.sum_horizontal(cs.numeric()) > 1')], undefined],
  [[where('pl.col("A".lower()) > 1')], undefined],
  [[where('b.sum().over("A".lower()) > 1')], undefined],
  [[polars('df.unique()')], undefined],
  [[where('a >')], undefined],
])('the columns that %j use', (steps, columns) => {
  const touched = touchedBy(steps);
  expect(touched && ['a', 'b', 'c d', 'z'].filter((name) => touched.includes(name))).toEqual(columns);
});

async function paste(code: string) {
  const { steps, notices } = await pasteSteps(code, await (await sources()).query(withStaff(from('sales.csv'))), job);
  return { codes: steps.map((step) => (step as { code: string }).code), notices: notices.map(({ kind }) => kind) };
}

test('a pasted script gives a step for each method, without its files', async () => {
  const pasted = await paste(`
    import polars as pl
    LEAST = 1
    def double(e):
        return e * 2
    orders = pl.scan_csv("elsewhere.csv")
    big = (
        orders.filter(pl.col("qty") > LEAST)  # a note
        .with_columns(twice=double(pl.col("qty")))
    )
    out = big.join(staff, on="region").group_by("manager").agg(pl.len()).collect()
    out.write_csv("out.csv")`);
  expect(pasted).toEqual({
    codes: [
      'LEAST = 1\ndf.filter(pl.col("qty") > LEAST)',
      'def double(e):\n    return e * 2\ndf.with_columns(twice=double(pl.col("qty")))',
      'df.join(staff, on="region")',
      'df.group_by("manager").agg(pl.len())',
    ],
    notices: ['source-replaced', 'write-left-out'],
  });
});

test.each([
  ['out = sales.head(2)', 'df.head(2)'],
  ['out = pl.concat([sales, sales])', 'sales = df\nout = pl.concat([sales, sales])\nout'],
])('%s is pasted without its paths and its open file', async (middle, code) => {
  const { codes, notices } = await paste(`from pathlib import Path
HERE = Path(__file__).parent
target = HERE / "out" / "all.csv"
target.parent.mkdir(exist_ok=True)
sales = pl.read_csv(HERE / "sales.csv")
${middle}
with open(target, "a") as file:
    out.write_csv(file)`);
  expect(codes.map((one) => one.replace(/^from .*\n/, ''))).toEqual([code]);
  expect(notices.toSorted()).toEqual(['source-replaced', 'write-left-out']);
});

test.each([
  ['sales.head(2).tail(1)', ['df.head(2)', 'df.tail(1)']],
  ['>>> df.head(\n...     2)\nshape: (2, 7)\n┌───┐', ['df.head(\n        2)']],
  ['In [3]: df.head(2)\nOut[3]:\nshape: (2, 7)', ['df.head(2)']],
  ['```python\ndf.head(2)\n```', ['df.head(2)']],
  [
    'def main():\n    t = pl.scan_csv("x")\n    t.head(2).tail(1).sink_csv("y")\nif __name__ == "__main__":\n    main()',
    ['df.head(2)', 'df.tail(1)'],
  ],
  ['def make():\n    return df.head(2)\nmake()', ['df.head(2)']],
  ['df.columns = [c.upper() for c in df.columns]', ['df.columns = [c.upper() for c in df.columns]\ndf']],
  ['t.columns = [c.upper() for c in t.columns]', ['t = df\nt.columns = [c.upper() for c in t.columns]\nt']],
  ['.head(2)\n.tail(1)', ['df.head(2)', 'df.tail(1)']],
  ['df = df.head(2)\ndf = df.tail(1)\nprint(df)\nprint("done")', ['df.head(2)', 'df.tail(1)']],
  ['t = df.head(2)\nt.select(t.columns[0])', ['df.head(2)', 't = df\ndf.select(t.columns[0])']],
  ['n = df.head(1)\ndf.join(n, on="zip")', ['n = df.head(1)\ndf.join(n, on="zip")']],
  [
    't = pl.read_csv("x")\nfor c in ["qty"]:\n  t = t.drop(c)\nprint(t)',
    ['t = df\nfor c in ["qty"]:\n  t = t.drop(c)\nt'],
  ],
  ['t = pl.read_csv("x")\nt.head(1).join(t, on="zip")', ['t = df\nt.head(1).join(t, on="zip")']],
])('pasting %j', async (code, codes) => expect((await paste(code)).codes).toEqual(codes));

test.each([
  ['df.head().select("qyt")', '"qyt"', /Did you mean “qty”/],
  ['b = pl.scan_csv("b.csv")\ndf.join(b, on="zip")', 'scan_csv("b.csv")', /Open the file as a tab/],
  ['import polars as pl', '', /no pipeline/],
])('pasting %j is refused', async (code, at, message) => {
  expect(await faultOf(code, paste(code))).toEqual({ at, message: expect.stringMatching(message) });
});

test('a step takes along the loop that builds its list', async () => {
  const built = 'sums = []\nfor c in ["qty"]:\n    sums.append(pl.col(c).sum())';
  expect((await paste(`${built}\nunused = 1\ndf.head().select(sums)`)).codes).toEqual([
    'df.head()',
    `${built}\ndf.select(sums)`,
  ]);
});
