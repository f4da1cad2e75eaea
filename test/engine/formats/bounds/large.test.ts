// The end of a long table, which the fast paths must find as the head does. And the scripts that leave it out too.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runScript } from '../../../../engine/language/script.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { printPython } from '../../../../engine/run/print-python.ts';
import { scriptFiles } from '../../../../engine/script-files.ts';
import { job } from '../../../job.ts';
import { scratch } from '../../../scratch.ts';
import { queryOf } from '../../steps/tables.ts';
import { head, whole } from '../csv/reading.ts';
import { headOf, workbook } from '../xlsx/workbook.ts';

const COUNT = 12_000;
const rows = (count: number) => '2024-01-02,"Tea, green",1.5\n'.repeat(count);
const table = (count: number) => `day,text,amount\n${rows(count)}`;
const NEXT = 'region,staff,budget\nnorth,10,500\n';

test.each([
  ['totals', ',Total,18000\n', 'skipped-totals', true],
  ['small print', '\r\n"Not advice,\nreally not."\n\nPrinted on 1 May', 'skipped-notes', true],
  ['a second table', `\n${NEXT}`, 'next-table', false],
  ['a long one below separators', `,,\n${NEXT}${'south,20,700\n'.repeat(COUNT)}`, 'next-table', false],
])('a long file ends above %s', async (_, end, kind, isIndexed) => {
  for (const content of [table(COUNT) + end, gzipSync(table(COUNT) + end)]) {
    const found = await whole(content);
    expect([found.rows.length, found.types, found.kinds]).toEqual([COUNT, ['Date', 'String', 'Float64'], [kind]]);
    expect(found.table.index !== undefined).toBe(isIndexed && typeof content === 'string');
  }
});

test('a last cell that quotes a footer is data', async () => {
  const found = await whole(`${table(COUNT)}2024-01-03,"${'long\n'.repeat(20_000)}\nSource: a friend\n",2\n`);
  expect([found.rows.length, found.kinds]).toEqual([COUNT + 1, []]);
});

test('a head that ends near the footer shows none of it', async () => {
  const notes = Array<string[]>(60).fill(['These figures are not advice']);
  const sheet = workbook([['n', 'x'], ...Array.from({ length: 98 }, (_, at) => [at, 1]), [], ...notes]);
  const text = `${table(98)}\n${notes.join('\n')}`;
  for (const found of [await headOf(sheet, {}, 100), await head(text, {}, { rows: 100 })])
    expect([found.rows.length, found.complete]).toEqual([98, true]);
});

const scriptOf = async (path: string) =>
  printPython(await queryOf({ source: { files: [path], options: {} }, steps: [] }), job);

test.each([
  ['totals and notes', ',Total,4.5\n\nThese figures are not advice\n'],
  ['a second table', `,Total,4.5\n\n${NEXT}`],
])('a script leaves out %s, next month too', async (_, end) => {
  const { write } = scratch();
  const script = await scriptOf(write('in.csv', table(3) + end));
  write('in.csv', table(5) + end);
  const { frame } = await runScript(script, job, { print() {}, files: scriptFiles });
  expect(await collectCells(frame!)).toEqual(Array(5).fill(['2024-01-02', 'Tea, green', '1.5']));
});

test('a sheet of two tables has no script', async () => {
  const file = workbook([['item', 'qty'], ['nut', 1], ['pin', 2], [], ['id', 'x', 'y'], [1, 2, 3]]);
  await expect(scriptOf(scratch().write('in.xlsx', file))).rejects.toThrow('several tables');
});
