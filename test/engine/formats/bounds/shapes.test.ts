// What stands around a table. Each case is read as a CSV and as a sheet, by its head and in whole.
import { expect, test } from 'vitest';
import type { Cell } from '../../../../engine/model/column.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { read as readText } from '../csv/reading.ts';
import { links, read as readSheet, workbook, type Value } from '../xlsx/workbook.ts';

/** Lines are parted by `/` with spaces around it. Expected are the names, the number of rows and the notices of bounds. */
type Case = [title: string, lines: string, names: string, rows: number, notices?: string];

const BOUNDS = /^(skipped-|joined-|next-|note-|totals-|other-tables|short-header|guessed-header)/;
const textOf = (lines: string) =>
  `${lines
    .split(/ \/(?= |$) ?/)
    .join('\n')
    .replace(/\n\/ /g, '\n\n')}\n`;

function sheetOf(lines: string): Buffer {
  const valueOf = (cell: string): Value =>
    /^\d{4}-\d\d-\d\d$/.test(cell)
      ? [Date.parse(cell) / 864e5 + 25569, 'date']
      : /^-?[\d.]+$/.test(cell)
        ? Number(cell)
        : cell || null;
  return workbook(
    textOf(lines)
      .split('\n')
      .map((line) => line.split(',').map(valueOf)),
  );
}

const READERS = {
  text: (lines: string, options?: ReadOptions) => readText(textOf(lines), options),
  sheet: (lines: string, options?: ReadOptions) => readSheet(sheetOf(lines), options),
};

const DAYS = 'day,text,amount / 2024-01-02,Shop,-12.5 / 2024-01-03,Pay,900 / 2024-01-04,Tea,-3.25';
const PARTS = 'item,qty / nut,1 / bolt,2 / pin,4';
const STAFF = 'name,city / Ann,Oslo / Bo,Rome / Cy,Bern';
const [OF_DAYS, OF_PARTS, OF_STAFF] = ['day,text,amount', 'item,qty', 'name,city'];
const PAY = 'Name,Pay / Ann,10 / Bob,20 / Cy,35';
const SHOPS = 'Shop,Town,Amount / Aldi,York,100 / Lidl,Hull,200 / Asda,Ely,50 / Total Wine,Bath,350';
const TASKS = 'Task,Owner,Hours / Book room,Ann,1 / Order food,Bob,2 / Send the invitations,, / Source: new caterer,,';
const many = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join(' / ');

