import { expect, test } from 'vitest';
import type { Step } from '../../../engine/model/recipe.ts';
import { withoutFiltersOn } from '../../../renderer/clean/filtered.ts';

const where = (formula: string): Step => ({ kind: 'filter', formula });

test.each([
  ['qty > 1', undefined],
  ['price > 1', 'price > 1'],
  ['qty > 1 or price > 2', undefined],
  ['qty > price', undefined],
  ['qty > 1 and (a + b) * 2 > 3 and qty < 9', '(a + b) * 2 > 3'],
  ['(a > 1 or b > 1) and (qty > 1 and paid)', '(a > 1 or b > 1) and paid'],
  ['(pl.col("qty") > 1) & (pl.col("a") > 2)', '(pl.col("a") > 2)'],
  ['=AND(qty > 1; region = "say ""no""")', '=AND(region = "say ""no""")'],
  ['AND(QTY > 1, [a b] > 2)', 'AND([a b] > 2)'],
  ['=[@qty] > 1 and [@[Unit Price]] > 10%', '=[@[Unit Price]] > 10%'],
])('clearing the filter on qty leaves of %s: %s', (formula, left) => {
  expect(withoutFiltersOn([where(formula)], 'qty')).toEqual(left ? [where(left)] : []);
});

test('it leaves steps that are off, and other columns of Drop Rows with Blanks', () => {
  const off = { ...where('qty > 1'), off: true };
  expect(withoutFiltersOn([off, { kind: 'drop_nulls', columns: ['a', 'qty'] }], 'qty')).toEqual([
    off,
    { kind: 'drop_nulls', columns: ['a'] },
  ]);
});
