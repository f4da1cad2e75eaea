import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { runScript } from '../../../../engine/language/script.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { printPython } from '../../../../engine/run/print-python.ts';
import { withRunner } from '../../../../engine/run/runner.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';
import { peek } from '../../../../engine/view/peek.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';
import { exported, exporting, queryOf, where } from '../../export/exporting.ts';
import { viewing } from '../../view/viewing.ts';
import { idle } from '../../../idle.ts';

const SALES = `region,shop,day,amount
north,a,2024-03-05,10.5
north,a,2024-03-06,19.5
north,b,2024-04-01,30
south,c,2023-12-31,100
,d,2024-04-02,40
`;
const MONEY = '"$"#,##0.00';
const money: Step = { kind: 'format', columns: ['amount'], format: MONEY };
const [sum, mean, count] = [
  { figure: 'sum', column: 'amount' },
  { figure: 'mean', column: 'amount' },
  { figure: 'count' },
];
const [region, shop, month] = [{ column: 'region' }, { column: 'shop' }, { column: 'day', grain: 'month' }];
const byShop: Step = { kind: 'group', keys: [region, shop], aggregates: [sum, mean], totals: true, subtotals: true };
const byMonth: Step = { kind: 'pivot', keys: [region], across: month, aggregates: [mean], totals: true };
const linesOf = (rows: (string | null)[][]) =>
  rows.map((row) => row.map((cell) => cell?.replace(/\.0$/, '')).join('|'));

/** The table as it shows, which its Python must give too. */
async function shown(...steps: Step[]) {
  const start = await queryOf(scratch({ 'in.csv': SALES }).path('in.csv'));
  const query = { ...start, recipe: { ...start.recipe, steps } };
  const { columns, rows, totals, count } = await peek(query, { rows: 100, totals: true }, idle);
  const { frame } = await runScript(await printPython(query, job), job, { print() {}, files: scriptFiles });
  expect(await collectCells(frame!)).toEqual(rows);
  return {
    lines: linesOf(rows),
    totals,
    count,
    formats: Object.fromEntries(columns.map(({ name, format }) => [name, format])),
  };
}

test('totals come from the rows, and a sum of money is money', async () => {
  const {
    lines,
    totals,
    count: groups,
    formats,
  } = await shown(money, { ...byShop, aggregates: [sum, mean, count, { ...sum, share: 'total' }] });
  expect(lines).toEqual([
    'north|a|30|15|2|0.15',
    'north|b|30|30|1|0.15',
    'north|Total|60|20|3|0.3',
    'south|c|100|100|1|0.5',
    'south|Total|100|100|1|0.5',
    '|d|40|40|1|0.2',
    '|Total|40|40|1|0.2',
    'Grand total||200|40|5|1',
  ]);
  expect([totals, groups]).toEqual([[2, 4, 6, 7], 4]);
  expect(formats).toEqual({ amount_sum: MONEY, amount_mean: MONEY, amount_sum_percent: '0.0%' });
});

test('totals stay out of a sort and a filter, and cover the groups that are left', async () => {
  const { lines } = await shown(
    { ...byShop, aggregates: [sum, { ...sum, share: 'total' }] },
    { kind: 'rename', names: [{ from: 'amount_sum', to: 'sales' }] },
    { kind: 'filter', formula: 'shop != "b" and shop != "d"' },
    { kind: 'column', name: 'double', formula: 'sales * 2' },
    { kind: 'sort', by: [{ column: 'sales', descending: true }] },
  );
  expect(lines).toEqual([
    'south|c|100|0.5|200',
    'south|Total|100|0.5|200',
    'north|a|30|0.15|60',
    'north|Total|30|0.15|60',
    'Grand total||130|0.65|260',
  ]);
});

const column = (name: string, formula: string): Step => ({ kind: 'column', name, formula });

test('a ratio is worked out on the totals, and a formula whose total would mislead has none', async () => {
  const { lines } = await shown(
    { ...byShop, aggregates: [sum, count, mean] },
    column('each', '=IFERROR([@AMOUNT_SUM] / count, 0)'),
    column('fee', 'amount_sum + 5'),
    column('twice the fee', 'fee * 2'),
    { kind: 'drop_columns', columns: ['amount_mean'] },
    { kind: 'rename', names: [{ from: 'each', to: 'amount_mean' }] },
    column('amount_sum', 'amount_sum / 10'),
    column('growth', '=IF(count = 0, 0, ROUND(amount_mean / 10 - 1, 1))'),
  );
  expect([lines[0], lines[2], lines[7]]).toEqual([
    'north|a|3|2|15|35|70|0.5',
    'north|Total|6|3|20|||1',
    'Grand total||20|5|40|||3',
  ]);
});

