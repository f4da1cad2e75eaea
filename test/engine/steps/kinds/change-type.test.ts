import { expect, test } from 'vitest';
import type { Column } from '../../../../engine/model/column.ts';
import type { Step, StepOf } from '../../../../engine/model/recipe.ts';
import { settingsFor, type Conversion } from '../../../../engine/steps/parts/convert.ts';
import { isAmbiguous } from '../../../../renderer/clean/date-formats.ts';
import { guessConversion } from '../../../../renderer/clean/guess-type.ts';
import { tableOf, textsOf } from '../running.ts';

type Change = StepOf<'change_type'>;

const changeType = (columns: Column[], how: Conversion, on_failure: Change['on_failure'], value?: string): Change => ({
  kind: 'change_type',
  columns: columns.map(({ name }) => name),
  ...settingsFor(columns[0]!.kind, how),
  on_failure,
  value,
});
const probe = (wanted: 'misfits' | 'doubts', columns: Column[], how: Conversion): Step => ({
  kind: 'probe',
  for: wanted,
  step: changeType(columns, how, 'null'),
});

test.each<[string[], (string | null)[]]>([
  [
    ['1.234.567,50 €', ' -2,5', '12'],
    ['1234567.5', '-2.5', '12.0'],
  ],
  [
    ['$1,234.50', '7.25', '1,5'],
    ['1234.5', '7.25', null],
  ],
  [
    ['1\u00a0234,5', '9 000'],
    ['1234.5', '9000.0'],
  ],
  [
    ["1'000", '007', '9007199254740993'],
    ['1000', '7', '9007199254740993'],
  ],
  [
    ['12/31/2024', '1/2/2024', '2/30/2024'],
    ['2024-12-31', '2024-01-02', null],
  ],
  [
    ['31.12.24', '01.02.24'],
    ['2024-12-31', '2024-02-01'],
  ],
  [['March 5, 2024'], ['2024-03-05']],
  [['10/Oct/2024:13:55:36 -0700'], ['2024-10-10 20:55:36+00:00']],
  [
    ['2024-01-02T03:04:05Z', '2024-01-02T03:04:05.5+01:00'],
    ['2024-01-02 03:04:05+00:00', '2024-01-02 02:04:05.500+00:00'],
  ],
  [['2024-01-02 03:04:05,250'], ['2024-01-02 03:04:05.250']],
  [
    ['6:30 PM', '12:05 am'],
    ['18:30:00', '00:05:00'],
  ],
  [
    ['Yes', 'n', 'maybe'],
    ['true', 'false', null],
  ],
])('the type and the spelling of %j are guessed', async (texts, wanted) => {
  const { column, cellsAfter } = await textsOf(texts);
  expect(await cellsAfter(changeType([column], guessConversion(column, texts), 'null'))).toEqual(wanted);
});

test.each<[string, Partial<Conversion>, (string | null)[]]>([
  ['[2.5, -2.5, float("nan")]', { to: 'integer' }, ['3', '-3', null]],
  ['[2.9, -2.9]', { to: 'integer', round: false }, ['2', '-2']],
  ['pl.Series(["2.9", "-2.9"]).cast(pl.Decimal(5, 1))', { to: 'integer', round: false }, ['2', '-2']],
  ['pl.Series(["2.5", "-2.4"]).cast(pl.Decimal(5, 1))', { to: 'integer' }, ['3', '-2']],
  ['["1.5", "x"]', { to: 'decimal' }, ['1.50', null]],
  ['[20241231, 20241331]', { to: 'date' }, ['2024-12-31', null]],
  ['[45657.75]', { to: 'datetime' }, ['2024-12-31 18:00:00']],
  ['[1735668000]', { to: 'date' }, ['2024-12-31']],
  ['[0, 2]', { to: 'boolean' }, ['false', 'true']],
  ['[datetime(2024, 1, 2, 3, 4)]', { to: 'time' }, ['03:04:00']],
  ['[date(2024, 1, 2)]', { to: 'datetime' }, ['2024-01-02 00:00:00']],
  ['[timedelta(hours=1)]', { to: 'text' }, ['PT1H']],
  ['["2024-01-02 03:04"]', { to: 'date' }, ['2024-01-02']],
  ['["2024-01-02"]', { to: 'datetime' }, ['2024-01-02 00:00:00']],
  ['[None]', { to: 'date' }, [null]],
])('%s with %j', async (values, how, wanted) => {
  const { column, cells, after } = await tableOf(`pl.DataFrame({"x": ${values}})`);
  const conversion = {
    ...guessConversion(
      column,
      cells.flatMap((cell) => cell ?? []),
    ),
    ...how,
  };
  expect(await after(changeType([column], conversion, 'null'))).toMatchObject({
    columns: [{ kind: how.to }],
    rows: wanted.map((cell) => [cell]),
  });
});

