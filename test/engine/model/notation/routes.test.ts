// One table of spellings through every route from text to a number or a date.
import { describe, expect, test } from 'vitest';
import type { Cell, Column } from '../../../../engine/model/column.ts';
import { datetime, type DType, kindOf } from '../../../../engine/model/dtype.ts';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { converter } from '../../../../engine/formats/types/convert.ts';
import { settingsFor } from '../../../../engine/steps/parts/convert.ts';
import { typedCell } from '../../../../engine/steps/parts/spell-cell.ts';
import { typedValue } from '../../../../engine/steps/parts/typed-value.ts';
import { peek } from '../../../../engine/view/peek.ts';
import { guessConversion } from '../../../../renderer/clean/guess-type.ts';
import { scratch } from '../../../scratch.ts';
import { adding, queryOf } from '../../export/exporting.ts';
import { idle } from '../../../idle.ts';

/** A file's texts in the column `x`, beside a column `shown` that shows the file's notation. */
function fileOf(shown: string, texts: string[]) {
  const lines = texts.map((text) => `"${shown}";"${text}"\n`);
  const path = scratch({ 'in.csv': `shown;x\n${lines.join('')}` }).path('in.csv');
  const asText: ReadOptions = { schema_overrides: [{ column: 'x', type: 'String' }] };
  async function run(steps: Step[] = [], options = asText) {
    const query = await queryOf(path, steps, options);
    const { columns, rows } = await peek(query, { rows: 100 }, idle);
    return { column: columns[1] as Column, cells: rows.map((row) => row[1] ?? null), table: query.table };
  }
  async function changed(to?: 'float' | 'decimal', on_failure: 'null' | 'stop' = 'null') {
    const guessed = guessConversion((await run()).column, texts);
    const how = settingsFor('text', { ...guessed, to: to ?? guessed.to });
    return (await run([{ kind: 'change_type', columns: ['x'], ...how, on_failure }])).cells;
  }
  async function typed(dtype: DType) {
    const column = { ...(await run()).column, dtype, kind: kindOf(dtype) };
    return texts.map((text) => typedValue(text, column)).map((read) => ('value' in read ? read.value : null));
  }
  /** The whole file's values, which those of a head or a page must equal. */
  async function read(options: ReadOptions) {
    const { cells, table } = await run([], options);
    expect(texts.map(converter(table.readings![0]![1]!))).toEqual(cells);
    return cells;
  }
  const value = async (formula = 'VALUE(x)') => numbers((await run([adding('x', formula)])).cells);
  return { run, read, changed, typed, value };
}

const numbers = (cells: Cell[]) => cells.map((cell) => (cell === null ? null : Number(cell)));

const WITH_POINT: [string, number][] = [
  ['7', 7],
  [' -2.5 ', -2.5],
  ['+.5', 0.5],
  ['1.234', 1.234],
  ['1,234', 1234],
  ['1,234,567.25', 1234567.25],
  ['12,34,567', 1234567],
  ['1 234.5', 1234.5],
  ['1\u202f234\u00a0567', 1234567],
  ["1'234.50", 1234.5],
  ['1.5e3', 1500],
  ['12%', 0.12],
  ['-0.7 %', -0.007],
  ['$1,234.50', 1234.5],
  ['-$5', -5],
  ['$-5', -5],
  ['($1,200.00)', -1200],
  ['$ (3)', -3],
  ['(50)', -50],
  ['350-', -350],
  ['\u22124', -4],
  ['USD 9.99', 9.99],
  ['R$ 8', 8],
  ['120.50 DR', -120.5],
  ['$1,900.25CR', 1900.25],
  ['Dr. 7', -7],
  ['CR 8.5', 8.5],
];
const WITH_COMMA: [string, number][] = [
  ['1,5', 1.5],
  ['1,234', 1.234],
  ['1.234 €', 1234],
  ['-1.234.567,50 €', -1234567.5],
  ['1 234,5', 1234.5],
  ['12,5 %', 0.125],
  ['12,50- EUR', -12.5],
  ['(7,25)', -7.25],
  ['99 zł', 99],
];

describe.each([
  ['0.5', WITH_POINT],
  ['0,5', WITH_COMMA],
])('in a file that has %s', (shown, table) => {
  const [texts, wanted] = [table.map(([text]) => text), table.map(([, value]) => value)];
  const file = () => fileOf(shown, texts);
  test.each(['number', 'decimal'] as const)('the fix button for a %s', async (as) =>
    expect(numbers(await file().read({ read_as: [{ column: 'x', as }] }))).toEqual(wanted),
  );
  test.each(['float', 'decimal'] as const)('Change Type to a %s', async (to) =>
    expect(numbers(await file().changed(to, 'stop'))).toEqual(wanted),
  );
  test('VALUE', async () => expect(await file().value()).toEqual(wanted));
  test('the cell editor', async () => expect(numbers(await file().typed('Float64'))).toEqual(wanted));
});

