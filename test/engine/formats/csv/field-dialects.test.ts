// Dialects as real producers write them. `read` also proves that the head, the pages and Polars agree.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { exported } from '../../export/exporting.ts';
import { readMutated } from './mutated.ts';
import { read, whole } from './reading.ts';
import { cases } from '../../../effort.ts';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const shown = ({ names, rows }: { names: string[]; rows: (string | null)[][] }) =>
  [names, ...rows].map((cells) => cells.join('¦'));

const TABLES: [string, string, string[]][] = [
  [
    'MySQL’s box, with a bar in a cell',
    lines('+----+-------+', '| id | name  |', '+----+-------+', '|  1 | A | B |', '|  2 |       |', '+----+-------+'),
    ['id¦name', '1¦A | B', '2¦'],
  ],
  [
    'a box of line-drawing characters',
    lines(
      '┌────┬──────┐',
      '│ id │ name │',
      '├────┼──────┤',
      '│ 1  │ 山田 │',
      '├────┼──────┤',
      '│ 2  │ a, b │',
      '└────┴──────┘',
    ),
    ['id¦name', '1¦山田', '2¦a, b'],
  ],
  ['Markdown', lines('| id | name |', '|:-:|---|', '| 1 | a \\| b |', '| 2 | - |'), ['id¦name', '1¦a | b', '2¦-']],
  [
    'aligned columns with spaces in names and cells',
    lines(
      'CONTAINER ID   STATUS         PORTS             NAME',
      '4c01db0b339c   Up 2 hours     80/tcp, 443/tcp   web',
      'd7886598dbe2   Up 5 minutes                     db',
    ),
    ['CONTAINER ID¦STATUS¦PORTS¦NAME', '4c01db0b339c¦Up 2 hours¦80/tcp, 443/tcp¦web', 'd7886598dbe2¦Up 5 minutes¦¦db'],
  ],
  [
    'columns aligned to the right, one space apart',
    lines(
      'Filesystem      Size  Used Use% Mounted on',
      '/dev/sda1        50G   20G  40% /',
      'tmpfs           3.9G     0   0% /dev/shm',
    ),
    ['Filesystem¦Size¦Used¦Use%¦Mounted on', '/dev/sda1¦50G¦20G¦40%¦/', 'tmpfs¦3.9G¦0¦0%¦/dev/shm'],
  ],
  [
    'aligned columns under a title and a ruler',
    lines(
      'Stock report',
      'item       amount',
      '---------- ------',
      'Hex nut     1,200',
      'Wing bolt  12,000',
      'Pin           0.5',
    ),
    ['item¦amount', 'Hex nut¦1200.0', 'Wing bolt¦12000.0', 'Pin¦0.5'],
  ],
  ['~|~', lines('id~|~name~|~qty', '1~|~a|b~|~5', '2~|~~|~6'), ['id¦name¦qty', '1¦a|b¦5', '2¦¦6']],
  ['||', lines('id||name||qty', '1||Reed, Ann||5', '2||||6'), ['id¦name¦qty', '1¦Reed, Ann¦5', '2¦¦6']],
  [
    ':: beside a list with pipes',
    lines('id::title::tags', '1::Up, Up::a|b', '2::Down: 2::c|d'),
    ['id¦title¦tags', '1¦Up, Up¦a|b', '2¦Down: 2¦c|d'],
  ],
  ['pipes around empty cells', lines('a|b|c', '1||3', '4||6'), ['a¦b¦c', '1¦¦3', '4¦¦6']],
  ['names with ::', lines('id,symbol', '1,std::vector', '2,std::map'), ['id¦symbol', '1¦std::vector', '2¦std::map']],
  [
    'an escaped separator',
    lines('id,name,qty', '1,Reed\\, Ann,5', '2,Bob,6'),
    ['id¦name¦qty', '1¦Reed, Ann¦5', '2¦Bob¦6'],
  ],
  ['an escaped line end', lines('id\tnote\tqty', '1\ta\\', 'b\t5', '2\tc\t6'), ['id¦note¦qty', '1¦a\nb¦5', '2¦c¦6']],
  [
    'folders that end with a backslash',
    lines('from,size,to', 'C:\\a\\,5,D:\\b\\', 'C:\\c\\,6,D:\\'),
    ['from¦size¦to', 'C:\\a\\¦5¦D:\\b\\', 'C:\\c\\¦6¦D:\\'],
  ],
  ['guarded names', lines('="id",="code"', '1,="007"'), ['id¦code', '1¦007']],
];

