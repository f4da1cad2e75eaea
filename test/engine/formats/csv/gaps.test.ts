// Blank lines and very long rows, which a file may have and still be read where it lies.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexedLines } from '../../../../engine/export/save/find-lines.ts';
import { overLines } from '../../../../engine/formats/csv/prepare/copy-lines.ts';
import { extentOf } from '../../../../engine/formats/csv/prepare/extent.ts';
import { indexFile } from '../../../../engine/formats/csv/prepare/indexing.ts';
import { readRows } from '../../../../engine/formats/csv/prepare/rows.ts';
import { withTable } from '../../../../engine/formats/csv/read/table.ts';
import { unpack } from '../../../../engine/formats/csv/read/unpack.ts';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { scratch } from '../../../scratch.ts';
import { bytesOf, prepare, whole } from './reading.ts';

const OPTIONS = { separator: ',', has_header: true, skip_rows: 0, infer_schema: false };
const SPELLINGS = new Map([
  ['', null],
  ['x', 'x'],
  ['""', ''],
  ['"a\n\nb"', 'a\n\nb'],
]);
const cell = fc.constantFrom(...SPELLINGS.keys());
const line = fc.record({ first: cell, last: cell, blanks: fc.constantFrom('', '', '\n', '\r\n', '\n\n\r\n') });

const marksOf = async (text: string, index: { path: string; name: string }, strides: object) =>
  withTable(await unpack(bytesOf(text)), OPTIONS, undefined, async (table) =>
    indexFile(index, table, (await extentOf(bytesOf(text), table))!, () => {}, strides),
  );

test('every reader of the index passes over blank lines, wherever they and the marks fall', () =>
  fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1, maxLength: 12 }), fc.nat(40), async (lines, mark) => {
      const texts = lines.map(({ first, last }, at) => `${first},${at},${last}\n`);
      const text = `a,b,c\n${lines.map(({ blanks }, at) => blanks + texts[at]).join('')}\n`;
      const rows = lines.map(({ first, last }, at) => [SPELLINGS.get(first), String(at), SPELLINGS.get(last)]);
      const { table, rows: scanned } = await whole(text, OPTIONS);
      expect([table.spools, scanned]).toEqual([[], rows]);

      const index = { ...table.index!, marks: (await marksOf(text, table.index!, { window: 8, mark: mark + 1 }))! };
      expect(await readRows(index, 1, 99)).toEqual(rows.slice(1));
      const found = await indexedLines(index, bytesOf(text), [...rows.keys()]);
      expect([...found.values()].map(({ offset, text: own }) => text.slice(offset, offset + own.length))).toEqual(
        texts,
      );
      const odd = (row: number) => row % 2 === 1;
      const copy = await overLines(table.frame, index, odd, scratch().path('copy.csv'));
      expect(await collectCells(copy!)).toEqual(rows.filter((_, at) => at % 2));
    }),
    { numRuns: 40 },
  ));

const orders = (from: number) => Array.from({ length: 9000 }, (_, at) => `${from + at},north,red\n`).join('');

test.each(['\n', ',,\n'])('a table far below %j ends the first, even where no type is proven', async (gap) => {
  const staff = `name,team,age,city\n${'Bo,red,41,Oslo\n'.repeat(9000)}`;
  const wider = await prepare(`id,region,colour\n${orders(1)}${gap}${staff}`, {}, []);
  const alike = await prepare(
    `id,region,colour\n${orders(1)}${gap}name,age,year\n${'Bo,41,7\n'.repeat(20_000)}`,
    {},
    [],
  );
  for (const { rows, notices } of [wider, alike]) expect([rows, notices[0]?.kind]).toEqual([9000, 'next-table']);
});

test('words below a blank line that head no table are a row, and lines are still counted', async () => {
  const { table, said } = await whole(`id,region,colour\n${orders(1)}\nunknown,south\n${orders(9001)}`);
  expect([table.rows, table.spools]).toEqual([18_001, []]);
  expect(said).toContain('Line 9,003 has 2 cells');
});

test('a row of only separators is kept where blank lines are not', async () => {
  const { rows } = await whole('a,b\n1,2\n\n,\n3,4\n');
  expect(rows.map(([a]) => a)).toEqual(['1', null, '3']);
});

test('a row that is longer than the window is indexed, up to a limit', async () => {
  const text = `a,b\n1,x\n2,"${'y,'.repeat(400)}"\n${'3,z\n'.repeat(100)}`;
  const { index } = await prepare(text, OPTIONS);
  expect((await marksOf(text, index!, { window: 16, widest: 1024 }))?.rows.at(-1)).toBe(102);
  expect(await marksOf(text, index!, { window: 16, widest: 256 })).toBeUndefined();
});
