import { describe, expect, test } from 'vitest';
import type { Cell } from '../../../../engine/model/column.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { uniqueNames } from '../../../../engine/formats/types/names.ts';
import { read, whole } from './reading.ts';

const file = (cells: string[]) => `id\tv\n${cells.map((cell, at) => `${at}\t${cell}\n`).join('')}`;

async function column(cells: string[], options: ReadOptions = {}) {
  const found = await read(file(cells), options);
  return { ...found, type: found.types[1], values: found.rows.map((row) => row[1]) };
}

const NAIVE = "Datetime(time_unit='us', time_zone=None)";

test.each<[string[], string, Cell[]]>([
  [['9223372036854775807', '-9223372036854775808'], 'Int64', ['9223372036854775807', '-9223372036854775808']],
  [['1,234,567', ' 12 ', '−3'], 'Int64', ['1234567', '12', '-3']],
  [['12,34,567', '1,000'], 'Int64', ['1234567', '1000']],
  [['1.234.567', '1.000'], 'Int64', ['1234567', '1000']],
  [['1', 'NA', '#N/A', '-', '""', 'NaN'], 'Int64', ['1', null, null, null, null, null]],
  [['1.234', '5.678'], 'Float64', ['1.234', '5.678']],
  [['1.234', '2,5'], 'Float64', ['1234.0', '2.5']],
  [['1,234', '2.5'], 'Float64', ['1234.0', '2.5']],
  [['0,125', '1,234'], 'Float64', ['0.125', '1.234']],
  [["1'234.50", '1 000.25'], 'Float64', ['1234.5', '1000.25']],
  [['+1.5', '+2', '.5', '1E+16', '-inf', 'NaN'], 'Float64', ['1.5', '2.0', '0.5', '1e+16', '-inf', 'NaN']],
  [['1.000000000000000056e-01', '0.30000000000000004'], 'Float64', ['0.1', '0.30000000000000004']],
  [['TRUE', 'false', 'null'], 'Boolean', ['true', 'false', null]],
  [['4/25/2024', '12/1/2024'], 'Date', ['2024-04-25', '2024-12-01']],
  [['25-APR-2024', 'May 3, 2024', '2024/6/1', '0000-00-00'], 'Date', ['2024-04-25', '2024-05-03', '2024-06-01', null]],
  [['9:05', '13:00:01.5', '12:30 AM'], 'Time', ['09:05:00', '13:00:01.500', '00:30:00']],
  [['2024-04-25', '2024-04-25T13:05'], NAIVE, ['2024-04-25 00:00:00', '2024-04-25 13:05:00']],
  [['4/25/2024 1:05:09 PM'], NAIVE, ['2024-04-25 13:05:09']],
  [['2024-04-25 00:30:00+02'], "Datetime(time_unit='us', time_zone='Etc/GMT-2')", ['2024-04-25 00:30:00+02:00']],
  [['2024-04-25 13:05:00.123456789'], "Datetime(time_unit='ns', time_zone=None)", ['2024-04-25 13:05:00.123456789']],
])('%j is %s', async (cells, type, values) => {
  expect(await column(cells)).toMatchObject({ type, values, kinds: [] });
});

test.each([
  [['007', '12']],
  [['+49', '+33']],
  [['+4930123456', '12']],
  [['9223372036854775808', '1']],
  [['12E345', '77E1']],
  [['192.168.100.200', '10.100.200.201']],
  [['1.2.10', '1.3.11']],
  [['3:45', '4:12']],
  [['yes', 'no']],
  [['NA', 'N/A']],
  [['Nan', 'Inf']],
  [['NA', 'DE', ' FR ']],
])('%j is plainly text', async (cells) => {
  expect(await column(cells)).toMatchObject({ type: 'String', values: cells, kinds: [] });
});

