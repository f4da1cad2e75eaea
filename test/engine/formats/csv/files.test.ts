// Large, packed, damaged and hostile files.
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { openText } from '../../../../engine/formats/csv/read/book.ts';
import { cases } from '../../../effort.ts';
import { readMutated } from './mutated.ts';
import { bytesOf, head, prepare, read, whole } from './reading.ts';

function zipped(files: Record<string, string>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name);
  zip.end();
  return buffer(zip.outputStream);
}

const large = () =>
  `id,hash\n${Array.from({ length: 60_000 }, (_, at) => `${at},x${(at * 2654435761 * 1e5).toString(36)}${Math.sin(at)}${Math.cos(at)}\n`).join('')}`;

test.each([
  ['plain', async (text: string) => Buffer.from(text)],
  ['gzipped', async (text: string) => gzipSync(text, { level: 1 })],
  ['zipped', (text: string) => zipped({ 'a.csv': text })],
])('the head of a large %s file reads under 1 MB', async (_how, pack) => {
  const bytes = bytesOf(await pack(large()));
  expect(bytes.size).toBeGreaterThan(1.5e6);
  let total = 0;
  const counted = { ...bytes, read: (at: number, length: number) => ((total += length), bytes.read(at, length)) };
  const [found] = await (await openText(counted)).heads([0], 50, {});
  expect([found!.rows.length, found!.complete]).toEqual([50, false]);
  expect(total).toBeLessThan(1e6);
});

test('a head knows when it holds every row', async () => {
  expect((await head('a\n1\n2\n\n', {}, { rows: 2 })).complete).toBe(true);
  expect((await head('a\n1\n2\n', {}, { rows: 1 })).complete).toBe(false);
});

test('raw records keep titles, spaces and widths', async () => {
  const book = await openText(bytesOf('Title\n\na, b\n1, 2\n3, 4, 5\n'));
  expect(await book.raw(3, {})).toEqual({ records: [['Title'], ['a', ' b'], ['1', ' 2']] });
  expect(await book.countRaw(0, {})).toBe(4);
});

test('a zip gives its one table', async () => {
  const extras = { '__MACOSX/._a.csv': 'x', 'README.txt': 'Read me' };
  expect((await read(await zipped({ ...extras, 'data/a.csv': 'a,b\n1,2\n' }))).rows).toEqual([['1', '2']]);
  await expect(head(await zipped({ 'a.png': 'a', 'b.png': 'b' }))).rejects.toThrow('no CSV or text file');
});

test('a gzip that is cut off is refused, never read in part', async () => {
  await expect(whole(gzipSync(large()).subarray(0, 500_000))).rejects.toThrow('gzip file that is cut off');
});

test.each([
  ['', 'is empty'],
  ['\xef\xbb\xbf \r\n\n', 'is empty'],
  ['%PDF-1.7\n1 0 obj', 'is a PDF document'],
  ['\x89PNG\r\n\x1a\n', 'is an image'],
  ['<!DOCTYPE html>\n<p>Sign in, please', 'is a web page'],
  ['\0'.repeat(100), 'is a binary file'],
  [
    Buffer.from(Array.from({ length: 4000 }, (_, at) => (at * at * 31 + at * 7) % 251)).toString('latin1'),
    'is a binary file',
  ],
])('file %# is refused in a sentence', async (content, sentence) => {
  await expect(head(Buffer.from(content, 'latin1'))).rejects.toThrow(`“in.csv” ${sentence}`);
});

test('16,384 columns open', async () => {
  const line = (cell: (at: number) => unknown) => `${Array.from({ length: 16_384 }, (_, at) => cell(at)).join()}\n`;
  const { names, rows } = await head(line((at) => `c${at}`) + line((at) => at).repeat(3));
  expect([names.length, rows[2]!.at(-1)]).toEqual([16_384, '16383']);
});

test('a huge cell with line ends in it is read whole', async () => {
  const cell = 'a line, of "text"\n'.repeat(200_000);
  const { rows } = await whole(`id,doc\n1,"${cell.replaceAll('"', '""')}"\n2,b\n`);
  expect([rows.length, rows[0]![1] === cell]).toEqual([2, true]);
});

test('huge cells that almost fit a pattern cost no more than others', async () => {
  const row = `${'1'.repeat(200_000)}x,${'1-'.repeat(100_000)}x@${'a.'.repeat(50_000)} \n`;
  expect((await head(`a,b\n${row.repeat(8)}`)).types).toEqual(['String', 'String']);
});

test('a quote that is never closed swallows no row of a large file', async () => {
  const table = await prepare(`a,b\n1,"x\n${'2,y\n'.repeat(100_000)}`);
  expect([table.rows, table.notices]).toEqual([100_001, [{ kind: 'unclosed-quote', line: 2, count: 1 }]]);
});

test('the limits on a row are stated', async () => {
  await expect(head(','.repeat(100_001))).rejects.toThrow('limit of 100,000 columns');
  await expect(head(`a,b\n1,${'x'.repeat(2 ** 26 + 2 ** 17)}`)).rejects.toThrow(
    'line 2 of “in.csv” is longer than the limit',
  );
});

test('a mutated file is read or refused in a sentence', async () => {
  const text = 'Title\n\nid;day;"note";sum\r\n1;25.04.2024;"a ""b""\nc";1.234,5\r\n2;26.04.2024 10:00;é山;(3)\r\n';
  const seeds = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    gzipSync(text),
    await zipped({ 'a.csv': text }),
  ];
  const inserted = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'";,\r\n\\# ', '\0').map(Buffer.from));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), inserted), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom(seeds[0]!, seeds[0]!, ...seeds), edits, readMutated);
  await fc.assert(property, { seed: 7, numRuns: cases(250) });
});