test.each(TABLES)('%s', async (_, text, wanted) => {
  expect(shown(await read(text))).toEqual(wanted);
  expect(shown(await read(text.replaceAll('\n', '\r\n').replace('\\\r', '\\')))).toEqual(wanted);
});

test('a gap or a value too long for its column, far below the sample, moves no cell', async () => {
  const top = `NAME    ZONE     SPOT   CPUS\n${'web-2   east-a   yes    8\n'.repeat(5000)}`;
  const { rows } = await whole(top + lines('web-1   east-a          4', 'database-main   west   no     16'));
  expect(rows.slice(-2)).toEqual([
    ['web-1', 'east-a', null, '4'],
    ['database-main', 'west', 'no', '16'],
  ]);
});

test('a drawn table is exported with commas, and its cells as written', async () => {
  const text = lines('item      price   note', 'Hex nut    1.50   a, b', 'Pin              small');
  expect(await exported(text)).toBe(lines('item,price,note', 'Hex nut,1.50,"a, b"', 'Pin,,small'));
});

describe.each([',', '\t'])('two stray quotes, where %j separates', (separator) => {
  const file = (before: number) =>
    `id,title,year\n${'1,Calm Sea,1990\n'.repeat(before)}2,"Long Way,2011\n${'3,Red Hill,1991\n'.repeat(40)}4,Single 12",2012\n5,Bus,2013\n`.replaceAll(
      ',',
      separator,
    );

  test.each([3, 300_000])('swallow no row after %i others', async (before) => {
    for (const content of [file(before), gzipSync(file(before))]) {
      const { rows, table } = await whole(content);
      expect([rows.length, rows[before]![1], rows.at(-2)![1]]).toEqual([before + 43, '"Long Way', 'Single 12"']);
      expect(table.notices).toMatchObject([{ kind: 'stray-quotes', line: before + 2 }]);
    }
  });

  test('make one cell for a user who says so', async () => {
    const { notices } = await read(file(3));
    expect((await read(file(3), notices[0]!.fixes![0]!.options)).rows).toHaveLength(5);
  });
});

test.each([
  'id,address,qty\n1,"Flat 2, Mill Lane\nOld Town, Leeds, Yorks\nEngland, UK",5\n2,Home,6\n',
  'id\tcode\n1\t"if x:\n\tgo()\n\tstop()"\n2\tpass\n',
  'id,table\n1,"a,b\n1,2\n3,4\n5,6"\n2,none\n',
])('a real cell of several lines stays one, and its file is indexed: %j', async (text) => {
  const { rows, table } = await read(text);
  expect([rows.length, table.index !== undefined]).toEqual([2, true]);
});

test('the scanner and the tokenizer agree on which quotes are strays', async () => {
  const line = fc.array(fc.constantFrom('a', 'b', ' c', ''), { minLength: 2, maxLength: 4 });
  const even = fc.array(fc.constantFrom('a', 'b', ' c'), { minLength: 3, maxLength: 3 });
  const block = fc.array(fc.oneof({ arbitrary: even, weight: 9 }, line), { minLength: 2, maxLength: 5 });
  const property = fc.asyncProperty(
    block,
    fc.constantFrom(',', '\t'),
    fc.constantFrom('\n', '\r\n'),
    async (rows, by, end) => {
      rows[0]![1] = `"${rows[0]![1]}`;
      rows.at(-1)![1] += '"';
      await read([...Array<string[]>(9).fill(['x', 'y', 'z']), ...rows, []].map((cells) => cells.join(by)).join(end));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test('a mutated file of any of these kinds is read or refused in a sentence', async () => {
  const values =
    'a;b;c;d;e\n3. März 2024;24/01/15;2024-03-01 00:30+05:30;="007";1.10\n1. Mai 2024;24/02/28;2024-03-02 00:30+05:30;="8";1.9\n';
  const seeds = [
    ...[...TABLES.map(([, text]) => text), values, 'a\tb\tc\n1\t"x\t2\n3\ty\t4\n5\tz"\t6\n'].map((text) =>
      Buffer.from(text),
    ),
    iconv.encode('id;name\n1;Łódź\n2;Gdańsk\n', 'windows-1250'),
    iconv.encode('id,name\n1,山田\n', 'utf-16le'),
  ];
  const marks = fc.constantFrom(...'"|│─+-~:;,.=\\ \t\r\n09\0', '   ').map((text) => Buffer.from(text));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.oneof(fc.uint8Array({ maxLength: 2 }), marks, marks)), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.asyncProperty(fc.constantFrom(...seeds), edits, readMutated);
  await fc.assert(property, { seed: 14, numRuns: cases(300) });
});