const LEFT_OUT: Case[] = [
  ['totals with no key', `${DAYS} / ,Total,884.25`, OF_DAYS, 3, 'skipped-totals'],
  ['a label among dates', `${DAYS} / Closing balance,,1500`, OF_DAYS, 3, 'skipped-totals'],
  ['totals that add up', `${PARTS} / Summe,7`, OF_PARTS, 3, 'skipped-totals'],
  ['totals in other words', `${PARTS} / Total parts,7`, OF_PARTS, 3, 'skipped-totals'],
  ['totals with no label', `${PARTS} / ,7`, OF_PARTS, 3, 'skipped-totals'],
  [
    'totals, tax and a note',
    `${PARTS} / / Subtotal,7 / VAT,1.4 / Total,8.4 / Thank you`,
    OF_PARTS,
    3,
    'skipped-totals skipped-notes',
  ],
  [
    'totals of a long list',
    `item,qty / ${many(300, (at) => `part ${at},2`)} / Total,600`,
    OF_PARTS,
    300,
    'skipped-totals',
  ],
  ['a rule and totals', `${PARTS} / -----,--- / Total,7`, OF_PARTS, 3, 'skipped-totals skipped-notes'],
  ['an end mark', `${DAYS} / EOF`, OF_DAYS, 3, 'skipped-notes'],
  ['a heading of small print', `${STAFF} / / Staff / Copyright 2024`, OF_STAFF, 3, 'skipped-notes'],
  ['a table below one of words', `${STAFF} / / product,price / nut,1 / pin,2`, OF_STAFF, 3, 'next-table'],
  ['labels over keys', 'GEO,B01 / Geography,Estimate / 04US01,50 / 04US02,7', 'GEO,B01', 2, 'skipped-labels'],
  ['a count of rows', `${PARTS} / (3 rows)`, OF_PARTS, 3, 'skipped-notes'],
  ['a count under one column', 'qty / 1 / 2 / / (2 rows affected)', 'qty', 2, 'skipped-notes'],
  ['small print', `${DAYS} / / For your records only, and not advice. / / Page 1`, OF_DAYS, 3, 'skipped-notes'],
  ['small print under text', `${STAFF} / , / These people have agreed to be listed.,`, OF_STAFF, 3, 'skipped-notes'],
  ['a source', `${STAFF} / Source: the town hall, 2024`, OF_STAFF, 3, 'skipped-notes'],
  ['a second table', `${PARTS} / / region,staff,budget / north,10,500`, OF_PARTS, 3, 'next-table'],
  [
    'a wider one below two columns',
    `${PAY} / / Dept,Head,Budget / HR,Ann,100 / IT,Bob,200`,
    'Name,Pay',
    3,
    'next-table',
  ],
  ['one with a column more', `${DAYS} / / ${OF_DAYS},unit / 2024-02-01,Bus,2,EUR`, OF_DAYS, 3, 'next-table'],
  [
    'details that are numbers',
    `Name,Jo Bloggs / Account number,12 / Closing balance,884 / / ${DAYS}`,
    OF_DAYS,
    3,
    'skipped-titles',
  ],
  ['one with a title', `${PARTS} / Total,7 / , / Staff, / ${DAYS}`, OF_PARTS, 3, 'skipped-totals next-table'],
  ['units', 'day,rain,wind / ,mm,m/s / 2024-01-02,1,2 / 2024-01-03,3,4', 'day,rain,wind', 2, 'skipped-labels'],
  ['questions', 'Id,Q1,Q2 / Response,Your age?,Q2 / R_a,34,1 / R_b,9,2', 'Id,Q1,Q2', 2, 'skipped-labels'],
  [
    'groups',
    'shop,A,A,B,B / ,in,out,in,out / x,1,2,3,4 / y,5,6,7,8',
    'shop,A in,A out,B in,B out',
    2,
    'skipped-titles joined-header',
  ],
  [
    'two rows of groups',
    ',North,,,,South,,, / ,old,,new,,old,,new, / id,a,b,a,b,a,b,a,b / x,1,2,3,4,5,6,7,8 / y,1,2,3,4,5,6,7,9',
    'id,North old a,North old b,North new a,North new b,South old a,South old b,South new a,South new b',
    2,
    'skipped-titles joined-header',
  ],
  [
    'details',
    'Account,Everyday / Currency,EUR / / Date,Amount / 2024-01-02,1.5 / 2024-01-03,2',
    'Date,Amount',
    2,
    'skipped-titles',
  ],
  [
    'details with no gap',
    'Bank,Everyday / Number,12 / Date,Amount / 2024-01-02,1.5 / 2024-01-03,2',
    'Date,Amount',
    2,
    'skipped-titles',
  ],
  [
    'many details',
    `${many(700, (at) => `Setting ${at},${at % 2 ? 'on' : at}`)} / / ${DAYS}`,
    OF_DAYS,
    3,
    'skipped-titles',
  ],
];

