import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { filesOfTab, mapTabFiles } from '../../engine/model/kept-tabs.ts';
import { Grants } from '../../main/grants.ts';
import { TabKeeper } from '../../main/tab-keeper.ts';
import { scratch } from '../scratch.ts';

// Never edit these files: they stand for what users have on their disks.
const VERSION_1 = readFileSync(new URL('../fixtures/tabs/version-1.json', import.meta.url), 'utf8');
const VERSION_2 = readFileSync(new URL('../fixtures/tabs/version-2.json', import.meta.url), 'utf8');
const FILTER = { kind: 'filter', formula: 'a > 1' };

async function keeperIn(folder: string) {
  const grants = new Grants(() => {});
  onTestFinished(() => grants.releaseAll());
  return { grants, keeper: await TabKeeper.load(folder, grants) };
}

const recipeOn = (file, steps = []) => ({ source: { files: [file], options: {} }, steps });
const tabOn = (file, steps = [], name = 'a.csv') => ({
  name,
  sheets: [{ recipe: recipeOn(file, steps), display: {}, widths: [] }],
  shown: 0,
});
const stored = (tabs) => JSON.stringify({ version: 1, tabs, shown: 0, stamps: [] });

test.each([
  [1, VERSION_1],
  [2, VERSION_2],
])('version %i opens, with handles for its paths, and is kept again whole', async (version, text) => {
  const kept = JSON.parse(text);
  if (version === 1) {
    // Its decimal places have become a step.
    const [sheet] = kept.tabs[0].sheets;
    sheet.display = { frozen: 1 };
    sheet.recipe.steps.push({ kind: 'format', columns: ['total'], places: 2 });
  }
  const { folder, read, path } = scratch({ 'tabs.json': text, 'tabs.json.1-0.draft': '{' });
  const { keeper, grants } = await keeperIn(folder);
  const { tabs, shown, notice } = keeper.restore([]);
  expect([shown, notice]).toEqual([1, undefined]);
  expect(JSON.stringify(tabs)).not.toContain('/data');
  expect(tabs.map((tab) => mapTabFiles(tab, (file) => grants.pathOf(file)))).toEqual(kept.tabs);
  expect(tabs.flatMap(filesOfTab).flatMap((file) => grants.stampOf(file) ?? [])).toEqual([]);

  await keeper.keep({ tabs, shown });
  expect(JSON.parse(read('tabs.json'))).toEqual({ ...kept, version: 2 });
  expect(readdirSync(folder)).toEqual(['tabs.json']);
  if (process.platform !== 'win32') expect(statSync(path('tabs.json')).mode & 0o777).toBe(0o600);
});

test.each([
  ['cut off', VERSION_1.slice(0, 300), 'damaged', []],
  ['empty', '', 'damaged', []],
  ['newer', '{"version": 3, "windows": []}', 'newer', []],
  [
    'wrong in one tab',
    VERSION_1.replace('"kind": "sort"', '"kind": "shuffle"'),
    'damaged',
    ['book.xlsx', 'Pasted table'],
  ],
])('a list that is %s is set aside, whole', async (_what, text, fault, names) => {
  const { folder, read } = scratch({ 'tabs.json': text });
  const { keeper } = await keeperIn(folder);
  const { tabs, shown, notice } = keeper.restore([]);
  expect([tabs.map(({ name }) => name), shown]).toEqual([names, 0]);
  expect(notice).toMatchObject({ kind: 'tabs-set-aside', fault });
  await keeper.keep({ tabs: [], shown: 0 });
  expect(read(notice.file)).toBe(text);
  expect(keeper.restore([]).notice).toBeUndefined();
});

test('of many quick changes the last is on disk, and a handle that was never granted is refused', async () => {
  const { folder, path } = scratch({ 'a.csv': 'a\n1\n' });
  const { keeper, grants } = await keeperIn(folder);
  const file = await grants.allowReading(path('a.csv'));
  for (let count = 1; count <= 30; count++)
    void keeper.keep({ tabs: [tabOn(file, Array(count).fill(FILTER))], shown: 0 });
  expect(() => keeper.keep({ tabs: [tabOn(file + 1)], shown: 0 })).toThrow('names no file that you chose');
  await keeper.saved();
  expect((await keeperIn(folder)).keeper.restore([]).tabs[0].sheets[0].recipe.steps).toHaveLength(30);
});

