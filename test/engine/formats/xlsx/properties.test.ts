import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ProblemError } from '../../../../engine/model/problem.ts';
import { SheetScan } from '../../../../engine/formats/workbook/read/scan.ts';
import { SheetScanner } from '../../../../engine/formats/xlsx/read/sheet.ts';
import { StringScanner } from '../../../../engine/formats/xlsx/read/strings.ts';
import { XmlScanner, type XmlHandler } from '../../../../engine/formats/workbook/xml/xml.ts';
import { cases } from '../../../effort.ts';
import {
  bytesOf,
  error,
  escaped,
  headOf,
  partsOf,
  read,
  shared,
  sheetXml,
  STRINGS,
  stringsXml,
  openWorkbook,
} from './workbook.ts';
import { tableOf, workbook, zip, type Parts, type Value } from './workbook.ts';

const text = fc.string({ unit: fc.constantFrom(...'ab_ 0<>&"\'\né東😀]'), maxLength: 8 });
const float = fc.double({ noNaN: true, noDefaultInfinity: true });
const styled = (style: 'date' | 'datetime' | 'time' | 'duration', min: number, max: number) =>
  fc
    .integer({ min: min * 1e4, max: max * 1e4 })
    .map((ticks): Value => [style === 'date' ? Math.round(ticks / 1e4) : ticks / 1e4, style]);
const KINDS: fc.Arbitrary<Value>[] = [
  fc.integer(),
  float,
  fc.boolean(),
  text.map((value) => `t${value}`),
  fc.nat(2).map(shared),
  styled('date', -100, 99_999),
  styled('datetime', 1, 99_999),
  styled('time', 0, 1),
  styled('duration', -500, 500),
];
const odd = fc.constantFrom<Value>(
  null,
  null,
  'n/a',
  error('#N/A'),
  '<c><f>A1</f></c>',
  '<c r="" t="str"><f a=">">1</f><v>f</v></c>',
);
const anyValue = fc.oneof(...KINDS, odd);
const table = fc.array(fc.nat(KINDS.length - 1), { minLength: 1, maxLength: 5 }).chain((kinds) => {
  const cells = kinds.map((kind) =>
    fc.oneof(
      { arbitrary: KINDS[kind]!, weight: 30 },
      { arbitrary: odd, weight: 5 },
      { arbitrary: anyValue, weight: 1 },
    ),
  );
  return fc
    .array(fc.tuple(...cells), { maxLength: 12 })
    .map((rows) => [kinds.map((_, at): Value => `c${at}`), ...rows]);
});
const SOME_STRINGS = { [STRINGS]: stringsXml(['', 'a&b', 'NA']) };

function scan(handler: XmlHandler, chunks: Buffer[]) {
  const scanner = new XmlScanner(handler);
  for (const chunk of chunks) scanner.write(chunk);
  scanner.end();
}

const everyCut = (xml: Buffer) => Array.from(xml, (_, at) => [xml.subarray(0, at), xml.subarray(at)]);

function cellsOf(chunks: Buffer[], shortcut = true) {
  const cells: string[] = [];
  const handler: XmlHandler = new SheetScanner(
    new SheetScan({
      cell: (cell) => !cells.push([cell.row, cell.column, cell.stored, cell.style, cell.formula, cell.text()].join()),
    }),
  );
  if (!shortcut) handler.shortcut = undefined;
  scan(handler, chunks);
  return cells.join('\n');
}

