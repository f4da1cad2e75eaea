import { expect, test } from 'vitest';
import type { Column } from '../../../../engine/model/column.ts';
import type { Step } from '../../../../engine/model/recipe.ts';
import { FILLINGS, fillNullsBy, fillNullsWith } from '../../../../engine/steps/kinds/fill-nulls.ts';
import { excludeValues } from '../../../../engine/steps/parts/conditions.ts';
import { guessPattern } from '../../../../renderer/clean/patterns.ts';
import { replaceValues, type Replacing } from '../../../../engine/steps/kinds/replace.ts';
import { extract, splitIntoColumns, splitIntoRows } from '../../../../renderer/clean/split.ts';
import {
  dropColumns,
  dropNulls,
  removeDuplicates,
  renameColumns,
  trimSpaces,
} from '../../../../renderer/clean/tidy.ts';
import { exported } from '../../export/exporting.ts';
import { tableOf, textsOf } from './running.ts';

const text = (name: string): Column => ({ name, type: 'String', kind: 'text' });
const namesOf = ({ columns }: { columns: Column[] }) => columns.map(({ name }) => name);

test.each<[Replacing['how'], string, string | null, boolean, (string | null)[]]>([
  ['text', '.', '$1 $$', true, ['USD 1$1 $$5', 'usd', null]],
  ['text', 'USD', '$0$', true, ['$0$ 1.5', 'usd', null]],
  ['text', 'USD', '$0$', false, ['$0$ 1.5', '$0$', null]],
  ['regex', 'USD', '$1$$', true, ['$1$$ 1.5', 'usd', null]],
  ['regex', String.raw`USD (\d)\.(?<cents>\d)`, '$$1st ${cents} $5 $x $', true, ['$1st 5 $5 $x $', 'usd', null]],
  ['whole', 'usd', 'x', true, ['USD 1.5', 'x', null]],
  ['whole', 'USD', 'x', false, ['USD 1.5', 'x', null]],
  ['whole', 'usd', null, true, ['USD 1.5', null, null]],
  ['whole', 'USD', null, false, ['USD 1.5', null, null]],
])('replacing the %s %s with %s', async (how, find, put, matchCase, wanted) => {
  const { columns, cellsAfter } = await textsOf(['USD 1.5', 'usd', null]);
  expect(await cellsAfter(replaceValues(columns, { how, find, put, matchCase })!)).toEqual(wanted);
});

test('a value of another type is replaced whole, and keeps its type', async () => {
  const { columns, after } = await tableOf(
    'pl.DataFrame({"a": [-999, 1], "b": [2.5, -999.0], "c": pl.Series([-999, 3], dtype=pl.Int16)})',
  );
  const replacing = { how: 'whole', find: '-999', put: null, matchCase: true } as const;
  expect(await after(replaceValues(columns, replacing)!)).toMatchObject({
    columns,
    rows: [
      [null, '2.5', null],
      ['1', null, '3'],
    ],
  });
  expect(replaceValues(columns, { ...replacing, put: 'none' })).toBeUndefined();
});

test('nulls are filled in each way', async () => {
  const { columns, cellsAfter } = await tableOf('pl.DataFrame({"x": [1, None, 2, 8], "y": [None, 1.5, None, None]})');
  const filled: Record<string, unknown> = {};
  for (const [name, filling] of Object.entries(FILLINGS))
    filled[name] = Number((await cellsAfter(fillNullsBy(columns, filling)))[1]);
  expect(filled).toEqual({ forward: 1, backward: 2, zero: 0, mean: 11 / 3, median: 2, min: 1, max: 8, line: 1.5 });
  expect(await cellsAfter(fillNullsWith(columns, '7')!)).toEqual(['1', '7', '2', '8']);
  expect(fillNullsWith(columns, '7.5')).toBeUndefined();
  const named = await textsOf(['a', null]);
  expect(await named.cellsAfter(fillNullsWith(named.columns, 'x')!)).toEqual(['a', 'x']);
});

