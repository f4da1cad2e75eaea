import { describe as group, expect, test } from 'vitest';
import { describe } from '../../../../engine/model/problem.ts';
import { numberFormat } from '../../../../engine/formats/workbook/read/number-formats.ts';
import { scratch } from '../../../scratch.ts';
import { read as readWhole } from '../reading.ts';
import {
  bytesOf,
  error,
  partsOf,
  read,
  shared,
  sheetXml,
  stored,
  STRINGS,
  stringsXml,
  openWorkbook,
} from './workbook.ts';
import { workbook, zip, type Value } from './workbook.ts';

async function column(values: Value[], settings = '') {
  const sheet = sheetXml([['x', 'n'], ...values.map((value, at) => [value, at])]);
  const { columns, rows, notices } = await read(zip(partsOf([sheet], settings)));
  return { ...columns[0]!, cells: rows.map(([cell]) => cell), said: notices.map(describe).join('\n') };
}

test.each<[string, Value[], string, (string | null)[]]>([
  ['whole numbers', [1, stored('2.0'), stored('1E3'), stored('-0'), null], 'integer', ['1', '2', '1000', '0', null]],
  ['fractions', [1, stored('0.10000000000000001'), 1e-7, 1e21], 'float', ['1.0', '0.1', '1e-7', '1e+21']],
  ['long IDs', [stored('9007199254740993'), -1], 'integer', ['9007199254740993', '-1']],
  ['long IDs as Excel writes them', [stored('1.23456789012345E+17')], 'integer', ['123456789012345000']],
  ['IDs past 64 bits', [stored('123456789012345678901'), 1], 'text', ['123456789012345678901', '1']],
  ['long IDs among fractions', [stored('9007199254740993'), 0.5], 'text', ['9007199254740993', '0.5']],
  ['booleans', [true, false, '<c t="b"><v>true</v></c>'], 'boolean', ['true', 'false', 'true']],
  ['digits stored as text', ['007', '12'], 'text', ['007', '12']],
  ['markers among numbers', [1, 'n/a', ' ', '-'], 'integer', ['1', null, null, null]],
  ['markers among text', ['NA', 'EU', ' '], 'text', ['NA', 'EU', ' ']],
  ['errors among text', ['a', error('#REF!')], 'text', ['a', '#REF!']],
  ['postcodes among text', [[731, 'zip'], 'K1A 0B1'], 'text', ['00731', 'K1A 0B1']],
  [
    'dates',
    [
      [1, 'date'],
      [59, 'date'],
      [61, 'date'],
      [2958465, 'date'],
    ],
    'date',
    ['1900-01-01', '1900-02-28', '1900-03-01', '9999-12-31'],
  ],
  [
    'a time under a date format',
    [
      [45000, 'date'],
      [45000.5, 'date'],
    ],
    'datetime',
    ['2023-03-15 00:00:00', '2023-03-15 12:00:00'],
  ],
  [
    'instants near midnight',
    [
      ['45000.999999999', 'datetime'],
      [45000 + 250 / 864e5, 'datetime'],
    ],
    'datetime',
    ['2023-03-16 00:00:00', '2023-03-15 00:00:00.250'],
  ],
  ['times', [[0, 'time'], [0.75, 'time'], error('#N/A')], 'time', ['00:00:00', '18:00:00', null]],
  [
    'times past midnight',
    [
      [0.5, 'time'],
      [1, 'time'],
    ],
    'duration',
    ['PT12H', 'P1D'],
  ],
  [
    'durations',
    [[1.5, 'duration'], [-0.0625, 'duration'], [0, 'duration'], [61.25 / 86400, 'duration'], '-'],
    'duration',
    ['P1DT12H', '-PT1H30M', 'PT0S', 'PT1M1.25S', null],
  ],
  ['dates out of range', [[1e9, 'date']], 'integer', ['1000000000']],
  [
    'the day that only Excel has',
    [
      [59, 'date'],
      [60.5, 'date'],
    ],
    'text',
    ['1900-02-28', '1900-02-29 12:00:00'],
  ],
  ['dates among numbers', [[45000, 'date'], 3], 'text', ['2023-03-15', '3']],
  [
    'ISO cells',
    ['<c t="d"><v>2024-02-29</v></c>', '<c t="d"><v>2024-03-01T10:30:00.5Z</v></c>'],
    'datetime',
    ['2024-02-29 00:00:00', '2024-03-01 10:30:00.500'],
  ],
  ['ISO durations', ['<c t="d"><v>PT36H</v></c>', '<c t="d"><v>01:00:00</v></c>'], 'duration', ['P1DT12H', 'PT1H']],
  [
    'cached results',
    ['<c><f>1&lt;2</f><v>3</v></c>', '<c><f t="shared" si="0"/><v>4</v></c>', '<c t="str"><f>""</f><v></v></c>'],
    'integer',
    ['3', '4', null],
  ],
  [
    'text without a type',
    [stored('abc'), '<c><is><t>d</t></is></c>', '<c t="inlineStr"><v>e</v></c>'],
    'text',
    ['abc', 'd', 'e'],
  ],
  [
    'runs and phonetic guides',
    ['<c t="inlineStr"><is><r><rPr><b/></rPr><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is></c>'],
    'text',
    ['東京'],
  ],
  [
    'escapes',
    ['<c t="str"><v>a_x000A_b_x005F_x0041_ &amp;lt;&#x1F600;<![CDATA[<&amp;>]]><!-- > -->\r\n</v></c>'],
    'text',
    ['a\nb_x0041_ &lt;😀<&amp;>\n'],
  ],
])('%s', async (_, values, kind, cells) => {
  expect(await column(values)).toMatchObject({ kind, cells });
});

