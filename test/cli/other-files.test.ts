import { expect, test } from 'vitest';
import { withChosenTables, type TableChoice } from '../../cli/other-files.ts';
import { onOtherFiles, tablesReadBy } from '../../engine/model/other-files.ts';
import type { Recipe, Step } from '../../engine/model/recipe.ts';
import { asWorkbook } from '../e2e/orders.ts';
import { pasted } from '../engine/steps/tables.ts';
import { scratch } from '../scratch.ts';

const table = (file: string, sheet?: string): Recipe => ({ source: { files: [file], sheet, options: {} }, steps: [] });
const reading = (main: Recipe, others: Record<string, Recipe>, steps: Step[] = []): Recipe => ({
  ...main,
  steps,
  tables: Object.entries(others).map(([name, recipe]) => ({ name, recipe })),
});

async function months() {
  const customers = [['id'], [1], [2]];
  const made = scratch({
    'jan.xlsx': await asWorkbook({ Customers: customers, 'Orders Jan': [['id'], [1]], Rates: [['r']] }),
    'feb.xlsx': await asWorkbook({ Customers: customers, 'Orders Feb': [['id'], [2]], Rates: [['r']] }),
    'b.csv': 'id\n1\n',
  });
  const places = async (recipe: Recipe, given: Record<string, Partial<TableChoice>>) => {
    const choices = Object.entries(given).map(
      ([name, { files = [], ...rest }]) => [name, { files: files.map(made.path), ...rest }] as const,
    );
    return tablesReadBy(await withChosenTables(recipe, new Map(choices))).map(({ source: { files, sheet } }) =>
      [files[0]?.split(/[\\/]/).at(-1), sheet].join(' ').trim(),
    );
  };
  return { ...made, places };
}

const FEBRUARY = { '': { files: ['feb.xlsx'] } };
const JANUARY = table('jan.xlsx', 'Customers');

test('a sheet of the same workbook follows it, and pasted text stays', async () => {
  const { places } = await months();
  const recipe = reading(JANUARY, { rates: table('jan.xlsx', 'Rates'), typed: pasted('a\n1\n') });
  expect(await places(recipe, FEBRUARY)).toEqual(['feb.xlsx Customers', 'feb.xlsx Rates', '']);
});

test('a table from another file is replaced or kept by name, at any depth', async () => {
  const { places } = await months();
  const recipe = reading(JANUARY, { returns: reading(table('a.csv'), { codes: table('codes.csv') }) });
  await expect(places(recipe, FEBRUARY)).rejects.toThrow(/--table returns=FILE.*--keep-table returns\.codes/);
  const given = { ...FEBRUARY, returns: { files: ['b.csv'] }, 'returns.codes': { keep: true } };
  expect(await places(recipe, given)).toEqual(['feb.xlsx Customers', 'b.csv', 'codes.csv']);
  expect(await places(recipe, { returns: { files: ['b.csv'] } })).toEqual(['jan.xlsx Customers', 'b.csv', 'codes.csv']);
  await expect(places(recipe, { retruns: { keep: true } })).rejects.toThrow(/no further table called “retruns”/);
});

test('the source’s own sheet must be named where it has another name, and a CSV needs none', async () => {
  const { places } = await months();
  const recipe = reading(table('jan.xlsx', 'Orders Jan'), { again: table('jan.xlsx', 'Orders Jan') });
  await expect(places(recipe, FEBRUARY)).rejects.toThrow(/no sheet called “Orders Jan”/);
  const renamed = await places(recipe, { '': { files: ['feb.xlsx'], sheet: 'Orders Feb' } });
  expect(renamed).toEqual(['feb.xlsx Orders Feb', 'feb.xlsx Orders Feb']);
  expect(await places(recipe, { '': { files: ['b.csv'] } })).toEqual(['b.csv', 'b.csv']);
});

test('February is never joined with January’s sheet unasked', async () => {
  const { cli, write } = await months();
  const join: Step = { kind: 'join', table: 'orders', how: 'semi', keys: [{ own: 'id', other: 'id' }] };
  write(
    'r.skim',
    JSON.stringify({ version: 2, ...reading(JANUARY, { orders: table('jan.xlsx', 'Orders Jan') }, [join]) }),
  );
  expect(await cli(['export', 'r.skim', 'feb.xlsx'])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/“Orders Jan”.*“Orders Feb”.*--table-sheet orders=SHEET/),
  });
  const named = await cli(['export', 'r.skim', 'feb.xlsx', '--table-sheet', 'orders=Orders Feb']);
  expect(named).toMatchObject({ status: 0, stdout: 'id\n2\n' });
});

test('appended rows are labelled with their new files, unless a later step looks for the old label', () => {
  const append: Step = { kind: 'append', table: 'other', label: 'b1.csv', own_label: 'a1.csv' };
  const to = ['a2.csv', 'b2.csv'].map((name) => ({ files: [name], name, sheets: [] }));
  const first = (...later: Step[]) =>
    onOtherFiles(reading(table('a1.csv'), { other: table('b1.csv') }, [append, ...later]), to).steps[0];
  expect(first()).toMatchObject({ own_label: 'a2.csv', label: 'b2.csv' });
  expect(first({ kind: 'filter', formula: 'source == "b1.csv"' })).toMatchObject({ label: 'b1.csv' });
});

test('a file in place of pasted text does not take the clipboard’s separator', () => {
  const { source } = onOtherFiles(pasted('a\n1\n'), [{ files: ['b.csv'], name: 'b.csv', sheets: [] }]);
  expect(source).toEqual({ files: ['b.csv'], options: {} });
});