test('clearing takes the list and those set aside, after the saves before it and before those after it', async () => {
  const { folder, path, read } = scratch({ 'tabs.json': '{', 'a.csv': 'a\n1\n' });
  const { keeper, grants } = await keeperIn(folder);
  const file = await grants.allowReading(path('a.csv'));
  const keep = (name: string) => keeper.keep({ tabs: [tabOn(file, [], name)], shown: 0 });
  await Promise.all([keep('early'), keeper.clear()]);
  expect([readdirSync(folder), keeper.restore([]).tabs]).toEqual([['a.csv'], []]);
  await Promise.all([keep('early'), keeper.clear(), keep('late')]);
  expect(JSON.parse(read('tabs.json')).tabs).toMatchObject([{ name: 'late' }]);
});

test('a file that changed between two runs is told from one that did not, or has gone', async () => {
  const { folder, path } = scratch({ 'a.csv': 'a\n1\n' });
  const first = await keeperIn(folder);
  await first.keeper.keep({ tabs: [tabOn(await first.grants.allowReading(path('a.csv')), [FILTER])], shown: 0 });
  const { keeper, grants } = await keeperIn(folder);
  const files = keeper.restore([]).tabs.flatMap(filesOfTab);
  expect(await keeper.changed(files)).toBeNull();
  writeFileSync(path('a.csv'), 'a\n1\n2\n');
  expect(await keeper.changed(files)).toBe('a.csv');
  expect(await grants.locate(files[0])).toMatchObject({ path: path('a.csv') });
  rmSync(path('a.csv'));
  expect(await keeper.changed(files)).toBeNull();
});

test('a file that is opened again replaces its old tab only if that holds no other work', async () => {
  const tabs = [tabOn('/a.csv', [], 'plain'), tabOn('/a.csv', [FILTER], 'filtered'), tabOn('/b.csv', [], 'other')];
  const { keeper } = await keeperIn(scratch({ 'tabs.json': stored(tabs) }).folder);
  const namesBeside = (recipe) => keeper.restore([recipe]).tabs.map(({ name }) => name);
  expect(namesBeside(recipeOn('/a.csv'))).toEqual(['filtered', 'other']);
  expect(namesBeside(recipeOn('/a.csv', [FILTER]))).toEqual(['other']);
});

test('what a tab remembers of its file is no work of its own', async () => {
  const tabs = [tabOn('/a.csv'), tabOn('/a.csv', [FILTER])];
  for (const { sheets } of tabs) sheets[0].recipe.source.options = { remembered: { mark: ',', columns: [] } };
  const { keeper } = await keeperIn(scratch({ 'tabs.json': stored(tabs) }).folder);
  expect(keeper.restore([recipeOn('/a.csv', [FILTER])]).tabs).toEqual([]);
});

test('nor is a sheet that took its steps from the recipe’s further table', async () => {
  const sheetOf = (sheet, steps = []) => ({ source: { files: ['/a.xlsx'], sheet, options: {} }, steps });
  const rates = sheetOf('Rates', [FILTER]);
  const sales = (table) => ({ ...sheetOf('Sales'), tables: [{ name: 'rates', recipe: rates, ...table }] });
  const sheets = [sales({ follows: '1' }), rates].map((recipe, at) => ({
    id: `${at}`,
    recipe,
    display: {},
    widths: [],
  }));
  const tabs = JSON.stringify({ version: 2, tabs: [{ name: 'a.skim', sheets, shown: 0 }], shown: 0, stamps: [] });
  const { keeper } = await keeperIn(scratch({ 'tabs.json': tabs }).folder);
  expect(keeper.restore([sheetOf('Sales')]).tabs).toHaveLength(1);
  expect(keeper.restore([sales({})]).tabs).toEqual([]);
});

test('a tab on the network waits to be asked, and so do all when the page keeps crashing', async () => {
  const tabs = [tabOn('/a.csv'), tabOn('http://127.0.0.1:1/a.csv')];
  const { keeper } = await keeperIn(scratch({ 'tabs.json': stored(tabs) }).folder);
  const waitsAt = (seconds) => keeper.restore([], seconds * 1000).tabs.map(({ wait }) => wait);
  expect([0, 1, 2, 60].map(waitsAt)).toEqual([
    [undefined, 'network'],
    [undefined, 'network'],
    ['crashes', 'network'],
    [undefined, 'network'],
  ]);
});

test('a version 1 tab that drops its last row still reads its totals', async () => {
  const tabs = [tabOn('/data/a.csv', [{ kind: 'polars', code: 'df.head(-1)' }])];
  const { keeper } = await keeperIn(
    scratch({ 'tabs.json': JSON.stringify({ version: 1, tabs, shown: 0, stamps: [] }) }).folder,
  );
  expect(keeper.restore([]).tabs[0].sheets[0].recipe.source.options).toEqual({
    skip_totals: false,
    skip_footer: false,
  });
});
