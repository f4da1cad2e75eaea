import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Step } from '../../../../engine/model/recipe.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import type { Frame } from '../../../../engine/polars/frame.ts';
import { inlineFrame } from '../../../../engine/polars/inline.ts';
import { schemaOf } from '../../../../engine/polars/run.ts';
import { compileSteps } from '../../../../engine/steps/compile.ts';
import { factsOf, readsColumn, usesTable } from '../../../../engine/steps/kinds/index.ts';
import { mayTouch } from '../../../../engine/steps/touched.ts';
import { job } from '../../../job.ts';
import { faultOf } from '../sample.ts';
import type { Answer, Input } from './cases.ts';
import { RANGE_CASES, TABLES } from './range-cases.ts';
import { agrees, answersIn, columnOf } from './trials.ts';

const lines = readFileSync(new URL('range-answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n');
const ANSWERS = new Map(lines.map((line) => JSON.parse(line) as [string, Answer[]]));

const frameOf = (table: Record<string, Input[]>) =>
  inlineFrame(Object.entries(table).map(([name, cells]) => columnOf(name, cells)));
const [df, tables] = [frameOf(TABLES.df), new Map([['Prices', frameOf(TABLES.Prices)]])];

const column = (formula: string): Step => ({ kind: 'column', name: 'answer', formula });
const laid = async (step: Step, table: Frame = df) => (await compileSteps(table, [step], job, tables)).frame;
const computed = async (formula: string, table?: Frame) => answersIn(await laid(column(formula), table));

test.each(RANGE_CASES)('$formula', async ({ formula, as = formula, but }) => {
  const answers = ANSWERS.get(as) ?? expect.unreachable('Run scripts/record.mjs.');
  const right = Object.assign([...answers], but);
  const ours = await computed(`=${formula}`);
  expect(ours.map((answer, at) => (agrees(answer, right[at]) ? right[at] : answer))).toEqual(right);
});

test.each([
  ['=QTY * [unit price]', '=`qty` * `Unit Price`'],
  ['ROUND([Unit Price] * ID, 1)', 'ROUND(`Unit Price` * id, 1)'],
  ['sumifs(qty; SKU; sku)', '=SUMIFS([qty], [sku], [@sku])'],
  ['=rank.eq(Table1[@qty], QTY)', '=RANK.EQ([@qty], [qty])'],
  ['=vlookup(sku, prices, 2,)', '=VLOOKUP([@sku], Prices[[sku]:[price]], 2, FALSE)'],
  ['=VLOOKUP(sku, sku:day, 2, 0)', '=XLOOKUP([@sku], [sku], [qty])'],
  ['=VLOOKUP(9 - id, df, 3, 0)', '=INDEX(sku, 9 - id)'],
  ['=XLOOKUP(sku, PRICES[SKU], prices[Price])', '=XLOOKUP([@sku], Prices[sku], Prices[price])'],
  ['id + Prices["least"].max()', 'id + 10'],
  ['=sku[id - 1]', 'sku[id - 1]'],
  ['=IF(qty in [5], sku[0], sku[1:])', 'sku[0] if qty == 5 else sku[1:]'],
  ['=pl.max_horizontal([qty, id])', 'MAX(qty, id)'],
])('%s is %s', async (formula, same) => {
  expect(await computed(formula)).toEqual(await computed(same));
});

test('a name that fits two columns but for its case fits neither', async () => {
  const table = frameOf({ ab: [1n], AB: [2n] });
  expect(await computed('=AB', table)).toEqual([2]);
  await expect(computed('=Ab', table)).rejects.toThrow('no column called “Ab”');
  await expect(computed('QTY')).rejects.toThrow('no column called “QTY”');
});

test('running and windowed sums of cents are exact, and whole numbers keep all their digits', async () => {
  const table = frameOf({ n: [1n, 2n, 3n], cents: [0.1, 0.2, 1e9 + 0.01], big: [2n ** 60n, 1n, 1n] });
  const cells = async (formula: string) =>
    (await collectCells(await laid(column(formula), table))).map((row) => row[3]);
  expect(await cells('SUMIF(n, "<=" & n, cents)')).toEqual(['0.1', '0.3', '1000000000.31']);
  expect(await cells('SUMIF(n, "<>" & n, cents)')).toEqual(['1000000000.21', '1000000000.11', '0.3']);
  expect((await cells('SUMIF(n, "<=" & n, big)')).at(-1)).toBe(String(2n ** 60n + 2n));
});

test('numbers in a column of text are found as numbers', async () => {
  const table = frameOf({ n: [7n, 12n, 3n], code: ['12', 'n/a', '007'] });
  expect(await computed('MATCH(n, code, 0)', table)).toEqual([3, 1, null]);
  expect(await computed('COUNTIF(code, ">8")', table)).toEqual([1, 1, 1]);
});

test('if_not_found is not for a match whose result is blank', async () => {
  expect(await computed('XLOOKUP(id * 5, id, qty, -9)')).toEqual([null, -9, -9, -9, -9, -9, -9, -9]);
});

test('a filter keeps the table’s columns and their order', async () => {
  const frame = await laid({ kind: 'filter', formula: 'COUNTIF(Prices[sku], sku) = 0' });
  expect(await schemaOf(frame)).toEqual(await schemaOf(df));
  expect((await collectCells(frame)).map(([id]) => id)).toEqual(['3', '8']);
});

test.each([
  ['=COUNTIF(sku, "*" & [@sku] & "*")', '"*"', 'every row with every other'],
  ['=COUNTIFS(qty, ">" & qty, day, "<" & day)', 'COUNTIFS(qty, ">" & qty, day, "<" & day)', 'two columns by size'],
  ['=MAXIFS(qty, sku, "<>" & sku)', 'MAXIFS(qty, sku, "<>" & sku)', 'every row with every other'],
  ['=MAX(IF(sku = [@sku], qty))', 'MAX(IF(sku = [@sku], qty))', 'use SUMIFS, COUNTIFS or MAXIFS'],
  ['=SUMPRODUCT(ABS(qty - [@qty]))', 'ABS(qty - [@qty])', 'every row with every other'],
  ['=qty * Prices[price]', 'Prices[price]', 'Look a value up in it'],
  ['=SUMIF(Prices[sku], sku, qty)', 'qty', 'two tables'],
  ['=XLOOKUP(sku, Price[sku], qty)', 'Price[sku]', 'Did you mean “Prices”?'],
  ['=XLOOKUP(sku, Prices[sku], Prices[prize])', 'Prices[prize]', 'Did you mean “price”?'],
  ['=VLOOKUP(sku, Prices, 6, FALSE)', '6', 'from 1 to 5'],
  ['=VLOOKUP(sku, Prices!A:B, 2)', '!', 'Prices[name]'],
  ['=SUMIFS(qty, sku, "a", day)', 'day', 'A criterion is missing'],
  ['=COUNTIF(day, ">1/2/2024")', '">1/2/2024"', 'is not a date'],
  ['=LET(t, 1)', 'LET(t, 1)', 'LET needs a name'],
])('%s is refused', async (formula, at, message) => {
  expect(await faultOf(formula, computed(formula))).toEqual({ at, message: expect.stringContaining(message) });
});

test('the facts of a step know these spellings', () => {
  const step = column('=XLOOKUP([SKU], prices[code], Prices[price]) * [unit price]');
  expect(['sku', 'Unit Price', 'price'].map((name) => readsColumn(step, name))).toEqual([true, true, false]);
  expect(['sku', 'Unit Price', 'day'].map((name) => mayTouch(step, name))).toEqual([true, true, false]);
  expect(['Prices', 'Staff'].map((name) => usesTable(step, name))).toEqual([true, false]);
  expect(usesTable(column('VLOOKUP(sku, Prices, 2)'), 'Prices')).toBe(true);
  expect(factsOf(column('SUM([@[a]:[c]])')).picks).toBe(true);
  expect(mayTouch(column('VLOOKUP(sku, df, 2)'), 'day')).toBe(true);
});

test('many totals by the row do not multiply the plan, and each sees the columns as they are then', async () => {
  const totals = Array.from({ length: 12 }, (_, at): Step => ({
    kind: 'column',
    name: `n${at}`,
    formula: 'SUMIF(sku, sku, id)',
  }));
  const doubling: Step = { kind: 'column', name: 'id', formula: 'id * 2' };
  const { frame } = await compileSteps(df, [...totals, doubling, column('SUMIF(sku, sku, id) - n0')], job);
  expect(
    JSON.stringify(frame.plan, (_, part: unknown) => (typeof part === 'bigint' ? 0 : part)).split('"Join"').length,
  ).toBeLessThan(30);
  expect(await answersIn(frame)).toEqual([5, 8, 3, 5, 12, 8, 12, 8]);
});
