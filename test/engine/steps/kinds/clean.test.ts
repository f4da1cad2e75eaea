import { expect, test } from 'vitest';
import type { Column } from '../../../../engine/model/column.ts';
import type { Step, StepOf } from '../../../../engine/model/recipe.ts';
import { FILLINGS } from '../../../../engine/steps/kinds/fill-nulls.ts';
import { guessPattern } from '../../../../renderer/clean/patterns.ts';
import { exported } from '../../export/exporting.ts';
import { tableOf, textsOf } from '../running.ts';

const split = (column: string, separator: string, into?: string[], keep = false): Step => ({
  kind: 'split',
  column,
  separator,
  into,
  keep,
});
const extract = (pattern: string, keep: boolean, column = 'x'): Step => ({ kind: 'extract', column, pattern, keep });
const rename = (...pairs: [string, string][]): Step => ({
  kind: 'rename',
  names: pairs.map(([from, to]) => ({ from, to })),
});
const namesOf = ({ columns }: { columns: Column[] }) => columns.map(({ name }) => name);

test.each<[StepOf<'replace'>['how'], string, string | null, boolean, (string | null)[]]>([
  ['text', '.', '$1 $$', true, ['USD 1$1 $$5', 'usd', null]],
  ['text', 'USD', '$0$', true, ['$0$ 1.5', 'usd', null]],
  ['text', 'USD', '$0$', false, ['$0$ 1.5', '$0$', null]],
  ['regex', 'USD', '$1$$', true, ['$1$$ 1.5', 'usd', null]],
  ['regex', String.raw`USD (\d)\.(?<cents>\d)`, '$$1st ${cents} $5 $x $', true, ['$1st 5 $5 $x $', 'usd', null]],
  ['whole', 'usd', 'x', true, ['USD 1.5', 'x', null]],
  ['whole', 'USD', 'x', false, ['USD 1.5', 'x', null]],
  ['whole', 'usd', null, true, ['USD 1.5', null, null]],
  ['whole', 'USD', null, false, ['USD 1.5', null, null]],
])('replacing the %s %s with %s', async (how, find, put, match_case, wanted) => {
  const { cellsAfter } = await textsOf(['USD 1.5', 'usd', null]);
  expect(await cellsAfter({ kind: 'replace', columns: ['x'], how, find, put, match_case })).toEqual(wanted);
});

test('a value of another type is replaced whole, and keeps its type', async () => {
  const { columns, after } = await tableOf(
    'pl.DataFrame({"a": [-999, 1], "b": [2.5, -999.0], "c": pl.Series([-999, 3], dtype=pl.Int16)})',
  );
  const step: Step = { kind: 'replace', columns: ['a', 'b', 'c'], how: 'whole', find: '-999', put: null };
  expect(await after(step)).toMatchObject({
    columns,
    rows: [
      [null, '2.5', null],
      ['1', null, '3'],
    ],
  });
  await expect(after({ ...step, put: 'none' })).rejects.toThrow('“none” does not fit');
});

test('nulls are filled in each way', async () => {
  const { cellsAfter } = await tableOf('pl.DataFrame({"x": [1, None, 2, 8], "y": [None, 1.5, None, None]})');
  const fill = (way: string, value?: string, columns = ['x', 'y']) =>
    ({ kind: 'fill_nulls', columns, with: way, value }) as Step;
  const filled: Record<string, unknown> = {};
  for (const name of Object.keys(FILLINGS)) filled[name] = Number((await cellsAfter(fill(name)))[1]);
  expect(filled).toEqual({ forward: 1, backward: 2, zero: 0, mean: 11 / 3, median: 2, min: 1, max: 8, line: 1.5 });
  expect(await cellsAfter(fill('value', '7'))).toEqual(['1', '7', '2', '8']);
  await expect(cellsAfter(fill('value', '7.5'))).rejects.toThrow('Expected: A whole number');
  const named = await textsOf(['a', null]);
  expect(await named.cellsAfter(fill('value', 'x', ['x']))).toEqual(['a', 'x']);
});

test.each(['*', '^a$', 'a"b\\', 'class', 'pl'])('a column called %s is the only one changed', async (name) => {
  const { after } = await tableOf(
    `pl.DataFrame({${JSON.stringify(name)}: [" p-q-r ", " p-q-r ", None], "a": [" 1", None, " 3"]})`,
  );
  const rows = async (step: Step) => (await after(step)).rows.map((row) => row.join('|'));
  expect(await rows({ kind: 'trim', columns: [name] })).toEqual(['p-q-r| 1', 'p-q-r|', '| 3']);
  expect(await rows({ kind: 'trim', columns: [name, 'a'] })).toEqual(['p-q-r|1', 'p-q-r|', '|3']);
  expect(await rows({ kind: 'drop_columns', columns: [name] })).toEqual([' 1', '', ' 3']);
  expect(await rows({ kind: 'drop_nulls', columns: [name] })).toEqual([' p-q-r | 1', ' p-q-r |']);
  expect(await rows({ kind: 'drop_nulls', columns: [name, 'a'] })).toEqual([' p-q-r | 1']);
  expect(await rows({ kind: 'remove_duplicates', columns: [name], keep: 'last' })).toEqual([' p-q-r |', '| 3']);
  expect(await rows(split(name, '-', ['l', 'r'], false))).toEqual([' p|q-r | 1', ' p|q-r |', '|| 3']);
  expect((await rows(split(name, '-', ['l', 'r'], true)))[0]).toBe(' p-q-r | 1| p|q-r ');
  expect(await rows(split(name, '-'))).toHaveLength(7);
  expect(namesOf(await after(rename([name, 'a'], ['a', name])))).toEqual(['a', name]);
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
  const { after } = await textsOf([line, '  at a stack frame']);
  const { rows } = await after(extract(guessPattern([line]), true));
  expect(rows).toEqual([
    [line, ...wanted],
    ['  at a stack frame', ...wanted.map(() => null)],
  ]);
});

test('extracted columns never replace those that are there', async () => {
  const { after } = await textsOf(['a1']);
  expect(await after(extract(String.raw`(?<x>\D)(\d)`, true))).toMatchObject({
    columns: [{ name: 'x' }, { name: 'x_2' }, { name: 'x_2_2' }],
    rows: [['a1', 'a', '1']],
  });
  expect((await after(extract(String.raw`\d`, false))).rows).toEqual([['1']]);
});

test('cells that no step changed are exported as written', async () => {
  const source =
    'sku;price;day;who;note\n007;1,50;25.04.2024; Ann Lee ;a\n008;10,00;26.04.2024;Bo Ek;b\n008;10,00;26.04.2024;Bo Ek;b\n009;2,00;27.04.2024;Cy Do;c\n';
  const steps: Step[] = [
    rename(['price', 'Preis']),
    { kind: 'trim', columns: ['who'] },
    { kind: 'filter_values', column: 'note', values: ['c'], exclude: true },
    { kind: 'remove_duplicates', keep: 'first' },
    { kind: 'drop_columns', columns: ['note'] },
    split('who', ' ', ['first', 'last'], false),
    extract('(?<initial>.)', true, 'first'),
  ];
  expect(await exported(source, { steps })).toBe(
    'sku;Preis;day;first;last;initial\n007;1,50;25.04.2024;Ann;Lee;A\n008;10,00;26.04.2024;Bo;Ek;B\n',
  );
});
