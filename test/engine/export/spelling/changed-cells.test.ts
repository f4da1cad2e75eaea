import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { columnOf } from '../../../../engine/model/column.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { copiedText } from '../../../../engine/model/shown-text.ts';
import { adding, exported, exporting, python, sortBy, where, type Ask } from '../exporting.ts';

const fill = (column: string, way: 'zero' | 'forward' | 'mean'): Step => ({
  kind: 'fill_nulls',
  columns: [column],
  with: way,
});

// With a quote style the rows cannot be copied, and go through Polars.
describe.each<Ask>([{}, { quote_style: 'necessary' }])('with %o', (route) => {
  const fileOf = (middle: string, last = '27.04.2024;2,00;3') =>
    `datum;preis;n\n25.04.2024;1.234,50;1.000\n${middle}\n${last}\n`;

  test.each<[string, Step[], string, string?]>([
    ['a fill with zero', [fill('preis', 'zero')], ';0,0;'],
    ['a fill from above', [fill('preis', 'forward'), fill('datum', 'forward')], '25.04.2024;1234,5;'],
    ['a mean among integers', [fill('n', 'mean')], ';NA;501,5'],
    ['a formula', [adding('preis', 'IF(preis < 5, preis * 1.1 * 3, preis)')], ';NA;', '27.04.2024;6,6;3'],
    [
      'a replacement',
      [{ kind: 'replace', columns: ['n'], how: 'whole', find: '3', put: null }],
      ';NA;',
      '27.04.2024;2,00;',
    ],
    ['steps that undo each other', [adding('preis', 'preis * 2'), adding('preis', 'preis / 2')], ';NA;'],
    ['code for all columns', [python('df.fill_null(7)')], ';7,0;7'],
  ])('unchanged cells keep their text through %s', async (_, steps, middle, last) => {
    expect(await exported(fileOf(';NA;'), { steps, ...route })).toBe(fileOf(middle, last));
  });

  test('unchanged cells keep their text when the rows move, before and after the change', async () => {
    const steps = [sortBy('id', true), fill('v', 'forward'), where('id < 4'), python('df.rename({"v": "w"})')];
    expect(await exported('id,v\n1,1.50\n2,\n3,\n4,2.50\n', { steps, ...route })).toBe('id,w\n3,2.5\n2,2.5\n1,1.50\n');
  });

  test.each([
    ['Categorical', 'ash', 'ash'],
    ['Decimal(9,3)', '1.5', '1.500'],
    ['Float32', '0.10', '0.1'],
    ['Boolean', 'TRUE', 'true'],
    ['Time', '09:30', '09:30'],
    ['Datetime(us,UTC)', '2024-04-25T10:00:00+02:00', '2024-04-25T08:00:00+00:00'],
  ])('a fill in a column of %s respells only its own cell', async (type, own, filled) => {
    const ask = { steps: [fill('v', 'forward')], read: { schema_overrides: [{ column: 'v', type }] }, ...route };
    expect(await exported(`n,v\n1,${own}\n2,\n`, ask)).toBe(`n,v\n1,${own}\n2,${filled}\n`);
  });

  test('a column that is replaced by other values has no text of its own', async () => {
    expect(await exported('a,b\n1.50,3\n', { steps: [adding('a', 'b / 2')], ...route })).toBe('a,b\n1.5,3\n');
  });

  test.each([
    ['10.1 * 3', '30.3'],
    ['-0.1 - 0.2', '-0.3'],
    ['2 / 3', '0.666666666666667'],
    ['0.7 + 0.2 + 0.1', '1.0'],
    ['1e15 + 0.5', '1000000000000000.5'],
    ['1e-7 / 3', '3.3333333333333334e-8'],
    ['0.0', '0.0'],
    ['-2.5 * 0', '0.0'],
    ['float("inf")', 'inf'],
  ])('%s is written as %s', async (formula, text) => {
    expect(await exported('n\n1\n', { steps: [adding('x', `n * (${formula})`)], ...route })).toBe(`n,x\n1,${text}\n`);
  });
});

test('a computed float keeps all its digits under --normalize, a given precision and in NDJSON', async () => {
  const run = (ask: Ask) => exported('n\n3\n', { steps: [adding('x', 'n * 0.1')], ...ask });
  expect(await run({ normalize: true })).toBe('n,x\n3,0.30000000000000004\n');
  expect(await run({ float_precision: 17 })).toBe('n,x\n3,0.30000000000000004\n');
  expect(await run({ format: 'ndjson' })).toBe('{"n":3,"x":0.30000000000000004}\n');
});

test('the grid and an export agree on every digit of a computed float', async () => {
  const steps = [python('df.join(pl.select(i=pl.int_range(1, 20000)).lazy(), how="cross")')];
  steps.push(python('df.select(x=(pl.col("i") * 1.37).sin() * 10.0 ** (pl.col("i") % 24 - 8))'));
  const [exact, shown] = [await exported('n\n1\n', { steps, normalize: true }), await exported('n\n1\n', { steps })];
  const column = { ...columnOf({ name: 'x', dtype: 'Float64' }), computed: true } as const;
  expect(shown).not.toBe(exact);
  expect(shown.split('\n')).toEqual(exact.split('\n').map((cell) => copiedText(cell, column)));
});

const LONG = '0.30000000000000004';

test.each<[string, string, string]>([
  ['nothing', 'df.select("v").head(1)', `v\n${LONG}\n`],
  ['a fill', 'df.select(pl.col("v").fill_null(pl.col("v").mean() * 2))', `v\n${LONG}\n0.6\n`],
  ['a group', 'df.group_by("k").agg(a=pl.col("v").max(), b=pl.col("v").sum())', `k,a,b\n1,${LONG},0.3\n`],
  ['a union', 'pl.concat([df.head(1).select("v", x=pl.col("v") * 2)] * 2)', `v,x\n${LONG},0.6\n${LONG},0.6\n`],
  [
    'a join',
    'df.head(1).join(df.head(1).with_columns(x=pl.col("v") * 2), on="k")',
    `k,v,v_right,x\n1,${LONG},${LONG},0.6\n`,
  ],
  ['an unpivot', 'df.head(1).unpivot("v").select("value")', `value\n${LONG}\n`],
])('after %s, only what was computed is shortened', async (_, code, wanted) => {
  const source = `{"k":1,"v":${LONG}}\n{"k":1,"v":null}\n`;
  const { run, read } = exporting({ 'in.ndjson': source });
  await run({ steps: [python(code)] });
  expect(read('out.csv')).toBe(wanted);
});

test('a zero has no sign in joined text', async () => {
  const steps = [adding('note', '="tax " & amount * 0')];
  expect(await exported('amount\n-2.5\n', { steps })).toBe('amount,note\n-2.5,tax 0\n');
});

test('a zero has no sign in a workbook', async () => {
  const { run, path } = exporting({ 'in.csv': 'amount\n-2.5\n' });
  await run({ steps: [adding('tax', 'amount * 0')], to: 'out.xlsx' });
  const book = await new ExcelJS.Workbook().xlsx.readFile(path('out.xlsx'));
  expect(book.worksheets[0]?.getCell('B2').value).toBe(0);
});
