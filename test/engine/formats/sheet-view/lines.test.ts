import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { firstLines } from '../../../../engine/formats/csv/lines.ts';
import type { ViewRow } from '../../../../engine/model/sheet-view.ts';
import { refusedAs } from '../../../mutations.ts';
import { bytesOf } from '../xlsx/workbook.ts';
import { releaseTest } from '../../../effort.ts';
import { storedRows } from './stored.ts';

const textsOf = (rows: ViewRow[]) => rows.map(({ cells }) => cells[0]?.[2]);

test('the head and the whole file give each line as it stands, whatever ends it', async () => {
  const line = fc.string({ unit: fc.constantFrom('a', ',', '"', 'é', '\t', '😀'), maxLength: 4 });
  const ending = fc.constantFrom('\n', '\r\n', '\r');
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 600, size: 'max' }),
      ending,
      fc.boolean(),
      async (some, end, ended) => {
        const lines = ['first', ...some, 'last'];
        const text = `\ufeff${lines.join(end)}${ended ? end : ''}`;
        expect(textsOf((await firstLines(bytesOf(Buffer.from(text)), {})).block.rows)).toEqual(lines);
        expect(textsOf((await storedRows(text)).rows)).toEqual(lines);
      },
    ),
    { seed: 14, numRuns: 25 },
  );
});

releaseTest('a large file is paged where it lies, and its head reads only its start', async () => {
  // Lines of 11 bytes put a chunk's end inside a letter, and between a return and its line feed.
  const lines = Array.from({ length: 1_100_000 }, (_, at) => `é${String(at).padStart(7)}`);
  const bytes = bytesOf(Buffer.from(lines.join('\r\n')));
  const head = await firstLines(bytes, {});
  expect([head.complete, bytes.counted < 300_000]).toEqual([false, true]);
  const { stored, rows, file } = await storedRows(lines.join('\r\n'));
  expect([stored.path, stored.rows]).toEqual([file, lines.length]);
  expect(rows.findIndex(({ row, cells }) => cells[0]?.[2] !== lines[row])).toBe(-1);
});

test('packed text and other encodings are decoded', async () => {
  const lines = ['name;town', '', 'Zoë;Köln'];
  const text = lines.join('\n');
  expect(textsOf((await storedRows(gzipSync(text))).rows)).toEqual(lines);
  expect(textsOf((await storedRows(Buffer.from(`\ufeff${text}`, 'utf16le'))).rows)).toEqual(lines);
  expect(textsOf((await storedRows(Buffer.from(text, 'latin1'), { encoding: 'latin1' })).rows)).toEqual(lines);
});

test('a line of megabytes is cut, and the next is still right', async () => {
  const { rows } = await storedRows(`a\n${'x'.repeat(3_000_000)}\nb`);
  expect(textsOf(rows)).toEqual(['a', `${'x'.repeat(32_767)}…`, 'b']);
});

test('any bytes give as many rows as were counted, or a message', async () => {
  const piece = fc.oneof(fc.constantFrom(10, 13, 0, 0xff, 0xfe, 0x1f, 0x8b, 0xc3, 97), fc.nat(255));
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 60 }), async (list) => {
      const refused = refusedAs('damaged-packing', 'binary-file');
      await firstLines(bytesOf(Buffer.from(list)), {}).catch(refused);
      const whole = await storedRows(Buffer.from(list)).catch(refused);
      expect(whole?.rows.length).toBe(whole?.stored.rows);
    }),
    { seed: 14, numRuns: 150 },
  );
});
