import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { slice } from '../../../../engine/polars/frame.ts';
import type { Preparing } from '../../../../engine/formats/table.ts';
import { StringTable } from '../../../../engine/formats/workbook/prepare/strings.ts';
import { releaseTest } from '../../../effort.ts';
import { scratch } from '../../../scratch.ts';
import {
  bytesOf,
  headOf,
  partsOf,
  shared,
  sheetXml,
  STRINGS,
  stringsXml,
  zip,
  openWorkbook,
  prepareSheet,
} from './workbook.ts';
import { idle } from '../../../idle.ts';

const ROWS = 60_000;
const texts = Array.from({ length: ROWS }, (_, at) => createHash('sha256').update(String(at)).digest('base64'));
const numberOf = (at: number) => Buffer.from(texts[at]!, 'base64').readUIntLE(0, 6);
const rows = texts.map((_, at) => [numberOf(at), shared(at), texts[ROWS - 1 - at]!]);
const last = sheetXml([['last'], [shared(ROWS - 1)]]);
const STRING_BYTES = zip({ [STRINGS]: stringsXml(texts) }).length;
const file = zip({ ...partsOf([sheetXml([['n', 'a', 'b'], ...rows]), last, last]), [STRINGS]: stringsXml(texts) });
const rowAt = (at: number) => [String(numberOf(at)), texts[at], texts[ROWS - 1 - at]];

afterEach(() => vi.restoreAllMocks());

test('the head of a large sheet reads under 1 MB', async () => {
  const bytes = bytesOf(file);
  const [head] = await (await openWorkbook(bytes)).heads([0], 20, {});
  expect(head!.rows).toEqual(Array.from({ length: 20 }, (_, at) => rowAt(at)));
  expect(Math.min(STRING_BYTES, file.length - STRING_BYTES)).toBeGreaterThan(2e6);
  expect(bytes.counted).toBeLessThan(1e6);
});

test('the heads of several sheets share one pass over the strings', async () => {
  const bytes = bytesOf(file);
  const heads = await (await openWorkbook(bytes)).heads([1, 2], 20, {});
  expect(heads.map((head) => head.rows)).toEqual([[[texts.at(-1)]], [[texts.at(-1)]]]);
  expect(bytes.counted).toBeLessThan(STRING_BYTES * 1.2);
});

function everyChunkReports() {
  let now = Date.now();
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 300));
}

test('partial tables stay readable, and a second read comes from the cache', async () => {
  const origin = { path: scratch().write('in.xlsx', file), name: 'in.xlsx', options: {} };
  const reports: Preparing[] = [];
  const work = { ...idle, report: (progress: Preparing) => reports.push(progress) };
  everyChunkReports();
  const table = await prepareSheet(origin, work);
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  const early = reports.find((progress) => progress.table)!.table!;
  expect([early.rows! < ROWS, table.rows]).toEqual([true, ROWS]);
  for (const { frame, rows: count } of [early, table]) {
    expect(await collectCells(slice(frame, count! - 1, 5))).toEqual([rowAt(count! - 1)]);
  }
  expect(await prepareSheet(origin, work)).toEqual(table);
  expect(reports).toHaveLength(fractions.length);
});

test('a cancel leaves nothing in the cache', async () => {
  const folder = scratch({ 'in.xlsx': file });
  vi.stubEnv('SKIMSHEET_CACHE', folder.path('cache'));
  everyChunkReports();
  const control = new AbortController();
  const work = { signal: control.signal, report: ({ table }: Preparing) => table && control.abort() };
  await expect(prepareSheet({ path: folder.path('in.xlsx'), name: 'in.xlsx', options: {} }, work)).rejects.toThrow(
    /abort/,
  );
  vi.unstubAllEnvs();
  expect(readdirSync(folder.path('cache/entries'))).toEqual([]);
});

test('strings beyond the memory bound are spilled, and read back in any order', () => {
  const string = fc.tuple(fc.string({ unit: 'grapheme' }), fc.constantFrom(1, 1, 1, 40, 3000, 40_000));
  const property = fc.property(fc.array(string, { maxLength: 200, size: 'max' }), fc.nat(3000), (pieces, memory) => {
    const { folder } = scratch();
    const strings = pieces.map(([text, times]) => Buffer.from(text.repeat(times)));
    const table = new StringTable(folder, memory);
    for (const bytes of strings) table.add(bytes, 0, bytes.length);
    table.seal();
    const picked = table.pick(new Set([...strings.keys(), strings.length].sort((a, b) => (a % 7) - (b % 7))));
    table.remove();
    expect([picked.size, strings.findIndex((bytes, at) => !picked.get(at)?.equals(bytes))]).toEqual([
      strings.length,
      -1,
    ]);
    expect(readdirSync(folder)).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 8 });
});

releaseTest('a head of huge rows ends early and says so, and one of wide rows has all that was asked for', async () => {
  const huge = await headOf(zip(partsOf([sheetXml(Array(70).fill(['a'.repeat(2 ** 20)]))]), { method: 0 }));
  expect([huge.rows.length, huge.complete, huge.notices]).toEqual([63, false, [{ kind: 'short-head', rows: 63 }]]);
  const wide = zip(partsOf([sheetXml([['Title'], Array(300).fill('h'), ...Array(40).fill(Array(300).fill(1))])]));
  const [head, whole] = [await headOf(wide, {}, 20), await headOf(wide, {}, 40)];
  expect([head.rows.length, head.complete, whole.rows.length, whole.complete]).toEqual([20, false, 40, true]);
});
