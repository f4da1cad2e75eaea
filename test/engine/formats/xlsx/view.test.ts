import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { xlsx } from '../../../../engine/formats/xlsx/format.ts';
import { tinted } from '../../../../engine/formats/sheet-view/colors.ts';
import { moved } from '../../../../engine/formats/xlsx/read/view/formulas.ts';
import { parseArea } from '../../../../engine/model/areas.ts';
import { printPython } from '../../../../engine/run/print-python.ts';
import { cases } from '../../../effort.ts';
import { job } from '../../../job.ts';
import { refusedAs } from '../../../mutations.ts';
import { scratch } from '../../../scratch.ts';
import { queryOf } from '../../steps/tables.ts';
import { storedRows } from '../sheet-view/stored.ts';
import { PNG, REPORT } from './report.ts';
import { bytesOf, headOf, read, shared, SHEET, STRINGS, stringsXml, workbook, zip } from './workbook.ts';

const viewOf = (file: Buffer) => xlsx.sheetView!.head!(bytesOf(file), { options: {} });
const area = (text: string) => parseArea(text)!;

describe('a report', async () => {
  const { outline, block, ...head } = await viewOf(zip(REPORT));
  const cellsOf = (row: number) => block.rows.find((one) => one.row === row - 1)?.cells;

  test('has its cells in their places, with formulas and runs', () => {
    expect(head).toMatchObject({ complete: true, rows: 6, columns: 3 });
    expect(cellsOf(1)).toEqual([
      [0, 1, '<b>Title'],
      [1, 1, null],
    ]);
    expect(cellsOf(4)).toEqual([
      [0, 0, 'm2', { runs: [['m'], ['2', { script: 'super' }]] }],
      [1, 2, 1.5, { formula: '=C4*$C$4&"C4"' }],
      [2, 3, 45292],
    ]);
    expect(cellsOf(5)).toEqual([
      [0, 0, true],
      [1, 2, 2.5, { formula: '=C5*$C$4&"C4"' }],
      [2, 0, 45293.5, { format: 22 }],
    ]);
    expect(cellsOf(6)).toEqual([
      [0, 0, '#N/A', { error: true }],
      [1, 0, null, { formula: '=CONCAT(A1)' }],
      [2, 0, 2 ** 53, { digits: '9007199254740993' }],
    ]);
  });

  test('has its styles, with colours only as numbers', () => {
    expect(outline.styles).toEqual([
      { font: { size: 11, name: 'Calibri' } },
      {
        font: { bold: true, italic: false, underline: 'double', size: 16, color: 0xfffffe, name: 'x";}' },
        fill: 0xdae3f3,
        ...{ across: 'center', down: 'middle', wrap: true, turn: -45 },
      },
      {
        format: '0.0" kg"',
        font: { color: 0xff0000 },
        borders: { left: { line: 'solid', width: 1, color: 0xc00000 }, bottom: { line: 'double', width: 3 } },
      },
      { format: 14, font: { size: 11, name: 'Calibri' } },
    ]);
  });

  test('has its sizes, panes and merges', () => {
    expect(head.heights).toEqual([0, 40, 1, -1, 4, 0, 5, -1, 6, -1]);
    expect(outline).toMatchObject({
      columns: [
        { first: 0, last: 1, width: 20.5 },
        { first: 3, last: 3, width: 0 },
      ],
      rowHeight: 20,
      frozen: { rows: 3, columns: 1 },
      hidesGridLines: true,
      merges: [area('A1:C1')],
    });
  });

  test('has its comments, drawings and names', () => {
    expect(outline.comments).toEqual([
      { row: 2, column: 0, text: 'Why?' },
      { row: 3, column: 1, author: 'Ann', text: 'Weighed twice' },
    ]);
    expect(outline.drawings).toEqual([
      {
        kind: 'chart',
        text: 'Sales',
        from: { row: 1, column: 5, x: 10, y: 0 },
        to: { row: 8, column: 9, x: 10, y: 0 },
      },
      {
        kind: 'picture',
        text: 'Logo',
        from: { row: 9, column: 0, x: 10, y: 0 },
        to: { row: 9, column: 0, x: 110, y: 20 },
        image: { type: 'image/png', base64: PNG.toString('base64') },
      },
    ]);
    expect(outline.named).toMatchObject([
      { name: 'Parcels', area: area('A3:C6'), totals: 1, styles: { header: { fill: 0x4472c4 } } },
      { name: 'Sums', area: area('H21:J25') },
      { name: 'Weights', area: area('B3:B5') },
    ]);
  });

  test('is the same when it is read whole', async () => {
    const { rows, stored } = await storedRows(zip(REPORT));
    expect([rows, stored.outline, stored.heights]).toEqual([block.rows, outline, head.heights]);
  });

  test('still shows its cells when a drawing is damaged', async () => {
    const damaged = await viewOf(zip({ ...REPORT, 'xl/drawings/drawing1.xml': '<a><b></a>' }));
    expect([damaged.block.rows, damaged.outline.drawings]).toEqual([block.rows, []]);
  });
});

test('a workbook’s own palette replaces the indexed colours', async () => {
  const palette = `<colors><indexedColors>${'<rgbColor rgb="FF123456"/>'.repeat(11)}</indexedColors></colors>`;
  const styles = String(REPORT['xl/styles.xml']).replace('</styleSheet>', `${palette}</styleSheet>`);
  const { outline } = await viewOf(zip({ ...REPORT, 'xl/styles.xml': styles }));
  expect(outline.styles[2]?.font?.color).toBe(0x123456);
});

