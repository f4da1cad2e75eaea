// The pass over a regular file: its pages, its reports, its cache and what it proves.
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { countRows } from '../../../../engine/polars/run.ts';
import { withTable } from '../../../../engine/formats/csv/read/table.ts';
import { unpack } from '../../../../engine/formats/csv/read/unpack.ts';
import { extentOf } from '../../../../engine/formats/csv/prepare/extent.ts';
import { indexFile } from '../../../../engine/formats/csv/prepare/indexing.ts';
import { prepareText } from '../../../../engine/formats/csv/prepare/prepare.ts';
import { readRows } from '../../../../engine/formats/csv/prepare/rows.ts';
import type { Table } from '../../../../engine/formats/table.ts';
import { scratch } from '../../../scratch.ts';
import { bytesOf, prepare, whole } from './reading.ts';
import { typeName } from '../../../../engine/model/dtype.ts';
import { idle } from '../../../idle.ts';

afterEach(() => void vi.restoreAllMocks());

const numbered = (rows: number, end = '\n') =>
  `Title${end}id,note${end}${Array.from({ length: rows }, (_, at) => `${at},"é ""${at}"",\nend"${end}`).join('')}`;
const rowAt = (at: number) => [String(at), `é "${at}",\nend`];
const originOf = (text: string) => ({ path: scratch().write('in.csv', text), name: 'in.csv', options: {} });

/** Makes every step of a pass long enough to report. */
function slowClock() {
  let now = Date.now();
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
}

test('every window size marks the true start of a row', async () => {
  const text = numbered(12, '\r\n');
  const [origin, bytes] = [originOf(text), bytesOf(text)];
  for (let window = 24; window < 140; window++) {
    const marks = await withTable(await unpack(bytes), {}, undefined, async (table) =>
      indexFile(origin, table, (await extentOf(bytes, table))!, () => {}, { window, mark: (window % 50) + 1 }),
    );
    const { rows, offsets } = marks!;
    expect(rows.at(-1)).toBe(12);
    const starts = offsets.slice(0, -1).map((at) => parseInt(Buffer.from(text).toString('utf8', at)));
    expect(starts).toEqual(rows.slice(0, -1));
  }
});

test('any page of a large file comes straight from it', async () => {
  const { index, rows, spools } = await prepare(numbered(100_000));
  expect([rows, spools]).toEqual([100_000, []]);
  for (const first of [0, index!.marks.rows[20]! - 1, 99_998]) {
    expect(await readRows(index!, first, 2)).toEqual([rowAt(first), rowAt(first + 1)]);
  }
  expect(await readRows(index!, 99_999, 5)).toHaveLength(1);
  expect(await readRows(index!, 100_000, 5)).toEqual([]);
});

test.each(['\n', '\r'])('the rows read so far can be used while the pass runs, with %j', async (end) => {
  const tables: Table[] = [];
  slowClock();
  await prepareText(originOf(numbered(100_000, end)), { ...idle, report: ({ table }) => table && tables.push(table) });
  const { rows, frame, index } = tables[0]!;
  expect(rows).toBeLessThan(100_000);
  expect(await countRows(frame)).toBe(rows);
  if (end === '\n') expect(await readRows(index!, rows! - 1, 9)).toEqual([rowAt(rows! - 1)]);
});

test('a pass can be cancelled', async () => {
  const controller = new AbortController();
  slowClock();
  const work = { signal: controller.signal, report: () => controller.abort() };
  await expect(prepareText(originOf(numbered(100_000)), work)).rejects.toMatchObject({ name: 'AbortError' });
});

test('a second read skips the pass, unless the file has changed', async () => {
  const folder = scratch();
  const origin = { path: folder.write('in.csv', `a,b\n${'1,2\n'.repeat(10_000)}`), name: 'in.csv', options: {} };
  const { index } = await prepareText(origin, idle);
  const report = vi.fn();
  slowClock();
  await prepareText(origin, { ...idle, report });
  expect(report).not.toHaveBeenCalled();

  folder.write('in.csv', 'a,b\nx,2\n');
  await expect(readRows(index!, 0, 1)).rejects.toThrow('has changed');
  expect((await prepareText(origin, { ...idle, report })).columns[0]!.dtype).toBe('String');
  expect(report).toHaveBeenCalled();
});

test('a regular file needs no cache', async () => {
  vi.stubEnv('SKIMSHEET_CACHE', scratch().write('a file', ''));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await prepare(numbered(5000))).rows).toBe(5000);
  await expect(prepare('a,b\r1,2\r')).rejects.toMatchObject({ problem: { kind: 'cache-unwritable' } });
});

test('only the columns asked for are proven, and a later need for more is met', async () => {
  const origin = originOf(`a,b\n${'1,2\n'.repeat(10_000)}`);
  const types = async (prove?: string[]) =>
    (await prepareText({ ...origin, prove }, idle)).columns.map(({ dtype }) => typeName(dtype));
  expect(await types(['b'])).toEqual(['String', 'Int64']);
  expect(await types()).toEqual(['Int64', 'Int64']);
});

test('a proven column still heeds what an unproven one shows late', async () => {
  const { columns } = await prepare(`a;b\n${'1.234;1\n'.repeat(20_000)}1.234;2,5\n`, {}, ['a']);
  expect(columns[0]!.dtype).toBe('Int64');
});

test('a late flaw sends the file to the spool, and its line is counted through quoted line ends', async () => {
  const { table, rows, said } = await whole(`${numbered(10_000)}1,b,extra\n`);
  expect([table.index, rows.at(-1)]).toEqual([undefined, ['1', 'b', 'extra']]);
  expect(said).toContain('Line 20,003 has 3 cells');
  expect((await whole(`${numbered(10_000)}1\n`)).said).toContain('Line 20,003 has 1 cell');
});

test('the spelling of the file is kept for an export', async () => {
  const { written } = await prepare('\ufeff"a";"b"\r\n"1,50";"25.04.2024"\r\n');
  const { frame, ...spelling } = written!;
  expect(await collectCells(frame)).toEqual([['1,50', '25.04.2024']]);
  expect(spelling).toEqual({
    titles: [],
    separator: ';',
    quote: '"',
    quotesAll: true,
    bareQuotes: false,
    lineEnd: '\r\n',
    encoding: 'utf8',
    bom: true,
    hasHeader: true,
    decimalComma: true,
  });
});