test('a sheet scans the same at every chunk boundary, and without the shortcut', () => {
  const property = fc.property(
    fc.array(fc.array(anyValue, { maxLength: 5 }), { maxLength: 4 }),
    fc.constantFrom('', 'x:'),
    (rows, prefix) => {
      const xml = Buffer.from(sheetXml(rows).replace(/<\/?/g, `$&${prefix}`));
      const plain = cellsOf([xml], false);
      const cuts = [...everyCut(xml), Array.from(xml, (byte) => Buffer.of(byte))];
      expect([...new Set(cuts.map((chunks) => cellsOf(chunks)))]).toEqual([plain]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: cases(40) });
});

test('shared strings read back the same at every chunk boundary, however they are spelt', () => {
  const SPELLINGS = [
    (value: string) => `<t>${escaped(value)}</t>`,
    (value: string) => `<t xml:space="preserve">${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t>`,
    (value: string) => [...value].map((letter) => `<r><t><![CDATA[${letter}]]></t></r>`).join(''),
    (value: string) =>
      `<t>${value.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).padStart(4, '0')}_`)}</t><rPh><t>x</t></rPh>`,
  ];
  const property = fc.property(fc.array(fc.tuple(text, fc.constantFrom(...SPELLINGS)), { maxLength: 4 }), (strings) => {
    const xml = Buffer.from(`<sst>${strings.map(([value, spell]) => `<si>${spell(value)}</si>`).join('')}</sst>`);
    for (const chunks of everyCut(xml)) {
      const found: string[] = [];
      scan(new StringScanner({ add: (bytes, start, end) => !found.push(bytes.toString('utf8', start, end)) }), chunks);
      expect(found).toEqual(strings.map(([value]) => value));
    }
  });
  fc.assert(property, { seed: 2, numRuns: cases(40) });
});

test('the head and the spool agree cell for cell', async () => {
  const property = fc.asyncProperty(table, async (rows) => void (await read(workbook(rows, SOME_STRINGS))));
  await fc.assert(property, { seed: 3, numRuns: cases(50) });
});

test('what exceljs writes reads back the same', async () => {
  const date = fc.date({ min: new Date('1900-03-01'), max: new Date('2200-01-01'), noInvalidDate: true });
  const rows = fc.array(
    fc.tuple(
      text.map((value) => `t${value}`),
      float,
      fc.integer(),
      fc.boolean(),
      date,
    ),
    { minLength: 1 },
  );
  const property = fc.asyncProperty(rows, fc.boolean(), fc.boolean(), async (values, useSharedStrings, date1904) => {
    const book = new ExcelJS.Workbook();
    book.properties.date1904 = date1904;
    const sheet = book.addWorksheet('S');
    sheet.addRows([[...'abcde'], ...values]);
    sheet.getColumn(5).numFmt = 'yyyy-mm-dd hh:mm:ss';
    const head = await read(Buffer.from(await book.xlsx.writeBuffer({ useSharedStrings })));
    const found = head.rows.map(([a, b, c, d, e]) => [a, Number(b), Number(c), d === 'true', new Date(`${e}Z`)]);
    expect(found).toEqual(values.map(([a, b, ...rest]) => [a, b + 0, ...rest]));
  });
  await fc.assert(property, { seed: 4, numRuns: cases(12) });
});

test('a mutated workbook is read or refused in words', async () => {
  const rows: Value[][] = [
    ['Report'],
    ['a', 'b', 'c'],
    [shared(1), [45000.5, 'datetime'], true],
    ['<c r="A4" t="d"><v>2024-01-01</v></c>', [1.5, 'duration'], error('#N/A')],
  ];
  const parts: Parts = {
    ...partsOf([sheetXml(rows, '<col min="1" max="2" hidden="1"/>', '<mergeCell ref="A2:B2"/>')]),
    ...SOME_STRINGS,
  };
  const piece = fc.constantFrom(
    '',
    '<',
    '>',
    '"',
    '/',
    '&',
    '\0',
    '\xff',
    '-',
    '9',
    '99999999999',
    'e999',
    'Z',
    '<c>',
    '</c>',
    '<!',
    '<?',
    '<row r="x">',
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), piece, fc.boolean()), { minLength: 1, maxLength: 2 });
  const target = fc.constantFrom('zip', 'zip', ...Object.keys(parts), ...Array(8).fill('xl/worksheets/sheet1.xml'));
  let [runs, readable] = [0, 0];
  const property = fc.asyncProperty(target, edits, async (name, changes) => {
    let content = Buffer.from(parts[name] ?? zip(parts)).toString('latin1');
    for (const [place, cut, put, atDigit] of changes) {
      const digits = [...content.matchAll(/\d/g)];
      const at = (atDigit ? digits[place % digits.length]?.index : undefined) ?? place % content.length;
      content = content.slice(0, at) + put + content.slice(at + (name === 'zip' ? put.length : cut));
    }
    const bytes = Buffer.from(content, 'latin1');
    const file = name === 'zip' ? bytes : zip({ ...parts, [name]: bytes });
    const raw = openWorkbook(bytesOf(file)).then((book) => Promise.all([book.raw(20, {}), book.countRaw(0, {})]));
    const results = await Promise.allSettled([raw, headOf(file), ++runs % 4 === 0 && tableOf(file)]);
    for (const result of results)
      if (result.status === 'rejected' && !(result.reason instanceof ProblemError)) throw result.reason;
    if (results.every(({ status }) => status === 'fulfilled') && ++readable % 5 === 0) await read(file);
  });
  await fc.assert(property, { seed: 5, numRuns: cases(200) });
  expect(readable).toBeGreaterThan(cases(25));
});