test('tints are those of Office’s colour picker', () => {
  const shades = [0.5999938962981048, 0.3999755851924192, -0.249977111117893, -0.499984740745262];
  expect(shades.map((tint) => tinted(0x4472c4, tint))).toEqual([0xb4c7e7, 0x8faadc, 0x2f5597, 0x203864]);
  expect(tinted(0xffffff, -0.1499984740745262)).toBe(0xd9d9d9);
});

test.each([
  ['SUM(A1:B$2,$C3)', 'SUM(B3:C$2,$C5)'],
  ['LOG10(A1)+1E5+SUM(A:A,1:1)', 'LOG10(B3)+1E5+SUM(B:B,3:3)'],
  ['\'Q1 A1\'!A1&"A1"&Q1!A1&Sales[Q1]', '\'Q1 A1\'!B3&"A1"&Q1!B3&Sales[Q1]'],
  ['XFD1', '#REF!'],
])('the shared formula %s moves with its cell', (formula, expected) => expect(moved(formula, 2, 1)).toBe(expected));

test('a head stops early, and the whole sheet has every row', async () => {
  const count = 60_000;
  const strings = stringsXml(Array.from({ length: count }, (_, at) => `text ${at}`));
  const file = workbook(
    Array.from({ length: count }, (_, at) => [at, shared(at)]),
    { [STRINGS]: strings },
  );
  const bytes = bytesOf(file);
  const head = await xlsx.sheetView!.head!(bytes, { options: {} });
  expect([head.complete, head.rows, bytes.counted < file.length * 0.75]).toEqual([false, 1000, true]);
  const { rows } = await storedRows(file);
  expect(rows.length).toBe(count);
  expect(rows.findIndex(({ row, cells: [a, b] }) => a?.[2] !== row || b?.[2] !== `text ${row}`)).toBe(-1);
});

describe('the read option range', () => {
  const file = workbook([['Title'], ['x', 'a', 'b', 'y'], [0, 1, 2, 'z'], [0, 3, 4, 'z'], ['note', 'Total', 6]]);

  test.each([
    ['B2:C4', 'a,b', '1,2 3,4'],
    ['$c$4:$b$2', 'a,b', '1,2 3,4'],
    ['C2:C', 'b', '2 4 6'],
    ['B3:C4', 'column_1,column_2', '1,2 3,4'],
  ])('reads %s and nothing around it', async (range, names, rows) => {
    const table = await read(file, { range });
    expect([table.names.join(), table.rows.join(' '), table.skipped]).toEqual([names, rows, []]);
  });

  test('reads a table by its name, without its totals, and a named range', async () => {
    const [table, named] = [
      await read(zip(REPORT), { range: 'parcels' }),
      await read(zip(REPORT), { range: 'Weights' }),
    ];
    expect([table.names, table.rows.length, named.rows]).toEqual([['item', 'kg', 'day'], 2, [['1.5'], ['2.5']]]);
  });

  test('is printed as Python only where nothing lies beside or below it', async () => {
    const path = scratch().write('in.xlsx', file);
    const print = async (range: string) =>
      printPython(await queryOf({ source: { files: [path], options: { range } }, steps: [] }), job);
    expect(await print('A2:D')).toContain('"header_row": 1');
    await expect(print('B2:C4')).rejects.toThrow('its sheet has cells beside or below the range B2:C4');
  });

  test('names what the sheet has, for a name that it lacks', async () => {
    await expect(headOf(zip(REPORT), { range: 'Elsewhere' })).rejects.toThrow('it has “Parcels”, “Sums”, “Weights”');
  });
});

test('any damage to a part gives a sheet or a message', { timeout: 120_000 }, async () => {
  const names = Object.keys(REPORT).filter((name) => typeof REPORT[name] === 'string');
  const values = [
    '',
    '-1',
    '0',
    '1e999',
    'NaN',
    '1.5',
    '4294967296',
    '__proto__',
    'A0',
    'XFD9999999999:A1',
    'A:A',
    '<',
  ];
  const mutation = fc.tuple(
    fc.constantFrom(SHEET, SHEET, ...names),
    fc.nat(3),
    fc.nat(),
    fc.nat(),
    fc.constantFrom(...values),
  );
  const mutate = (text: string, kind: number, first: number, second: number, value: string): string => {
    const found = [
      ...text.matchAll(kind === 0 ? /(?<==")[^"]*|(?<=>)[^<\s]+/g : /<[^>]*\/>|<([\w:]+)[^>]*>.*?<\/\1>/g),
    ];
    const [one, other] = [found[first % found.length], found[second % found.length]];
    if (!one || kind === 3)
      return text.slice(0, first % (text.length + 1)) + value + text.slice((first % (text.length + 1)) + (second % 5));
    return text.slice(0, one.index) + [value, '', other?.[0]][kind] + text.slice(one.index + one[0].length);
  };
  const refused = refusedAs('damaged-zip', 'workbook-limit', 'no-worksheet');
  const isSound = (_key: string, value: unknown) => (typeof value === 'number' && expect(value).not.toBeNaN(), value);
  let run = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 4 }), async (mutations) => {
      const parts = { ...REPORT };
      for (const [name, ...how] of mutations) parts[name] = mutate(String(parts[name]), ...how);
      const file = zip(parts);
      JSON.stringify(await viewOf(file).catch(refused), isSound);
      if (++run % 8 === 0) await storedRows(file).catch(refused);
    }),
    { seed: 14, numRuns: cases(400) },
  );
});
