import { expect, test } from 'vitest';
import { parseFormula } from '../../../../engine/language/syntax/parse.ts';
import { measureOfFormula, type Measure } from '../../../../engine/steps/totals/measures.ts';

const COLUMNS: Record<string, Measure> = { sales: 'amount', cost: 'amount', price: 'rate' };

test.each<[string, Measure | undefined]>([
  ['sales - cost', 'amount'],
  ['-0.19 * sales / 1000', 'amount'],
  ['=COALESCE(sales, 0) - cost', 'amount'],
  ['=100 * (sales - cost) / sales', 'rate'],
  ['1 - pl.col("cost") / pl.col("sales")', 'rate'],
  ['(cost / sales).round(2)', 'rate'],
  ['cost / sales if sales != 0 else None', 'rate'],
  ['price * 1.19', 'rate'],
  ['sales + 5', undefined],
  ['sales * price', undefined],
  ['sales * cost', undefined],
  ['1000 / sales', undefined],
  ['=ROUND(sales, 0)', undefined],
  ['=ABS(sales - cost)', undefined],
  ['=IF(sales > 100, sales * 0.1, 0)', undefined],
  ['=IF(sales > 100, cost / sales, 0)', undefined],
  ['=IF(sales > 0, 1, 0)', undefined],
  ['sales / SUM(sales)', undefined],
  ['sales.fill_null(strategy="forward")', undefined],
  ['sales / other', undefined],
  ['2024', undefined],
])('%s is %s', (formula, measure) => {
  expect(measureOfFormula(parseFormula(formula), (name) => COLUMNS[name])).toBe(measure);
});
