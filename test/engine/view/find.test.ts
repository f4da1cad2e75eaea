import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { destinationsOf } from '../../../renderer/find/destinations.ts';
import { Matches } from '../../../renderer/find/matches.svelte.ts';
import { adding } from '../export/exporting.ts';
import { viewing } from './viewing.ts';

const searchOf = (text: string, options = {}) => ({ text, matchCase: false, regex: false, ...options });
const never = new AbortController().signal;

/** The matches of a small table, after checking that the job counts as many. */
async function found({ ask }, text: string, options = {}) {
  const [asked, counts] = [{ search: searchOf(text, options), band: 0 }, []];
  await ask('countMatches', asked, { report: (counted) => counts.push(...counted.counts) });
  const cells = await ask('matches', asked);
  expect(counts, text).toEqual([cells.length]);
  return cells;
}

test('a search matches the text that is shown, in the page and in the count alike', async () => {
  const view = await viewing('t,day,x\nÄrger (a.b),25.04.2024,0.1\n"two\nlines",,1.005\n', [
    adding('sum', 'x + 0.2'),
    adding('long', 'pl.duration(hours=26, minutes=30)'),
    adding('list', 'pl.concat_list(x > 1)'),
  ]);
  expect(await found(view, 'äRGER (A.')).toEqual([0]);
  expect(await found(view, 'ärger', { matchCase: true })).toEqual([]);
  expect(await found(view, 'two\\nl', { regex: true })).toEqual([6]);
  expect(await found(view, '2024-04')).toEqual([1]);
  expect(await found(view, '^0\\.3$', { regex: true })).toEqual([3]);
  expect(await found(view, '0004')).toEqual([]);
  expect(await found(view, '26:30')).toEqual([4, 10]);
  expect(await found(view, '[true]')).toEqual([11]);
  expect(await found(view, 'NULL')).toEqual([7]);
  expect(await found(view, 'nul')).toEqual([]);
});

test('a search sees a format', async () => {
  const view = await viewing('day,x\n2024-04-25,0.1\n2024-05-01,1.005\n', [
    { kind: 'format', columns: ['x'], format: '0.00' },
    { kind: 'format', columns: ['day'], format: 'mmm yyyy' },
  ]);
  expect([await found(view, '1.01'), await found(view, 'may'), await found(view, '04-25')]).toEqual([[3], [2], []]);
});

test('a search sees the decimals of the file, and days', async () => {
  const view = await viewing('a,b,from,to\n5.00,3,2024-01-01,2024-01-04\n1.10,1.25,2024-01-01,\n', [
    adding('gap', 'pl.col("to") - pl.col("from")'),
  ]);
  expect(await found(view, '5.00')).toEqual([0]);
  expect(await found(view, '^1\\.10$', { regex: true })).toEqual([5]);
  expect(await found(view, '3.0')).toEqual([]);
  expect(await found(view, '3 days')).toEqual([4]);
  expect(await found(view, '(blank)')).toEqual([8, 9]);
});

test('a search takes numbers and dates as the file spells them', async () => {
  const rows = ['21,50;24/03/2024;24/03/2024 13:05', '1.221,55;03/04/2024;25/03/2024 09:00', '21,00;;'];
  const view = await viewing(`amount;day;at\n${rows.join('\n')}\n`);
  expect(await found(view, '21,50')).toEqual([0]);
  expect(await found(view, '21,5')).toEqual([0, 3]);
  expect(await found(view, '21,00')).toEqual([6]);
  expect(await found(view, '1.221,55')).toEqual([3]);
  expect(await found(view, '1.221')).toEqual([3]);
  expect(await found(view, '24/03/2024')).toEqual([1, 2]);
  expect(await found(view, '03/04/2024')).toEqual([4]);
  expect(await found(view, '04/03/2024')).toEqual([]);
  expect(await found(view, '25/03/2024 09:00')).toEqual([5]);
  expect(await found(view, '21,50', { regex: true })).toEqual([]);
});

test('a search sees Excel formats, and names the fault in a regex', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('One');
  sheet.addRows([['share'], [0.15], [0.5]]);
  sheet.getColumn(1).numFmt = '0%';
  const view = await viewing(Buffer.from(await book.xlsx.writeBuffer()), [], 'in.xlsx');
  expect(await found(view, '15%')).toEqual([0]);
  const asked = (text: string) => view.ask('matches', { search: searchOf(text, { regex: true }), band: 0 });
  await expect(asked('(a')).rejects.toMatchObject({ problem: { kind: 'bad-pattern', reason: 'unclosed group' } });
  await expect(asked('(\\w{999}){999}')).rejects.toMatchObject({ problem: { kind: 'bad-pattern' } });
});

test('next and previous reach far matches, go round the ends, and know their rank', async () => {
  const marked = [3, 4, 30_000, 99_999];
  const lines = Array.from({ length: 100_000 }, (_, row) => `${row},${marked.includes(row) ? 'needle' : 'hay'}\n`);
  const { ask, rows } = await viewing(`n,t\n${lines.join('')}`);
  const matchesOf = (search) =>
    new Matches({
      rows,
      columns: 2,
      complete: true,
      matches: (band) => ask('matches', { search, band }),
      count: (band, work) => ask('countMatches', { search, band }, work),
    });
  const matches = matchesOf(searchOf('needle'));
  const step = async (row: number, by: 1 | -1, orAt = false) => {
    const { position, wrapped } = (await matches.step({ row, column: 1 }, by, orAt, never))!;
    return wrapped ? [position.row, 'wrapped'] : [position.row];
  };
  expect([await step(3, 1, true), await step(3, 1), await step(4, -1)]).toEqual([[3], [4], [3]]);
  expect(matches.allCounted).toBe(false);
  expect([await step(4, 1), await step(30_000, 1), await step(99_999, 1)]).toEqual([
    [30_000],
    [99_999],
    [3, 'wrapped'],
  ]);
  expect([await step(3, -1), await step(99_999, -1)]).toEqual([[99_999, 'wrapped'], [30_000]]);
  await expect.poll(() => matches.allCounted).toBe(true);
  expect([matches.total, matches.rankOf({ row: 30_000, column: 1 }), matches.inRow(4)]).toEqual([4, 3, [1]]);
  expect(await matchesOf(searchOf('absent')).step({ row: 50, column: 0 }, 1, false, never)).toBeUndefined();
});

test('Go To offers a row for a number, and the closest names first', () => {
  const columns = ['unit price', 'Price list', 'price', '2024'].map((name) => ({
    name,
    dtype: 'String',
    kind: 'text',
  }));
  expect(destinationsOf('PRICE', columns)).toEqual([{ column: 2 }, { column: 1 }, { column: 0 }]);
  expect(destinationsOf('2024', columns)).toEqual([{ row: 2023 }, { column: 3 }]);
  expect(destinationsOf('1,000,000', columns)).toEqual([{ row: 999_999 }]);
});