test.each([
  [
    '0.5',
    [
      '1,5',
      '1,23',
      '1 234,567',
      '12€34',
      '$5 USD',
      '--5',
      '(5',
      '-(5)',
      '5%%',
      '.',
      '$',
      'ABC 12',
      '1 2',
      'DR7',
      '-5 DR',
    ],
  ],
  ['0,5', ['1,234.5', '1.23.456', '1,2,3', ',']],
])('in a file that has %s, no route reads %j', async (shown, texts) => {
  const [file, nulls] = [fileOf(shown, texts), texts.map(() => null)];
  const notation = shown === '0,5' ? '1234,56' : '1234.56';
  const change = (on_failure: 'null' | 'stop'): Step[] => [
    { kind: 'change_type', columns: ['x'], to: 'float', notation, on_failure },
  ];
  expect((await file.run(change('null'))).cells).toEqual(nulls);
  await expect(file.run(change('stop'))).rejects.toThrow(texts[0]);
  expect(await file.value()).toEqual(nulls);
  expect(await file.typed('Float64')).toEqual(nulls);
});

test('a point that cannot part thousands is a decimal point in a file of decimal commas too', async () => {
  const file = fileOf('0,5', ['1.5', '0.125', '1234.567', '2.25%', '1,5', '2,5', '3,5', '4,5', '5,5']);
  for (const found of [numbers(await file.changed()), await file.value(), numbers(await file.typed('Float64'))])
    expect(found.slice(0, 5)).toEqual([1.5, 0.125, 1234.567, 0.0225, 1.5]);
});

test('the editor refuses a number that the file and the grid would read differently', async () => {
  const file = fileOf('0,5', ['1.234', '1.000']);
  expect(await file.typed('Float64')).toEqual([null, null]);
  expect(await fileOf('0.5', ['1.500', '1e3', '2.50']).typed('Float64')).toEqual(['1.5', '1000.0', '2.5']);
  const column: Column = { name: 'x', dtype: 'Float64', kind: 'float', notation: { mark: ',' } };
  expect(typedValue('-1.500', column)).toMatchObject({ misfit: expect.stringContaining('type -1500 or -1,500') });
  expect(() => typedCell('1.500', column)).toThrow('Expected: 1500 or 1,500.');
  expect(await file.typed('Int64')).toEqual(['1234', '1000']);
});

test.each([
  ['another column', '1,50', ['1.234 €', '2.500 €', '750 €'], [1234, 2500, 750]],
  ['other amounts', '1,50 €', ['EUR 1.234', 'EUR 750'], [1234, 750]],
  ['its own cells', 'a', ['1.234 €', '2,50 €'], [1234, 2.5]],
  ['its own cells, against the file', '1,50', ['$1,234', '$2.50'], [1234, 2.5]],
  ['the place of the currency', 'a', ['1.234 €', '750 €'], [1234, 750]],
  ['the dollar', 'a', ['$3.459', '$4'], [3.459, 4]],
])('%s can show the mark of a column', async (_, shown, texts, wanted) => {
  const file = fileOf(shown, texts);
  const { column } = await file.run([], {});
  expect(guessConversion(column, texts.slice(0, 1)).notation).toBe(
    wanted[0] === 1234 && texts[0]!.includes('.') ? '1234,56' : '1234.56',
  );
  expect(numbers((await file.run([adding('x', 'VALUE(TRIM(x))')], {})).cells)).toEqual(wanted);
  expect(numbers(await file.read({ read_as: [{ column: 'x', as: 'number' }] }))).toEqual(wanted);
});

test('a stray comma does not turn a thousand dollars into one', async () => {
  const file = fileOf('a', ['$1,000', '$2,500', '$1,23']);
  expect(await file.value()).toEqual([1000, 2500, null]);
  expect(numbers(await file.changed('float'))).toEqual([1000, 2500, null]);
  const asNumber = { column: 'x', as: 'number' } as const;
  const { cells, table } = await file.run([], { read_as: [asNumber] });
  expect([cells[0], table.notices.map(({ kind }) => kind)]).toEqual(['$1,000', ['two-readings']]);
  expect(numbers(await file.read({ read_as: [asNumber, { column: 'x', as: 'decimal_comma' }] }))).toEqual([
    1, 2.5, 1.23,
  ]);
});

test('VALUE takes a mixed fraction and a month, as Excel does', async () => {
  const file = fileOf('a', ['1 1/2', '-2 3/4', '1 1/0', 'Jan 2024', 'february-2024', 'Mayor 2024']);
  expect(await file.value()).toEqual([1.5, -2.75, null, 45292, 45323, null]);
});

test('points that the formula itself puts in are decimal points', async () => {
  const file = fileOf('0,5', ['1,234']);
  expect(await file.value('VALUE(SUBSTITUTE(x, ",", "."))')).toEqual([1.234]);
  expect(await file.value('VALUE("1.234")')).toEqual([1.234]);
  expect(await file.value('VALUE(shown / 4)')).toEqual([0.125]);
});