const KEPT: Case[] = [
  [
    'a company called Total',
    'firm,day,paid / Shell,2024-01-02,40 / Esso,2024-01-03,30 / Total,2024-01-04,55',
    'firm,day,paid',
    3,
    'totals-row',
  ],
  ['sums under an unknown label', `${PARTS} / Everything,7`, OF_PARTS, 4, 'totals-row'],
  ['a shop whose amount is the sum', SHOPS, 'Shop,Town,Amount', 4, 'totals-row'],
  ['a task that starts as a note does', TASKS, 'Task,Owner,Hours', 4, 'note-row'],
  ['a film', 'film,year / Alien,1979 / Heat,1995 / Total Recall,1990', 'film,year', 3],
  ['a group called Total', 'sex,n / F,1 / M,2 / Total,3 / F,2 / M,2 / Total,4', 'sex,n', 6],
  ['totals that rows follow', `${PARTS} / Total,7 / cog,3`, OF_PARTS, 5],
  ['a last row with only a name', `${PARTS} / / washer`, OF_PARTS, 4],
  ['a last row with only a date', `${DAYS} / / 2024-01-05`, OF_DAYS, 4],
  ['a last row with a misfit', `${DAYS} / / pending,Rent,-700`, OF_DAYS, 4],
  ['a last row with no key', `${PARTS} / ,5`, OF_PARTS, 4],
  [
    'a last task with no hours',
    'task,hours / Paint the garden fence,2 / Shop,1 / / Call the plumber about it',
    'task,hours',
    3,
  ],
  ['a note that rows follow', `${PARTS} / / These came in the second box / cog,3`, OF_PARTS, 5],
  ['words after a gap', 'name,score / Ann,3 / Bo,4 / / Cy,ill / Di,5', 'name,score', 4],
  ['a repeated header', `${PARTS} / / ${PARTS}`, OF_PARTS, 7],
  ['a first row of words', 'name,maths,art / Ann,ill,late / Bo,3,4 / Cy,5,6', 'name,maths,art', 3],
  [
    'no header, and an odd cell',
    '1,Ann,unknown / 2,Bo,1985-02-03 / 3,Cy,1990-11-23',
    'column_1,column_2,column_3',
    3,
    'guessed-header',
  ],
  [
    'no header over addresses',
    'a@x.example,Ann / b@x.example,Bo / c@x.example,Cy',
    'column_1,column_2',
    3,
    'guessed-header',
  ],
];

for (const [format, read] of Object.entries(READERS)) {
  test.each([...LEFT_OUT, ...KEPT])(`${format}: %s`, async (_, lines, names, rows, notices = '') => {
    const found = await read(lines);
    const kinds = found.notices.map(({ kind }) => kind).filter((kind) => BOUNDS.test(kind));
    expect([found.names.join(), found.rows.length, kinds.join(' ')]).toEqual([names, rows, notices]);
    expect((await read(lines, found.detected)).rows).toEqual(found.rows);
  });

  test(`${format}: each fix brings back what was left out`, async () => {
    const lines = `item,qty / ,pcs / nut,1 / bolt,2 / pin,4 / Total,7 / Source: the shelf / / ${DAYS}`;
    const { notices } = await read(lines);
    const firsts = async (label: string): Promise<Cell[]> => {
      const { options } = notices.flatMap(({ fixes = [] }) => fixes).find((fix) => fix.label === label)!;
      return (await read(lines, options)).rows.map(([first = null]) => first);
    };
    expect(await firsts('Read it as data')).toEqual([null, 'nut', 'bolt', 'pin']);
    expect(await firsts('Keep the totals')).toEqual(['nut', 'bolt', 'pin', 'Total']);
    expect(await firsts('Keep these lines')).toHaveLength(9);
    expect(await firsts('Read the next table')).toEqual(['2024-01-02', '2024-01-03', '2024-01-04']);
  });

  test.each([
    [3, 3],
    [1, 5],
    [20, 25],
    [200, 300],
  ])(`${format}: %i rows stay above a gap and %i wider ones`, async (narrow, wide) => {
    const groups = [many(narrow, (at) => `P${at},${at * 7}`), many(wide, (at) => `Q${at},${at * 3},new`)];
    const { names, rows } = await read(`Name,Pay / ${groups.join(' / / ')}`);
    expect([names.slice(0, 2), rows.length, rows.at(-1)?.[2]]).toEqual([['Name', 'Pay'], narrow + wide, 'new']);
  });

  test.each([
    [SHOPS, 'totals-row', 'Asda'],
    [TASKS, 'note-row', 'Send the invitations'],
  ])(`${format}: a fix leaves out the doubtful last row of %s`, async (lines, kind, last) => {
    const fix = (await read(lines)).notices.find((notice) => notice.kind === kind)?.fixes?.[0];
    expect((await read(lines, fix?.options)).rows.at(-1)?.[0]).toBe(last);
  });

  test(`${format}: keeping the details keeps the table below them`, async () => {
    const lines = `Account name:,Jo / Account number:,12 / Period:,January / / ${DAYS}`;
    const fix = (await read(lines)).notices.find(({ kind }) => kind === 'skipped-titles')?.fixes?.[0];
    const firsts = (await read(lines, fix?.options)).rows.map(([first]) => first);
    expect(firsts).toEqual(expect.arrayContaining(['Period:', 'day', '2024-01-02', '2024-01-04']));
  });

  test(`${format}: a table is found by its number, however long those above it are`, async () => {
    const lines = `item,qty / ${many(2500, (at) => `p${at},1`)} / / ${DAYS} / / ${PARTS} / Total,7`;
    expect((await read(lines, { table_number: 3 })).rows.flat()).toEqual(['nut', '1', 'bolt', '2', 'pin', '4']);
    await expect(read(lines, { table_number: 4 })).rejects.toThrow('has only 3 tables');
  });
}

