// Values as real producers write them. `read` also proves that the head, the pages and Polars agree.
import { expect, test } from 'vitest';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { adding, exported, where } from '../../export/exporting.ts';
import { read, whole } from '../csv/reading.ts';

async function column(cells: string[], { separator = ',', beside = 'x', options = {} as ReadOptions } = {}) {
  const lines = cells.map((cell) => `${beside}${separator}"${cell}"\n`);
  const found = await read(`name${separator}v\n${lines.join('')}`, options);
  return { ...found, type: found.types[1], values: found.rows.map((row) => row[1]) };
}

test.each([
  [['1.1', '1.9', '1.10', '1.11'], 'x'],
  [['3.8', '3.9', '3.10', '3.12'], 'x'],
  [['1,3', '2', '2,4', '1,10'], '2.5'],
  [['1,3', '2', '2,4'], 'x'],
  [['1,3', '1,10'], 'x'],
])('%j beside %s stay text, until the user says otherwise', async (cells, beside) => {
  const found = await column(cells, { beside });
  expect([found.values, found.kinds, found.detected.decimal_comma]).toEqual([cells, ['not-decimals'], undefined]);
  const options = found.notices[0]!.fixes![0]!.options;
  expect((await column(cells, { beside, options })).type).toBe('Float64');
});

test.each([
  [['2.5', '2.50', '3.75'], ','],
  [['1.10', '1.11', '1.20'], ','],
  [['1.1', '1.10', '1.05'], ','],
  [['1,5', '2', '2,5', '3,25'], ','],
  [['4,3', '2', '1,7', '1,10'], ','],
  [['1,3', '2', '2,4'], ';'],
])('%j are decimals where “%s” separates', async (cells, separator) => {
  expect(await column(cells, { separator })).toMatchObject({ type: 'Float64', kinds: [] });
});

test('where semicolons separate, a point before three digits is not taken for a decimal point unasked', async () => {
  const of = (cells: string[], beside = 'x') => column(cells, { separator: ';', beside });
  expect(await of(['1.200', '950', '12.000'])).toMatchObject({
    values: ['1200', '950', '12000'],
    kinds: ['two-readings'],
  });
  expect(await of(['1.234', '5.678'])).toMatchObject({ type: 'String', kinds: ['two-readings'] });
  expect(await of(['1.200', '950'], '0.5')).toMatchObject({ values: ['1.2', '950.0'], kinds: [] });
});

test('a short year comes first where that keeps the dates together', async () => {
  const cells = ['24/01/15', '24/01/31', '24/02/03', '24/02/28'];
  const found = await column(cells);
  expect(found.values).toEqual(['2024-01-15', '2024-01-31', '2024-02-03', '2024-02-28']);
  expect(found.said).toContain('read year first');
  expect((await column(cells, { options: found.notices[0]!.fixes![0]!.options })).values[0]).toBe('2015-01-24');
  const remembered = found.table.learnt;
  expect((await column(['24/03/01'], { options: { remembered } })).values).toEqual(['2024-03-01']);
});

test.each([
  [['15/01/24', '31/01/24', '03/02/24'], '2024-01-15'],
  [['31/12/19', '31/03/20', '31/12/21'], '2019-12-31'],
  [['15/01/22', '15/01/23', '15/01/24'], '2022-01-15'],
])('%j have the year last, and the notice offers the other end', async (cells, first) => {
  const { values, said, notices } = await column(cells);
  expect([values[0], notices[0]!.fixes!.map(({ label }) => label)]).toEqual([first, ['Year first']]);
  expect(said).toContain('read day first');
});

test('counts of days under the name of a date are pointed out', async () => {
  expect((await read('order date,total\n45407,45000\n45408,46000\n')).said).toMatch(
    /^Column “order date”.* 45407 may be dates[^\n]*$/,
  );
});

test('the marks of statistical offices are missing values', async () => {
  expect((await column(['1.5', '..', ': ', '...', '…'])).values).toEqual(['1.5', null, null, null, null]);
});

test('credits that are marked among debits that are not are pointed out', async () => {
  const options: ReadOptions = { read_as: [{ column: 'v', as: 'number' }] };
  expect((await column(['5.00 CR', '7.50'], { options })).kinds).toEqual(['unmarked-debits']);
  expect((await column(['5.00 CR', '7.50 DR', '0.00'], { options })).kinds).toEqual([]);
});

test.each('de de-AT fr es it pt nl sv da nb fi pl cs sk hu ro tr ru uk bg el id et sl en-GB'.split(' '))(
  'long dates as %s writes them are read',
  async (language) => {
    const format = new Intl.DateTimeFormat(language, { dateStyle: 'long', timeZone: 'UTC' });
    const days = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 2 + month)));
    const { values } = await column(days.map((day) => format.format(day).replace(/\s/g, ' ')));
    expect(values).toEqual(days.map((day) => day.toISOString().slice(0, 10)));
  },
);

test.each(['+01:00', '-08:00', '+05:30', '+14:00'])(
  'one offset, %s, keeps the clock that was written',
  async (offset) => {
    const cells = [`2024-03-01 00:30:00${offset}`, `2024-07-01 23:30:00${offset}`];
    expect(await column(cells)).toMatchObject({ values: cells, kinds: [] });
    const steps = [adding('day', 'DAY(at)'), where('HOUR(at) == 0')];
    expect(await exported(`at\n${cells.join('\n')}\n`, { steps })).toBe(`at,day\n${cells[0]},1\n`);
  },
);

test('columns at different offsets meet as instants, and a day starts on the column’s own clock', async () => {
  const text = 'a,b\n2024-03-02 00:30+01:00,2024-03-02 00:30Z\n';
  const formulas = [
    'a < b',
    'HOUR(b - a)',
    'a >= DATE(2024, 3, 2)',
    'DATE(2024, 3, 2) > a',
    'HOUR(IF(a > b, a, b))',
    'HOUR(MAX(a, b))',
  ];
  const steps = formulas.map((formula, at) => adding(`c${at}`, formula));
  expect((await exported(text, { steps })).split('\n')[1]!.split(',').slice(2)).toEqual([
    'true',
    '1',
    'true',
    'false',
    '1',
    '1',
  ]);
});

test('a second offset, however late, moves the column to UTC and says so', async () => {
  const early = '2024-03-01 00:30:00+01:00,1\n'.repeat(9000);
  const { rows, said } = await whole(`at,n\n${early}2024-07-01 00:30:00+02:00,2\n`);
  expect([rows[0]![0], rows.at(-1)![0]]).toEqual(['2024-02-29 23:30:00+00:00', '2024-06-30 22:30:00+00:00']);
  expect(said).toMatch(/shown in UTC.*\+01:00, \+02:00/);
});

test('a cell guarded as ="00123" is its text, and is exported as it stood', async () => {
  const text = 'name,account,sum\nAnn,="00123",="1.5"\nBob,456,="2"\nCy,"=""007""",=""\n';
  const found = await read(text, { schema_overrides: [{ column: 'sum', type: 'Float64' }] });
  expect([found.rows.map((row) => row.slice(1).join('|')), found.kinds]).toEqual([
    ['00123|1.5', '456|2.0', '007|'],
    [],
  ]);
  expect((await read(text, { infer_schema: false })).rows[0]![1]).toBe('="00123"');
  const steps = [where('account == "00123"')];
  expect(await exported('name,account\nAnn,="00123"\nBob,="04"\n', { steps })).toBe('name,account\nAnn,="00123"\n');
  const quoted = 'name,account\nAnn,"=""00123"""\n';
  expect(await exported(quoted)).toBe(quoted);
});