// The last of each is Excel's count of days.
const DATES: [string, string, number][] = [
  ['2024-04-25', '2024-04-25', 45407],
  ['2024/4/5', '2024-04-05', 45387],
  ['5 Apr 2024', '2024-04-05', 45387],
  ['05-APR-24', '2024-04-05', 45387],
  ['April 5, 2024', '2024-04-05', 45387],
];

describe.each<[string, DType, [string, string, number][]]>([
  ['25.04.2024', 'Date', [...DATES, ['03.04.2024', '2024-04-03', 45385], ['3/4/99', '1999-04-03', 36253]]],
  ['4/25/2024', 'Date', [...DATES, ['3/4/2024', '2024-03-04', 45355]]],
  [
    '25.04.2024',
    datetime(),
    [
      ['2024-04-25T18:00:00', '2024-04-25 18:00:00', 45407.75],
      ['03.04.2024 6:00', '2024-04-03 06:00:00', 45385.25],
      ['5 Apr 2024, 12:00 PM', '2024-04-05 12:00:00', 45387.5],
    ],
  ],
  [
    'a',
    'Date',
    [
      ['3. März 2024', '2024-03-03', 45354],
      ['15. Okt. 2024', '2024-10-15', 45580],
      ['01-Mrz-24', '2024-03-01', 45352],
      ['1. Januar 2024', '2024-01-01', 45292],
    ],
  ],
  [
    'a',
    'Date',
    [
      ['5 de abril de 2024', '2024-04-05', 45387],
      ['25 DIC 2024', '2024-12-25', 45651],
      ['ene. 2, 2024', '2024-01-02', 45293],
    ],
  ],
  ['a', 'Date', [['1 мая 2024 г.', '2024-05-01', 45413]]],
  ['a', 'Date', [['2024. március 3.', '2024-03-03', 45354]]],
  ['a', 'Date', [['2024年4月5日', '2024-04-05', 45387]]],
  ['a', 'Date', [['2024년 4월 5일', '2024-04-05', 45387]]],
  ['a', 'Date', [['Sept. 1, 2024', '2024-09-01', 45536]]],
  [
    'a',
    datetime(),
    [
      ['05-APR-2024 06.00.00.000000000 PM', '2024-04-05 18:00:00', 45387.75],
      ['2024-04-25-06.00.00', '2024-04-25 06:00:00', 45407.25],
    ],
  ],
  [
    'a',
    'Time',
    [
      ['18:00', '18:00:00', 0.75],
      ['6:00:00 pm', '18:00:00', 0.75],
      ['12:00AM', '00:00:00', 0],
      ['00:00:43.200', '00:00:43.200', 0.0005],
    ],
  ],
])('beside %s, %j', (shown, dtype, table) => {
  const [texts, wanted] = [table.map(([text]) => text), table.map(([, cell]) => cell)];
  const file = () => fileOf(shown, texts);
  test('the reader', async () => expect(await file().read({})).toEqual(wanted));
  test('Change Type', async () => expect(await file().changed(undefined, 'stop')).toEqual(wanted));
  test('VALUE', async () => expect(await file().value()).toEqual(table.map(([, , days]) => expect.closeTo(days, 12))));
  test('the cell editor', async () =>
    expect((await file().typed(dtype)).map((cell) => cell?.replace(/\.0+$/, ''))).toEqual(wanted));
});

test('where the file shows no order, only a date that one order reads, or both alike, is read', async () => {
  const file = fileOf('a', ['13/4/2024', '4/13/2024', '04/04/2024', '3/4/2024', '30/2/2024']);
  expect(await file.value()).toEqual([45395, 45395, 45386, null, null]);
  expect(await file.typed('Date')).toEqual(['2024-04-13', '2024-04-13', '2024-04-04', null, null]);
});

test('every route puts the year first where the user has', async () => {
  const file = fileOf('a', ['24/04/05']);
  const read_as = [{ column: 'x', as: 'year_first' } as const];
  expect(await file.read({ read_as })).toEqual(['2024-04-05']);
  const asText = { read_as, schema_overrides: [{ column: 'x', type: 'String' }] };
  const { column } = await file.run([], asText);
  expect(guessConversion(column, ['24/04/05']).format).toBe('%y/%m/%d');
  expect(numbers((await file.run([adding('x', 'VALUE(x)')], asText)).cells)).toEqual([45387]);
  expect(typedValue('24/04/05', { ...column, dtype: 'Date', kind: 'date' })).toEqual({ value: '2024-04-05' });
});

test('VALUE reads the month of a date in quotes in any language', async () => {
  expect(await fileOf('a', ['b']).value('VALUE("5 avril 2024")')).toEqual([45387]);
});

test('VALUE takes hours past a day, dates and numbers, and no words', async () => {
  expect(await fileOf('a', ['36:00', 'inf', 'NaN', 'TRUE', '']).value()).toEqual([1.5, null, null, null, null]);
  expect(await fileOf('2024-04-25', ['a']).value('VALUE(shown)')).toEqual([45407]);
});