test.each(['*', '^a$', 'a"b\\', 'class', 'pl'])('a column called %s is the only one changed', async (name) => {
  const { column, after } = await tableOf(
    `pl.DataFrame({${JSON.stringify(name)}: [" p-q-r ", " p-q-r ", None], "a": [" 1", None, " 3"]})`,
  );
  const rows = async (step: Step) => (await after(step)).rows.map((row) => row.join('|'));
  expect(await rows(trimSpaces([column]))).toEqual(['p-q-r| 1', 'p-q-r|', '| 3']);
  expect(await rows(trimSpaces([column, text('a')]))).toEqual(['p-q-r|1', 'p-q-r|', '|3']);
  expect(await rows(dropColumns([column]))).toEqual([' 1', '', ' 3']);
  expect(await rows(dropNulls([column]))).toEqual([' p-q-r | 1', ' p-q-r |']);
  expect(await rows(dropNulls([column, text('a')]))).toEqual([' p-q-r | 1']);
  expect(await rows(removeDuplicates([column], 'last'))).toEqual([' p-q-r |', '| 3']);
  expect(await rows(splitIntoColumns(column, '-', ['l', 'r'], false))).toEqual([' p|q-r | 1', ' p|q-r |', '|| 3']);
  expect((await rows(splitIntoColumns(column, '-', ['l', 'r'], true)))[0]).toBe(' p-q-r | 1| p|q-r ');
  expect(await rows(splitIntoRows(column, '-'))).toHaveLength(7);
  expect(
    namesOf(
      await after(
        renameColumns([
          [name, 'a'],
          ['a', name],
        ]),
      ),
    ),
  ).toEqual(['a', name]);
});

test.each([
  ['2024-05-01T10:00:00.123Z [WARN] disk low', ['2024-05-01', '10:00:00.123', 'WARN', 'disk low']],
  ['2024-05-01 10:00:00,123 - app.db - INFO - up', ['2024-05-01', '10:00:00,123', 'app.db', 'INFO', 'up']],
  [
    '::1 - ann [01/May/2024:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "-"',
    ['::1', 'ann', '01/May/2024:10:00:00 +0000', 'GET', '/a', '200', '5'],
  ],
  ['May  1 10:00:00 box sshd[42]: closed', ['May  1', '10:00:00', 'box', 'sshd', '42', 'closed']],
])('a ready pattern takes apart %s', async (line, wanted) => {
  const { column, after } = await textsOf([line, '  at a stack frame']);
  const { rows } = await after(extract(column, guessPattern([line]), [], false).step);
  expect(rows).toEqual([wanted, wanted.map(() => null)]);
});

test('extracted columns never replace those that are there', async () => {
  const { column, after } = await textsOf(['a1']);
  expect(await after(extract(column, String.raw`(?<x>\D)(\d)`, ['x'], true).step)).toMatchObject({
    columns: [{ name: 'x' }, { name: 'x_2' }, { name: 'x_2_2' }],
    rows: [['a1', 'a', '1']],
  });
  expect((await after(extract(column, String.raw`\d`, [], false).step)).rows).toEqual([['1']]);
});

test('cells that no step changed are exported as written', async () => {
  const source =
    'sku;price;day;who;note\n007;1,50;25.04.2024; Ann Lee ;a\n008;10,00;26.04.2024;Bo Ek;b\n008;10,00;26.04.2024;Bo Ek;b\n009;2,00;27.04.2024;Cy Do;c\n';
  const steps = [
    renameColumns([['price', 'Preis']]),
    trimSpaces([text('who')]),
    excludeValues(text('note'), ['c']),
    removeDuplicates(undefined, 'first'),
    dropColumns([text('note')]),
    splitIntoColumns(text('who'), ' ', ['first', 'last'], false),
    extract(text('first'), '(?<initial>.)', [], true).step,
  ];
  expect(await exported(source, { steps })).toBe(
    'sku;Preis;day;first;last;initial\n007;1,50;25.04.2024;Ann;Lee;A\n008;10,00;26.04.2024;Bo;Ek;B\n',
  );
});
