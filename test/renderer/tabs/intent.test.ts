import { expect, test } from 'vitest';
import { intentOf, textOf } from '../../../renderer/tabs/intent.ts';

const NAMES = ['region', 'qty', 'Unit Price'];

test.each([
  ['total = qty * 2', 'column'],
  ['flag = 1', 'column'],
  ['qty = qty + 1', 'column'],
  ["region = 'south'", 'filter'],
  ['qty = -2.5', 'filter'],
  ['`Unit Price` = 3', 'filter'],
  ["region = 'south' and qty > 2", 'filter'],
  ["region = 'south' or region = 'north'", 'filter'],
  ["region = 'a' if qty > 1 and qty < 5 else 'b'", 'column'],
  ["region = 'a' + region", 'column'],
  ['qty == 2', 'filter'],
  ['=Qty*Price', 'column'],
  ['qty * 2', 'column'],
  ['=UPPER(region)', 'column'],
  ['=qty > 2', 'filter'],
  ["pl.col('qty').filter(qty > 1).sum() > 2", 'filter'],
  ["region == 'df.select(x)'", 'filter'],
  ["df.filter(pl.col('qty') > 1)", 'polars'],
  ["out = (\n  df\n  .sort('qty')\n)", 'polars'],
  ["import polars as pl\npl.scan_csv('a.csv').head(3)", 'polars'],
  ["sales.group_by('region').len()", 'polars'],
])('%j is a %s step', (text, kind) => {
  expect(intentOf(text, NAMES)?.step.kind).toBe(kind);
});

test('the user can switch where both readings exist', () => {
  expect(intentOf("region = 'south'", NAMES, { chosen: 'column' })).toEqual({
    step: { kind: 'column', name: 'region', formula: "'south'" },
    offset: 9,
    either: true,
  });
  expect(intentOf('qty = qty + 1', NAMES, { chosen: 'filter' })?.step).toEqual({
    kind: 'filter',
    formula: 'qty = qty + 1',
  });
  expect(intentOf('total = 1', NAMES)?.either).toBe(false);
});

test('a formula without a name filters if it is true or false, and can then be a column too', () => {
  expect(intentOf('=ISBLANK(qty)', NAMES)?.unsure).toBe(true);
  expect(intentOf('=ISBLANK(qty)', NAMES, { isCondition: true })).toMatchObject({
    step: { kind: 'filter' },
    either: true,
  });
  expect(intentOf('LEN(region)', NAMES, { isCondition: false })).toMatchObject({
    step: { kind: 'column' },
    either: false,
  });
  expect(intentOf('=qty > 2', NAMES, { chosen: 'column', name: 'Column2' })).toMatchObject({
    step: { kind: 'column', name: 'Column2', formula: '=qty > 2' },
    either: true,
  });
});

test('a filter quotes a name with spaces, and its spans still fit the text', () => {
  const { step, offset } = intentOf('Unit Price = 3', NAMES)!;
  expect(step).toEqual({ kind: 'filter', formula: '`Unit Price` = 3' });
  expect('Unit Price = 3'[step.formula.indexOf('3') + offset]).toBe('3');
});

test('a step reads back from its own text', () => {
  for (const step of [
    { kind: 'column', name: 'a `b` = c', formula: 'qty' },
    { kind: 'column', name: 'region', formula: "'south'" },
    { kind: 'filter', formula: 'hidden = qty' },
    { kind: 'polars', code: 'x' },
  ]) {
    expect(intentOf(textOf(step), NAMES, { chosen: step.kind })?.step).toEqual(step);
  }
});
