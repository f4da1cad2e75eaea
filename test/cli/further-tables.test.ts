import { expect, test } from 'vitest';
import { scratch } from '../scratch.ts';

const JOIN = { kind: 'join', table: 'rates', how: 'left', keys: [{ own: 'cur', other: 'cur' }], unique_keys: true };
const LOST = {
  kind: 'edit_records',
  records: [{ label: 'CHF', values: { cur: 'CHF', rate: '1' }, cells: [{ column: 'rate', old: '1', value: '9' }] }],
};

const on = (file: string, steps: object[] = [], tables: Record<string, object> = {}) => ({
  source: { files: [file], options: {} },
  steps,
  tables: Object.entries(tables).map(([name, recipe]) => ({ name, recipe })),
});

const run = (recipe: object, rates: string, command = 'export') =>
  scratch({
    'sales.csv': 'cur,amount\nGBP,100\nEUR,10\n,1\n',
    'rates.csv': `cur,rate\n${rates}`,
    'r.skim': JSON.stringify({ version: 2, ...recipe }),
  }).cli([command, 'r.skim']);

const joined = (fields: object = {}, rates = on('rates.csv')) => on('sales.csv', [{ ...JOIN, ...fields }], { rates });

test.each(['export', 'head', 'count', 'describe'])('%s names a key that has come to repeat', async (command) => {
  expect(await run(joined(), 'GBP,2\nEUR,3\nGBP,4\n', command)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*“rates”, but 2 rows have cur “GBP”\. .*\n {2}in step 1 \(join\)\n$/),
  });
});

test('keys repeat as the join compares them, and the others are counted', async () => {
  const { stderr } = await run(joined({ loose: true, how: 'full' }), 'Eur,3\nEUR,3\neur,3\nGBP,2\ngbp,2\n');
  expect(stderr).toContain('3 rows have cur “Eur”, and 1 other key repeats too');
});

test('a right join looks up in its own table', async () => {
  const recipe = on('rates.csv', [{ ...JOIN, table: 'sales', how: 'right' }], { sales: on('sales.csv') });
  expect((await run(recipe, 'GBP,2\nGBP,4\n')).stderr).toContain('this table, but 2 rows have cur “GBP”');
});

test('a join within a further table is checked too', async () => {
  const recipe = on('sales.csv', [{ kind: 'append', table: 'more' }], { more: joined() });
  expect((await run(recipe, 'GBP,2\nGBP,4\n')).stderr).toContain('2 rows have cur “GBP”');
});

test.each([
  ['keys that match nothing, and nulls', {}, 'GBP,2\nCHF,1\nCHF,1\n,5\n,6\n'],
  ['a join that takes the first match', { first_only: true }, 'GBP,2\nGBP,4\n'],
  ['a join whose repeats were accepted', { unique_keys: undefined }, 'GBP,2\nGBP,4\n'],
])('there is no warning for %s', async (_name, fields, rates) => {
  expect(await run(joined(fields), rates)).toMatchObject({ status: 0, stderr: '' });
});

test('a further table’s lost edit fails the step that uses it', async () => {
  expect(await run(joined({}, on('rates.csv', [LOST])), 'GBP,2\n')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/does not fit the table “rates”.*\n {2}in step 1 \(join\)/),
  });
});

test.each([
  ['a lost edit', on('rates.csv', [LOST])],
  ['a broken step', on('rates.csv', [{ kind: 'filter', formula: 'gone > 1' }])],
  ['no file', on('gone.csv')],
])('a table that only a switched-off step uses may have %s', async (_name, rates) => {
  const recipe = on(
    'sales.csv',
    [
      { ...JOIN, off: true },
      { kind: 'filter', formula: 'amount > 10' },
    ],
    { rates },
  );
  expect(await run(recipe, 'GBP,2\n')).toMatchObject({ status: 0, stdout: 'cur,amount\nGBP,100\n' });
});