test.each([
  [['1', '2', 'twelve'], 'twelve'],
  [['9007199254740993', '1.5'], '9007199254740993'],
  [['1.5', '12345678901234567.89'], '12345678901234567.89'],
  [['1,5', '2.5'], '2.5'],
  [['2024-02-28', '2023-02-29', '2024-03-01'], '2023-02-29'],
  [['25/04/2024', '04/25/2024'], '04/25/2024'],
  [['2024-04-25 10:00Z', '2024-04-25 10:00'], '2024-04-25 10:00'],
])('%j is text because of %s', async (cells, value) => {
  const found = await column(cells);
  expect(found).toMatchObject({ type: 'String', values: cells });
  expect(found.notices).toMatchObject([{ kind: 'widened-column', column: 'v', value, line: cells.indexOf(value) + 2 }]);
});

test.each<[string[], Cell[][]]>([
  [['03/04/2024'], [['2024-04-03'], ['2024-03-04']]],
  [
    ['1,234', '17'],
    [
      ['1234', '17'],
      ['1.234', '17.0'],
    ],
  ],
  [
    ['$1,200.00', '(350)', '-$4.5', '7-'],
    [
      ['1200.0', '-350.0', '-4.5', '-7.0'],
      ['1200.00', '-350.00', '-4.50', '-7.00'],
    ],
  ],
  [
    ['1.200,50 €', 'EUR 3'],
    [
      ['1200.5', '3.0'],
      ['1200.50', '3.00'],
    ],
  ],
  [['$1,200'], [['1200.0'], ['1200']]],
  [
    ['12%', '0.7 %'],
    [
      ['0.12', '0.007'],
      ['0.120', '0.007'],
    ],
  ],
  [['1', '2', 'tbd'], [['1', '2', null]]],
])('%j stays text until one of its fixes is chosen', async (cells, results) => {
  const { values, notices } = await column(cells);
  expect(values).toEqual(cells);
  const fixed = [];
  for (const { options } of notices[0]!.fixes!) fixed.push((await column(cells, options)).values);
  expect(fixed).toEqual(results);
});

test('another column settles a doubt, and that is said', async () => {
  const { rows, kinds } = await read('a;b;c;d\n1.234;2,5;03/04/2024;25/04/2024\n');
  expect([rows, kinds]).toEqual([[['1234', '2.5', '2024-04-03', '2024-04-25']], ['two-readings', 'two-readings']]);
});

test('the century of a short year is said', async () => {
  expect(await column(['25.04.24', '01.01.70'])).toMatchObject({
    values: ['2024-04-25', '1970-01-01'],
    kinds: ['short-years'],
  });
});

describe('a row far below the sample', () => {
  test.each<[string, string, string, Cell, string[]]>([
    ['3', '2.5', 'Float64', '3.0', ['widened-column']],
    ['3', '007', 'String', '3', ['widened-column']],
    ['3', '+49', 'String', '3', ['widened-column']],
    ['3', 'NA', 'Int64', '3', []],
    ['2024-04-25', '2024-04-31', 'String', '2024-04-25', ['widened-column']],
    ['2024-04-25', '2024-04-25 10:00', NAIVE, '2024-04-25 00:00:00', ['widened-column']],
    ['03/04/2024', '04/25/2024', 'Date', '2024-03-04', []],
    ['1,234', '2,5', 'Float64', '1.234', []],
    ['', '5', 'Int64', null, []],
  ])('after %j, %j makes the column %s', async (usual, late, type, first, kinds) => {
    const found = await whole(file([...Array<string>(15_000).fill(usual), late]));
    expect([found.types[1], found.rows[0]![1], found.kinds]).toEqual([type, first, kinds]);
    if (kinds.length > 0) expect(found.said).toContain(`“${late}” on line 15,002`);
  });
});

test('names become unique without taking one that is in use', () => {
  expect(uniqueNames(['a', 'a', 'a_duplicated_0', '', 'column_4'])).toEqual([
    'a',
    'a_duplicated_1',
    'a_duplicated_0',
    'column_4_duplicated_0',
    'column_4',
  ]);
});
