import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectCells } from '../../../../engine/polars/cells.ts';
import { slice } from '../../../../engine/polars/frame.ts';
import { countRows } from '../../../../engine/polars/run.ts';
import { spoolFrame, SpoolWriter } from '../../../../engine/formats/spool/spool.ts';
import { scratch } from '../../../scratch.ts';

const TINY = { batchBytes: 1, firstPartBytes: 1, partBytes: 20_000 };
const NAMES = ['*', '^a$', '2', '0', '__proto__'];

function write(writer: SpoolWriter, rows: (string | null)[][]) {
  for (const row of rows) {
    row.forEach((cell, at) => {
      if (cell === null) return;
      if (at % 2) writer.putText(at, cell);
      else writer.putBytes(at, Buffer.from(`<${cell}>`), 1, Buffer.byteLength(cell) + 1);
    });
    writer.endRow();
  }
}

const padded = (rows: (string | null)[][]) => rows.map((row) => NAMES.map((_, at) => row[at] ?? null));

test('rows of any width read back the same, whole and sliced', async () => {
  const cell = fc.option(fc.string({ unit: 'binary', maxLength: 200, size: 'max' }), { freq: 3 });
  const tables = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 120, size: 'max' });
  const property = fc.asyncProperty(tables, fc.nat(120), async (rows, first) => {
    const writer = new SpoolWriter(scratch().folder, TINY);
    write(writer, rows);
    const spool = writer.finish();
    const frame = spoolFrame(spool, NAMES);
    expect([spool.rows, await countRows(frame)]).toEqual([rows.length, rows.length]);
    expect(await collectCells(frame)).toEqual(padded(rows));
    expect(await collectCells(slice(frame, first, 7))).toEqual(padded(rows.slice(first, first + 7)));
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('the parts written so far stay readable while a column appears', async () => {
  const writer = new SpoolWriter(scratch().folder, TINY);
  expect(writer.written()).toBeUndefined();
  const rows = Array.from({ length: 3000 }, (_, at) => (at < 2000 ? [`r${at}`] : [`r${at}`, null, null, '']));
  write(writer, rows.slice(0, 1500));
  const early = writer.written()!;
  write(writer, rows.slice(1500));
  const whole = writer.finish();
  expect([early.width, whole.width]).toEqual([1, 4]);
  expect(early.rows).toBeGreaterThan(0);
  expect(await collectCells(spoolFrame(early, NAMES))).toEqual(padded(rows.slice(0, early.rows)));
  expect(await collectCells(spoolFrame(whole, NAMES))).toEqual(padded(rows));
  expect(await collectCells(slice(spoolFrame(whole, ['late'], [3]), 1999, 2))).toEqual([[null], ['']]);
});

test('rows without any cell are counted', async () => {
  const writer = new SpoolWriter(scratch().folder);
  write(writer, [[], [], []]);
  expect(await collectCells(spoolFrame(writer.finish(), ['b'], [1]))).toEqual([[null], [null], [null]]);
});

test('one very wide row among narrow ones costs little room', async () => {
  const { folder, path } = scratch();
  const writer = new SpoolWriter(folder);
  const narrow = Array.from({ length: 50_000 }, (_, at) => [null, String(at)]);
  const wide = Array.from({ length: 4000 }, (_, at) => `w${at}`);
  write(writer, [...narrow, wide, ...narrow, [null, null, 'again']]);
  const spool = writer.finish();
  expect(spool.parts.reduce((sum, part) => sum + statSync(path(part)).size, 0)).toBeLessThan(20e6);
  const frame = spoolFrame(spool, [...'abcd'], [0, 1, 2, 3999]);
  expect(await collectCells(slice(frame, 49_999, 3))).toEqual([
    [null, '49999', null, null],
    ['w0', 'w1', 'w2', 'w3999'],
    [null, '0', null, null],
  ]);
  expect(await collectCells(slice(frame, 100_001, 3))).toEqual([[null, null, 'again', null]]);
});
