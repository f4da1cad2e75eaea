import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inspectSource, readHead } from '../../../../engine/formats/open.ts';
import { asWorkbook } from '../../../e2e/orders.ts';
import { mutations, refusedAs } from '../../../mutations.ts';
import { scratch } from '../../../scratch.ts';
import { parquet, pythonFor, read, readSource } from '../reading.ts';
import { zip } from '../xlsx/workbook.ts';

const sheetsOf = (file: string) =>
  inspectSource({ files: [file], options: {} }, async ({ book }) => book?.sheets.map(({ name }) => name));

test('each table in a zip is a sheet', async () => {
  const { write, cli } = scratch();
  const file = write(
    'all.zip',
    zip({
      'README.txt': 'Read me',
      'logo.png': 'x',
      'book.xlsx': await asWorkbook({ One: [['n'], [1]], Two: [['n'], [2]] }),
      '../up/a.csv': 'n;m\n3;x\n',
      'b.parquet': parquet({ n: ['4'] }),
      'c.json': '[{"n": 5}]',
      'd.csv.gz': gzipSync('n\n6\n'),
    }),
  );
  const firsts = {
    '../up/a.csv': '3',
    'book.xlsx/One': '1',
    'book.xlsx/Two': '2',
    'b.parquet': '4',
    'c.json': '5',
    'd.csv.gz': '6',
  };
  expect(await sheetsOf(file)).toEqual(Object.keys(firsts));
  for (const [sheet, first] of Object.entries(firsts)) {
    const source = { files: [file], sheet, options: {} };
    const { rows } = await readSource(source);
    expect([rows[0]?.[0], (await readHead(source, 5))?.rows]).toEqual([first, rows]);
  }
  expect((await read(file)).warnings).toMatch(/Read the sheet “..\/up\/a.csv”.*book.xlsx\/One/);
  await expect(pythonFor({ files: [file], options: {} })).rejects.toThrow('it is a zip file');
  expect((await cli(['head', 'all.zip'])).stdout).toMatch(/b.parquet.*4.*c.json.*5/s);
});

test('a large file in a zip is indexed, and exported as it was written', async () => {
  const text = `id;price\n${Array.from({ length: 400_000 }, (_, at) => `${at};${at},50\n`).join('')}`;
  const { cli } = scratch({ 'a.zip': zip({ 'small.csv': 'a\n1\n', 'large.csv': text }) });
  const { stdout } = await cli(['export', 'a.zip', '--sheet', 'large.csv', '--filter', 'id > 399998']);
  expect(stdout).toBe('id;price\n399999;399999,50\n');
});

test('the limit is stated, and damage gives the right rows or a refusal', async () => {
  const { write } = scratch();
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, at) => [`${at}.csv`, 'a']));
  await expect(read(write('many.zip', zip(many)))).rejects.toThrow('more than 1,000 tables');
  // A changed byte may also give an entry another name, size or method, or mark it as encrypted.
  // With only one table left, the zip has no sheets, so the option is refused.
  const refusal = refusedAs(
    'damaged-zip',
    'cut-off-zip',
    'unknown-sheet',
    'bad-option',
    'inflation-limit',
    'encrypted-zip',
    'zip-method',
  );
  for (const [at, damaged] of mutations(zip({ 'a.csv': 'a\n1\n', 'b.csv': 'b\n2\n' }), 100, 4).entries()) {
    const source = { files: [write(`${at}.zip`, damaged)], sheet: 'b.csv', options: {} };
    expect([undefined, [['2']]]).toContainEqual((await readSource(source).catch(refusal))?.rows);
    await readHead(source, 5).catch(refusal);
  }
});
