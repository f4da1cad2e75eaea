import { expect, test } from 'vitest';
import { MOST_CELL_BYTES, MOST_COLUMNS, MOST_DEPTH } from '../../../../engine/formats/workbook/read/limits.ts';
import { detectFormat } from '../../../../engine/formats/registry.ts';
import { FREE_INFLATION } from '../../../../engine/store/inflation.ts';
import { MOST_ENTRIES } from '../../../../engine/store/zip.ts';
import { readWorkbook } from '../../../../engine/formats/xlsx/read/workbook.ts';
import {
  bytesOf,
  headOf,
  links,
  partsOf,
  read,
  shared,
  SHEET,
  sheetXml,
  STRINGS,
  stringsXml,
  openWorkbook,
} from './workbook.ts';
import { tableOf, workbook, zip, type Parts } from './workbook.ts';

const PARTS = {
  ...partsOf([
    sheetXml([
      ['x', 'y'],
      [shared(0), [45000, 'date']],
    ]),
  ]),
  [STRINGS]: stringsXml(['é']),
};
const changed = (change: (xml: string) => string | Buffer): Parts =>
  Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [name, change(xml as string)]));
const without = (...names: string[]): Parts =>
  Object.fromEntries(Object.entries(PARTS).filter(([name]) => !names.includes(name)));