test('the cells that would fail are listed, and each fate leaves the nulls alone', async () => {
  const { columns, after } = await tableOf(
    'pl.DataFrame({"row": ["1", "n/a", None, "n/a", "5"], "^v$": ["1", "2", "3", "4", "five"]})',
  );
  const how = guessConversion(columns[0]!, ['1']);
  expect((await after(probe('misfits', columns, how))).rows).toEqual([
    ['row', 'n/a', '2', '2', '3'],
    ['^v$', 'five', '5', '1', '3'],
  ]);
  const withFate = async (fate: Change['on_failure'], value?: string) =>
    (await after(changeType(columns, how, fate, value))).rows.map(String);
  expect(await withFate('null')).toEqual(['1,1', ',2', ',3', ',4', '5,']);
  expect(await withFate('value', '0')).toEqual(['1,1', '0,2', ',3', '0,4', '5,0']);
  expect(await withFate('drop')).toEqual(['1,1', ',3']);
  await expect(withFate('stop')).rejects.toThrow(/n\/a|five/);
});

test('a short year among long ones is read as by the reader, or pointed out where it comes first', async () => {
  const texts = ['31.12.2024', '01.02.24'];
  const { columns, cellsAfter } = await textsOf(texts);
  const step = changeType(columns, { to: 'date', format: '%d.%m.%Y' }, 'stop');
  expect(await cellsAfter(step)).toEqual(['2024-12-31', '2024-02-01']);
  await expect((await textsOf(['soon'])).after(step)).rejects.toThrow('soon');
  const { after } = await textsOf(['2024-12-31', '24-02-01']);
  const { rows } = await after(probe('doubts', columns, { to: 'date', format: '%Y-%m-%d' }));
  expect(rows).toEqual([['x', '24-02-01', '2', '1', '1']]);
});

test('a number that is too long for a float is pointed out, and an exact decimal keeps it', async () => {
  const texts = ['1.125', '9007199254740993', 'inf'];
  const { columns, after, cellsAfter } = await textsOf(texts);
  const how = guessConversion(columns[0]!, texts);
  expect((await after(probe('doubts', columns, how))).rows).toEqual([['x', texts[1], '2', '1', '1']]);
  expect(await cellsAfter(changeType(columns, { ...how, to: 'decimal' }, 'drop'))).toEqual([
    '1.125',
    `${texts[1]}.000`,
  ]);
});

test('a day that could be a month is pointed out', () => {
  expect(isAmbiguous(['01/02/2024'], '%d/%m/%Y')).toBe(true);
  expect(isAmbiguous(['01/02/2024', '13/02/2024'], '%d/%m/%Y')).toBe(false);
  expect(isAmbiguous(['2024-01-02'], '%Y-%m-%d')).toBe(false);
});

test.each<[string, Conversion, (string | null)[]]>([
  ['[3.25, 4.0]', { to: 'float', notation: '1234,56' }, ['3.25', '4.0']],
  ['[3.25, 4.0]', { to: 'integer', notation: '1234,56' }, [null, '4']],
  ['[3.25, 4.0]', { to: 'decimal', places: 2 }, ['3.25', '4.00']],
  ['[3, 4]', { to: 'integer' }, ['3', '4']],
  ['[20240105, 7]', { to: 'date', format: '%Y%m%d' }, ['2024-01-05', null]],
  ['[1, 0]', { to: 'boolean' }, ['true', 'false']],
])('a step that was made for text converts %s, which is clean already, by %j', async (values, how, expected) => {
  const step = changeType((await textsOf(['pending'])).columns, how, 'null');
  expect(await (await tableOf(`pl.DataFrame({"x": ${values}})`)).cellsAfter(step)).toEqual(expected);
});
