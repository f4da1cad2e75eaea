import { expect, test } from 'vitest';
import { viewing } from './viewing.ts';

// `office` is text because of one cell, and the century of `day` is a guess.
const FILE = 'n,office,day\n1,1,25-Apr-24\n2,2,26-Apr-24\n3,3,27-Apr-24\n4,Houston,28-Apr-24\n';
const code = (code: string) => ({ kind: 'polars', code });
const drop = (column: string) => ({ kind: 'drop_columns', columns: [column] });

test.each([
  ['a filter', [code('df.head(2)')], ['office', 'day']],
  ['a drop', [drop('office'), drop('day')], []],
  ['a drop that is switched off', [{ ...drop('office'), off: true }, drop('day')], ['office']],
  ['a choice of columns', [code('df.select("n")')], []],
  ['a conversion', [code('df.with_columns(pl.col("office").cast(pl.Int64, strict=False))')], ['day']],
  ['a new name', [{ kind: 'rename', names: [{ from: 'office', to: 'site' }] }], ['site', 'day']],
  ['a group by the column', [code('df.group_by("office").len()')], ['office']],
  [
    'a drop of what a formula used',
    [{ kind: 'column', name: 'year', formula: 'YEAR(day)' }, drop('day')],
    ['office', 'day'],
  ],
])('after %s, the notices that still apply are left', async (_, steps, columns) => {
  const { notices } = await viewing(FILE, steps);
  expect(notices.map(({ column }) => column)).toEqual(columns);
});