test.each([
  ['\t', 'mean\tp\nG1\t10.5\t0.1\nG2\t20.5\t0.2\n', 'column_1,mean,p'],
  ['counted rows', 'x,y\n1,2.5,3.5\n2,4.5,5.5\n', 'column_1,x,y'],
  ['a last name that is missing', 'name,qty\nAnn,1,2.5\nBo,2,3.5\n', 'name,qty,column_3'],
  ['decimal commas', 'fruit,cost\nfig,1,50\nyam,2,25\n', 'fruit,cost,column_3'],
])('a header one name short: %s', async (_, text, names) => expect((await readText(text)).names.join()).toBe(names));

test.each([
  [
    'comments',
    `##v4\n${'##contig=<ID=a,length=1000,assembly=demo>\n'.repeat(30_000)}#CHROM\tPOS\n1\t100\n1\t200\n`,
    '#CHROM,POS',
  ],
  ['settings', `[Setup]\n${'Gain of channel = 12.5\n'.repeat(9000)}[Data]\ntime;volts\n1;2\n3;4\n`, 'time,volts'],
  [
    'a logger',
    '"TOA5","Hill","CR9","4411","OS"\n"TIME","N","Air"\n"TS","RN","Deg C"\n"","","Avg"\n"2024-01-01 01:00:00",7,1.5\n"2024-01-01 02:00:00",8,2.5\n',
    'TIME,N,Air',
  ],
])('a table is found below %s', async (_, text, names) => {
  const found = await readText(text);
  expect([found.names.join(), found.rows.length]).toEqual([names, 2]);
});

test('a workbook’s own tables say where each ends', async () => {
  const file = workbook(
    [
      ['item', 'qty', null, 'region'],
      ['nut', 1, null, 'north'],
      ['bolt', 4],
      ['Keskiarvo', 2.5],
    ],
    {
      'xl/worksheets/_rels/sheet1.xml.rels': links(['table', '../parts.xml'], ['table', '../regions.xml']),
      'xl/parts.xml': '<table displayName="Parts" ref="A1:B4" totalsRowCount="1"/>',
      'xl/regions.xml': '<table displayName="Regions" ref="D1:D2"/>',
    },
  );
  const { rows, notices } = await readSheet(file);
  expect(rows.flat()).toEqual(['nut', '1', 'bolt', '4']);
  const fixed = notices.flatMap(({ fixes = [] }) => fixes).map(({ options }) => readSheet(file, options));
  const sizes = (await Promise.all(fixed)).map(({ names, rows }) => `${names.join()} × ${rows.length}`);
  expect(sizes).toEqual(['region × 1', 'item,qty,region × 2', 'item,qty × 3']);
});