test('a change between the columns of a pivot has its total, also when it starts from stored steps', async () => {
  const steps = [
    { ...byMonth, aggregates: [sum] },
    { kind: 'fill_nulls', columns: ['Mar 2024', 'Apr 2024'], with: 'zero' },
    column('change', '=[Apr 2024] - [Mar 2024]'),
    column('part', '=[Apr 2024] / [Grand total]'),
  ];
  expect((await shown(...steps)).lines.at(-1)).toBe('Grand total|100|30|70|200|40|0.35');
  const view = await viewing(SALES, steps);
  expect(await view.ask('cell', { row: 3, column: 6 })).toBe('0.35');
});

test('formulas have their totals where only the last step’s result is stored', async () => {
  const steps = [
    { ...byShop, aggregates: [sum, count] },
    column('each', 'amount_sum / count'),
    column('half', 'each / 2'),
  ];
  const query = await queryOf(scratch({ 'in.csv': SALES }).path('in.csv'), steps);
  const results = await withRunner(query, { counts: true, isForView: true }, (runner) => runner.results());
  const { rows } = await peek({ ...query, known: results.at(-1) }, { rows: 100, totals: true }, idle);
  expect(linesOf(rows).at(-1)).toBe('Grand total||200|5|40|20');
});

test('a running total follows the order that shows under subtotals', async () => {
  const { lines } = await shown(
    { kind: 'group', keys: [month, shop], aggregates: [sum], subtotals: true },
    { kind: 'sort', by: [{ column: 'amount_sum' }, { column: 'shop', descending: true }] },
    { kind: 'running_total', column: 'amount_sum', name: 'so far' },
  );
  expect(lines.filter((line) => !line.includes('Total'))).toEqual([
    '2024-04-01|b|30|30',
    '2024-04-01|d|40|70',
    '2024-03-01|a|30|100',
    '2023-12-01|c|100|200',
  ]);
});

test('a step that ends totals says so', async () => {
  const start = await queryOf(scratch({ 'in.csv': SALES }).path('in.csv'));
  async function lostBy(...later: Step[]) {
    const recipe = { ...start.recipe, steps: [byShop, ...later] };
    const { notices } = await peek({ ...start, recipe }, { rows: 1 }, idle);
    return notices.flatMap((notice) => (notice.kind === 'totals-end' ? `${notice.lost} at ${notice.at}` : []));
  }
  const [code, filter] = [{ kind: 'polars', code: 'df.unique()' }, where('amount_sum > 30')];
  expect(await lostBy(code, code)).toEqual(['totals at 2']);
  expect(await lostBy({ kind: 'trim', columns: ['region'] }, filter)).toEqual(['subtotals at 2', 'totals at 3']);
  expect(await lostBy(filter, column('twice', 'amount_sum * 2'), { ...byShop, aggregates: [count] })).toEqual([]);
});

test.each([
  ['df.unpivot(index="region").select(pl.sum("value"))', '200'],
  ['df.select(pl.sum_horizontal(pl.exclude("region")).sum())', '200'],
  ['df.select(pl.sum_horizontal(pl.exclude("region", "Grand total")).sum())', '200'],
  ['df.select(pl.sum("Grand total"))', '200'],
])('%s counts the totals of a pivot once', async (code, total) => {
  expect((await shown({ ...byMonth, aggregates: [sum] }, { kind: 'polars', code })).lines).toEqual([total]);
});

test('a formula’s selector may not take the totals of a pivot unawares', async () => {
  const added = async (selector: string) => {
    const steps = [{ ...byMonth, aggregates: [sum] }, column('all', `pl.sum_horizontal(${selector})`)];
    return (await shown(...steps, { kind: 'polars', code: 'df.select(pl.sum("all"))' })).lines;
  };
  await expect(added('cs.numeric()')).rejects.toThrow('also takes the pivot’s “Grand total” column');
  await expect(added('~cs.string()')).rejects.toThrow('also takes the pivot’s “Grand total” column');
  expect(await added('cs.numeric().exclude("Grand total")')).toEqual(['200']);
  expect(await added('cs.contains("202")')).toEqual(['200']);
});

test('a mistake in such code keeps its place', async () => {
  const code = 'df.select(pl.all(), oops)';
  await expect(shown(byMonth, { kind: 'polars', code })).rejects.toMatchObject({
    problem: { span: { from: code.indexOf('oops') } },
  });
});

test('a pivot has its months in order, and totals of its rows and its columns', async () => {
  const { lines, formats } = await shown(money, byMonth);
  expect(Object.entries(formats)).toEqual([
    ['region', undefined],
    ...['Dec 2023', 'Mar 2024', 'Apr 2024', 'Grand total'].map((name) => [name, MONEY]),
  ]);
  expect(lines).toEqual(['north||15|30|20', 'south|100|||100', '|||40|40', 'Grand total|100|15|35|40']);
});