test('the 1904 system starts at its day 0', async () => {
  const { cells } = await column(
    [
      [0, 'date'],
      [366, 'date'],
    ],
    '<workbookPr date1904="true"/><x15:workbookPr/>',
  );
  expect(cells).toEqual(['1904-01-01', '1905-01-01']);
});

test('a column has the format of its numbers, over their exact values', async () => {
  expect(
    await column([
      [0.155, 'percent'],
      [1, 'percent'],
    ]),
  ).toMatchObject({ format: '0%', cells: ['0.155', '1.0'] });
  expect((await column([[0.5, 'percent'], 3])).format).toBeUndefined();
});

test.each([
  ['yyyy"年"m"月"d"日"', 'date'],
  ['[$-F800]dddd\\,\\ mmmm\\ dd', 'date'],
  ['mmm', 'date'],
  ['[Red]d/m/yy h:mm;@', 'datetime'],
  ['mm:ss.00', 'time'],
  ['h:mm AM/PM', 'time'],
  ['[mm]:ss', 'duration'],
  ['0.0 "days"', 'number'],
  ['0.00\\ \\m', 'number'],
  ['#,##0 m', 'number'],
  ['[$SEK-41D] #,##0;[Red]0', 'number'],
  ['_-* #,##0_-', 'number'],
  ['0.00E+00', 'number'],
])('the format %s shows a %s', (code, shows) => expect(numberFormat(164, code).shows).toBe(shows));

group('warnings', () => {
  test.each<[Value[], RegExp]>([
    [
      [1, error('#DIV/0!'), error('#N/A'), error('#N/A')],
      /3 error cells of column “x” as null \(#DIV\/0!, #N\/A\), first in A3/,
    ],
    [[1, 2, 'tbd'], /“x” is read as text because of “tbd” in A4/],
    [['tbd', 1, 2], /because of “tbd” in A2/],
    [[1, '<c><f>A2</f></c>', '<c><f>A2</f><v/></c>'], /2 formulas with no cached value as null, first in A3/],
    [['12', '13'], /looks like Int64, but the sheet stores it as text/],
    [['01/02/2024', '03/04/2024'], /day and month cannot be told apart/],
    [['$1,200.00'], /money or percentages/],
    [
      [
        [59, 'date'],
        [60, 'date'],
      ],
      /as text because of “1900-02-29” in A3/,
    ],
    [['a', 'b', 'Total'], /The last row, “Total, 2”, may be totals/],
    [['a', 'b', 3], /^$/],
  ])('%j', async (values, pattern) => expect((await column(values)).said).toMatch(pattern));
});

group('the 0 of a formula', () => {
  const [zero, two, recalculates] = [
    '<c><f>1+1</f><v>0</v></c>',
    '<c><f>1+1</f><v>2</v></c>',
    '<calcPr fullCalcOnLoad="1"/>',
  ];

  test('is null where the producer computed nothing', async () => {
    expect(await column([0, zero], recalculates)).toMatchObject({
      cells: ['0', null],
      said: expect.stringMatching(/1 formula as null, in A3: the workbook was saved without computing/),
    });
  });

  test('is a result where the producer computed', async () => {
    expect(await column([zero])).toMatchObject({ cells: ['0'], said: '' });
    expect(await column([zero, two], recalculates)).toMatchObject({ cells: ['0', '2'], said: '' });
  });

  test('is a result where only a late formula shows that', async () => {
    const sheet = sheetXml([['x'], ...Array<Value[]>(500).fill([zero]), [two]]);
    const { rows, warnings } = await readWhole(scratch().write('a.xlsx', zip(partsOf([sheet], recalculates))));
    expect([rows.join(''), warnings]).toEqual([`${'0'.repeat(500)}2`, '']);
  });
});

test('raw cells keep their places and kinds, and skip rows that hold nothing', async () => {
  const rows: Value[][] = [
    [shared(0)],
    [null, shared(1), true, error('#N/A')],
    ['<c><f>1</f></c>'],
    [[45000.5, 'date'], [0.25, 'time'], [1.5, 'duration'], 2.5],
    [1],
  ];
  const book = await openWorkbook(bytesOf(workbook(rows, { [STRINGS]: stringsXml(['', ' ']) })));
  const cells = [
    [2, 2, 'string', ' '],
    [2, 3, 'boolean', true],
    [2, 4, 'error', '#N/A'],
    [4, 1, 'datetime', '2023-03-15T12:00:00'],
    [4, 2, 'time', '06:00:00'],
    [4, 3, 'duration', 129600],
    [4, 4, 'number', 2.5],
  ];
  expect(await book.raw(2, {})).toEqual({ sheets: [{ name: 'S1', hidden: false, cells }] });
  expect(await book.countRaw(0, {})).toBe(3);
});
