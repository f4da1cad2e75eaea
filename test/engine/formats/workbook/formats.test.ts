import { expect, test } from 'vitest';
import { describe, problemOf } from '../../../../engine/model/problem.ts';
import { sampleOf } from '../../../effort.ts';
import { scratch } from '../../../scratch.ts';
import { zip } from '../xlsx/workbook.ts';
import { compound, formatted, readBook, viewBook, written } from './books.ts';

const KINDS = [
  ['biff8', 'xls'],
  ['xlsb', 'xlsb'],
  ['ods', 'ods'],
  ['fods', 'ods'],
  ['xlml', 'xml2003'],
] as const;

const MARKUP = '<b>x</b><script>alert(1)</script>&amp;';
const ORDERS = [
  ['id', 'name', 'price', 'day', 'paid'],
  [1, 'Zoë 日本', 0.1 + 0.2, formatted(45_000, 'yyyy/mm/dd'), true],
  [-2, MARKUP, 1234.5, formatted(45_001, 'yyyy/mm/dd'), false],
];

test.each(KINDS)('%s is known by its content, and gives typed columns', async (bookType, format) => {
  expect(await readBook(written(bookType, { Orders: ORDERS }))).toEqual({
    format,
    names: ['id', 'name', 'price', 'day', 'paid'],
    kinds: ['integer', 'text', 'float', 'date', 'boolean'],
    rows: [
      ['1', 'Zoë 日本', '0.30000000000000004', '2023-03-15', 'true'],
      ['-2', MARKUP, '1234.5', '2023-03-16', 'false'],
    ],
    notices: [],
  });
});

test.each(KINDS)('%s has its sheets by name, with ranges and merged cells', async (bookType) => {
  const file = written(
    bookType,
    { First: ORDERS, 'R & D': [['Title'], [], ['a', 'b'], [1, 2], [3, 4]] },
    ({ Sheets }) => {
      Sheets['R & D']!['!merges'] = [{ s: { r: 0, c: 0 }, e: { r: 0, c: 1 } }];
    },
  );
  expect((await readBook(file)).notices).toEqual([{ kind: 'other-sheets', sheet: 'First', others: ['R & D'] }]);
  expect((await readBook(file, { range: 'B3:B4' }, 'R & D')).rows).toEqual([['2']]);
  const { outline, at } = await viewBook(file, 'R & D');
  expect([outline.merges, at(0, 0).value, at(4, 1).value]).toEqual([
    [{ top: 0, left: 0, bottom: 0, right: 1 }],
    'Title',
    4,
  ]);
});

test.each(sampleOf(['biff8', 'xlsb', 'ods'] as const, 3))(
  'a long %s is read to its last row, across records and chunks',
  async (bookType) => {
    const textOf = (row: number) => `${row % 7 === 0 ? 'Ж' : 'r'}${row}`.repeat(1 + (row % 40));
    const rows = Array.from({ length: 2500 }, (_, row) => [row, textOf(row)]);
    const read = await readBook(written(bookType, { Long: [['n', 'text'], ...rows] }));
    expect(read.rows).toEqual(rows.map((row) => row.map(String)));
  },
);

test.each(['biff8', 'xlsb'] as const)(
  '%s counts days from 1904 where it says so, and knows a hidden sheet',
  async (bookType) => {
    const file = written(bookType, { Hidden: [['x']], Days: [['day'], [formatted(1, 'd-mmm-yy')]] }, (book) => {
      book.Workbook = { WBProps: { date1904: true }, Sheets: [{ Hidden: 1 }, { Hidden: 0 }] };
    });
    expect((await readBook(file)).rows).toEqual([['1904-01-02']]);
  },
);

test.each<[string, () => Buffer, RegExp]>([
  ['a .doc', () => compound({ WordDocument: Buffer.alloc(9), 'ObjectPool/_1/Workbook': Buffer.alloc(9) }), /Word/],
  ['a .docx', () => zip({ 'word/document.xml': '<a/>' }), /Word/],
  ['an .odt', () => zip({ mimetype: 'application/vnd.oasis.opendocument.text' }), /text document/],
  ['a mail', () => compound({ __properties: Buffer.alloc(9) }), /holds no workbook/],
  ...KINDS.map(([bookType]): [string, () => Buffer, RegExp] => [
    `a cut-off ${bookType}`,
    () => written(bookType, { Long: Array(400).fill(ORDERS[1]) }).subarray(0, -6000),
    /cut off|ends early/,
  ]),
])('%s is refused in words', async (_, make, message) => {
  expect(await readBook(make()).catch((error) => describe(problemOf(error)))).toMatch(message);
});

test('the Python for an .ods file parses its dates, and a misnamed file is refused', async () => {
  const { cli } = scratch({
    'a.ods': written('ods', { Orders: ORDERS }),
    'a.xlsx': written('biff8', { Orders: ORDERS }),
  });
  const [{ stdout: input }, misnamed] = await Promise.all([
    cli(['export', 'a.ods', '--columns', 'id,day', '--format', 'python']),
    cli(['export', 'a.xlsx', '--format', 'python']),
  ]);
  expect(input).toContain('"day": pl.String');
  expect((await cli(['run', '-'], { input })).stdout).toBe('id,day\n1,2023-03-15\n-2,2023-03-16\n');
  expect(misnamed.stderr).toContain('goes by the ending .xlsx');
});

test('Python is refused where a title would shift the names of an .xls file’s columns', async () => {
  const { cli } = scratch({ 'a.xls': written('biff8', { S: [['Title'], [], [null, 1, 2], [null, 3, 4]] }) });
  const { stderr } = await cli(['export', 'a.xls', '--skip-rows', '2', '--no-has-header', '--format', 'python']);
  expect(stderr).toContain('column A has cells that are not part of the table');
});

test('scripts read the other workbooks, and Python is printed only for those that Polars reads', async () => {
  const { cli } = scratch({
    'a.xls': written('biff8', { Orders: ORDERS }),
    'a.ods': written('ods', { First: [['x']], Orders: ORDERS }),
    'page.xls': written('html', { Orders: ORDERS }),
    'a.py': 'pl.concat([pl.read_excel("a.xls"), pl.read_ods("a.ods", sheet_name="Orders")]).select("id", "day")',
  });
  const [run, python, refused] = await Promise.all([
    cli(['run', 'a.py']),
    cli(['export', 'a.xls', '--format', 'python']),
    cli(['export', 'page.xls', '--format', 'python']),
  ]);
  expect(run.stdout).toBe(`id,day\n${'1,2023-03-15\n-2,2023-03-16\n'.repeat(2)}`);
  expect(python.stdout).toMatch(/pl\.read_excel\(\s*".*a\.xls",\s*sheet_name="Orders"/);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('Polars has no reader for HTML') });
});