test.each<[string, Buffer]>([
  ['ZIP64', zip(PARTS, { zip64: true })],
  ['stored parts', zip(PARTS, { method: 0 })],
  ['bytes after the zip', Buffer.concat([zip(PARTS), Buffer.from('\r\n<html>')])],
  ['parts in reverse', zip(Object.fromEntries(Object.entries(PARTS).reverse()))],
  [
    'capitals and backslashes',
    zip(
      Object.fromEntries(Object.entries(PARTS).map(([name, xml]) => [name.toUpperCase().replaceAll('/', '\\'), xml])),
    ),
  ],
  ['no links', zip(without('_rels/.rels', 'xl/_rels/workbook.xml.rels'))],
  [
    'parts elsewhere',
    zip({
      ...without(SHEET, STRINGS),
      'xl/_rels/workbook.xml.rels': links(['worksheet', '/a%20b.xml'], ['sharedStrings', '../s.xml']),
      'a b.xml': (PARTS as Parts)[SHEET]!,
      's.xml': PARTS[STRINGS],
    }),
  ],
  ['prefixes', zip(changed((xml) => xml.replace(/<\/?/g, '$&ns0:')))],
  [
    'indentation and apostrophes',
    zip(changed((xml) => xml.replaceAll('><', '>\r\n  <').replace(/="(.*?)"/g, " = '$1'"))),
  ],
  ['a byte order mark', zip(changed((xml) => `\ufeff<?xml version="1.0" encoding="utf-16"?>${xml}`))],
  ['UTF-16', zip(changed((xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')))],
  ['Latin-1', zip(changed((xml) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1')))],
])('%s', async (_, file) => {
  expect((await detectFormat(bytesOf(file))).name).toBe('xlsx');
  expect((await read(file)).rows).toEqual([['é', '2023-03-15']]);
});

test('a zipped text file is no office document', async () => {
  expect((await detectFormat(bytesOf(zip({ 'a.csv': 'a\n1\n' })))).name).toBe('csv');
});

test('hidden sheets are marked, chart sheets left out, and the sheet that was open comes first', async () => {
  const tabs = ['name="Chart"', 'name="Old" state="veryHidden"', 'name="A &amp; B"', 'name="Open"'];
  const file = zip({
    ...partsOf([[], [['a']], [['b']], [['c']]].map((rows) => sheetXml(rows))),
    'xl/workbook.xml': `<workbook><workbookView activeTab="3"/>${tabs.map((tab, at) => `<sheet ${tab} r:id="r${at + 1}"/>`).join('')}</workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ...[1, 2, 3, 4].map((at): [string, string] => [at > 1 ? 'worksheet' : 'chartsheet', `worksheets/sheet${at}.xml`]),
    ),
  });
  const book = await openWorkbook(bytesOf(file));
  expect(book).toMatchObject({
    active: 2,
    sheets: [{ name: 'Old', hidden: true }, { name: 'A & B', hidden: false }, { name: 'Open' }],
  });
  expect(await tableOf(file)).toMatchObject({
    columns: [{ name: 'c' }],
    notices: [{ kind: 'other-sheets', others: ['A & B'] }],
  });
  expect(await tableOf(file, {}, 'Old')).toMatchObject({ columns: [{ name: 'a' }], notices: [] });
  await expect(tableOf(file, {}, 'Chart')).rejects.toThrow(/no sheet called “Chart”/);
});

function withEntryCount(count: number): Buffer {
  const file = zip(PARTS, { zip64: true });
  file.writeUInt32LE(count, file.lastIndexOf('PK\x06\x06') + 32);
  return file;
}

const BOMB = '<!DOCTYPE s [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>';
const nested = (depth: number) => zip(partsOf([sheetXml([['x']], '<a>'.repeat(depth - 1) + '</a>'.repeat(depth - 1))]));
const altered = (file: Buffer, from: string, to: string) =>
  Buffer.from(file.toString('latin1').replace(from, to), 'latin1');

test.each<[string, () => Buffer, RegExp]>([
  ['no sheet', () => zip(partsOf([])), /no worksheet/],
  ['a cut-off download', () => zip(PARTS).subarray(0, 700), /cut off.*download/],
  ['an encrypted zip', () => zip(PARTS, { flags: 1 }), /encrypted zip/],
  ['another compression', () => zip(PARTS, { method: 12 }), /other than Deflate/],
  ['a flipped byte', () => altered(zip(PARTS, { method: 0 }), '45000', '45001'), /checksum/],
  ['a part larger than declared', () => zip(PARTS, { declared: { [SHEET]: 20 } }), /larger than the zip says/],
  ['a missing sheet', () => zip(without(SHEET)), /“S1” is missing/],
  ['a missing string', () => zip(without(STRINGS)), /A2 refers to a shared string/],
  ['cut-off XML', () => zip({ ...PARTS, [SHEET]: sheetXml([['x'], [1]]).slice(0, -30) }), /ends early/],
  [
    'rows out of order',
    () => workbook('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>1</v></c></row>'),
    /row 1 comes after row 2/,
  ],
  ['a cell written twice', () => workbook([[1, '<c r="A1"><v>2</v></c>']]), /A1 is written twice/],
  ['a DTD', () => zip({ ...PARTS, [STRINGS]: `${BOMB}<sst><si><t>&b;</t></si></sst>` }), /DTD/],
  ['deep XML', () => nested(MOST_DEPTH + 1), /limit.*nested more than 256/],
  ['too many columns', () => workbook([['<c r="XFE1"><v>1</v></c>']]), /limit.*16,384 columns/],
  ['too many rows', () => workbook([['<c r="A9999999999"><v>1</v></c>']]), /limit.*rows/],
  ['a huge cell', () => workbook([['a'.repeat(MOST_CELL_BYTES + 1)]]), /limit.*16 MiB/],
  [
    'a huge cell in runs',
    () => zip({ ...PARTS, [STRINGS]: `<sst><si>${`<r><t>${'a'.repeat(2 ** 20)}</t></r>`.repeat(17)}</si></sst>` }),
    /limit.*16 MiB/,
  ],
  [
    'one huge string in every cell',
    () => workbook(Array(20).fill(Array(8).fill(shared(0))), { [STRINGS]: stringsXml(['a'.repeat(2 ** 20)]) }),
    /limit.*128 MiB/,
  ],
  ['too many files', () => withEntryCount(MOST_ENTRIES + 1), /more than 250,000 files/],
  ['a zip bomb', () => zip(PARTS, { declared: { [SHEET]: FREE_INFLATION + 1 } }), /inflate.*250 times/],
])('%s is refused by name', async (_, make, pattern) => {
  const file = make();
  await expect(headOf(file)).rejects.toThrow(pattern);
  await expect(tableOf(file)).rejects.toThrow(pattern);
});

test('what is just within the limits is read', async () => {
  expect((await read(nested(MOST_DEPTH))).names).toEqual(['x']);
  const long = 'é'.repeat(2 ** 20);
  expect((await read(workbook([['x'], [long]]))).rows[0]![0] === long).toBe(true);
  const far = await read(workbook([['x', '<c r="XFD1" t="str"><v>y</v></c>'], ['<c r="XFD2000000"><v>1</v></c>']]));
  expect([far.names, far.rows]).toEqual([['x', 'y'], [[null, '1']]]);
  const names = Array.from({ length: MOST_COLUMNS }, (_, at) => `c${at}`);
  const wide = await headOf(workbook([names, names.map((_, at) => at)]));
  expect([wide.columns.length, wide.rows[0]!.at(-1)]).toEqual([MOST_COLUMNS, '16383']);
});

test('a tab that links to nothing is a macro module, and no sheet', async () => {
  const parts = partsOf([sheetXml([['a'], [1]])]);
  const outline = String(parts['xl/workbook.xml']).replace('</sheets>', '<sheet name="Module" r:id=""/></sheets>');
  expect(outline).toContain('Module');
  const { sheets } = await readWorkbook(bytesOf(zip({ ...parts, 'xl/workbook.xml': outline })));
  expect(sheets).toHaveLength(1);
});