test.each([
  ['total', ['north||0.3|0.3', 'south|0.5||0.5', '||0.2|0.2', 'Grand total|0.5|0.5|1']],
  ['row', ['north||1|1', 'south|1||1', '||1|1', 'Grand total|0.5|0.5|1']],
  ['column', ['north||0.6|0.3', 'south|1||0.5', '||0.4|0.2', 'Grand total|1|1|1']],
])('a pivot as %% of %s', async (share, lines) => {
  const across = { column: 'day', grain: 'year' };
  expect((await shown({ ...byMonth, across, aggregates: [{ ...sum, share }] })).lines).toEqual(lines);
});

test('quarters are named, and each of two figures keeps its own format', async () => {
  const across = { column: 'day', grain: 'quarter' };
  const { formats, lines } = await shown(
    money,
    { ...byMonth, keys: [month], across, aggregates: [sum, count] },
    { kind: 'slice', offset: 1, length: 2 },
  );
  expect(formats).toMatchObject({
    month: 'mmm yyyy',
    'amount_sum_Q4 2023': MONEY,
    'count_Q1 2024': undefined,
    'amount_sum_Grand total': MONEY,
  });
  expect(lines).toEqual(['2024-03-01||30|||2||30|2', '2024-04-01|||70|||2|70|2', 'Grand total||30|70||2|2|100|4']);
});

test('later sums count no total', async () => {
  const again = { kind: 'group', keys: [], aggregates: [{ figure: 'sum', column: 'value' }] };
  const { lines, formats } = await shown(
    money,
    { ...byMonth, aggregates: [sum] },
    { kind: 'unpivot', keep: ['region'] },
    again,
  );
  expect([lines, formats]).toEqual([['200'], { value_sum: MONEY }]);
});

test('a format follows its column, passes over one that has gone, and can be cleared', async () => {
  const rename: Step = { kind: 'rename', names: [{ from: 'amount', to: 'net' }] };
  const all = { ...money, columns: ['amount', 'gone', 'day', 'shop'] };
  expect((await shown(all, rename, { kind: 'filter', formula: 'net > 20' })).formats).toEqual({ net: MONEY });
  expect((await shown(money, rename, { kind: 'format', columns: ['net'] })).formats).toEqual({});
});

test('a CSV has the totals and no format, and a workbook has both', async () => {
  const steps = [money, { kind: 'group', keys: [month], aggregates: [sum], totals: true }];
  expect(await exported(SALES, { steps: [money] })).toBe(SALES);
  expect(await exported(SALES, { steps })).toBe(
    'month,amount_sum\n2023-12-01,100.0\n2024-03-01,30.0\n2024-04-01,70.0\nGrand total,200.0\n',
  );

  const { run, path } = exporting({ 'in.csv': SALES });
  await run({ steps: [money, { ...steps[1], keys: [month, { ...month, grain: 'quarter' }] }], to: 'a.xlsx' });
  const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(path('a.xlsx'))).worksheets;
  const cells = ['A2', 'B2', 'C2', 'A5', 'C5'].map((at) => sheet.getCell(at));
  expect(cells.map(({ value, numFmt, font }) => [value, numFmt, font?.bold])).toEqual([
    [new Date('2023-12-01'), 'mmm yyyy', undefined],
    ['Q4 2023', '@', undefined],
    [100, MONEY, undefined],
    ['Grand total', 'mmm yyyy', true],
    [200, MONEY, true],
  ]);
  expect(sheet.autoFilter).toBe('A1:C4');
});

test('stored totals are those of their own filter', async () => {
  const start = await queryOf(scratch({ 'in.csv': SALES }).path('in.csv'));
  async function grandTotal(...later: Step[]) {
    const recipe = { ...start.recipe, steps: [byShop, ...later] };
    return (await peek({ ...start, recipe }, { rows: 100, totals: true }, idle)).rows.at(-1)![2];
  }
  const totals = [await grandTotal(), await grandTotal(where('shop == "a"')), await grandTotal(where('shop == "c"'))];
  expect(totals).toEqual(['200.0', '30.0', '100.0']);
});

test('a view shows totals, and leaves them out of sums, summaries and charts', async () => {
  const view = await viewing(SALES, [byShop]);
  expect([view.rows, view.totals.at(-1)]).toEqual([8, { row: 7, column: 0, label: 'Grand total' }]);
  expect(await view.ask('cell', { row: 2, column: 1 })).toBe('Total');
  const figures = await view.ask('figures', { blocks: [{ first: 0, count: 8, firstColumn: 2, columnCount: 1 }] });
  expect([figures.count, Number(figures.sum.units) / 10 ** figures.sum.scale]).toEqual([4, 200]);
  expect(await view.ask('summaries', { columns: [2] })).toMatchObject([{ rows: 4 }]);
  const chart = await view.ask('chart', { chart: { mark: 'bar', x: 'region', y: ['amount_sum'], aggregate: 'sum' } });
  expect([chart.points.map(({ y }) => y), chart.notes]).toEqual([[60, 100, 40], []]);
  let found = 0;
  const search = { text: 'total', matchCase: false, regex: false };
  await view.ask('countMatches', { search, band: 0 }, { report: ({ counts }) => (found += counts[0]) });
  expect(found).toBe(4);
});
