import { expect, test } from 'vitest';
import { columnOf, type DecimalMark } from '../../../engine/model/column.ts';
import { likelyWidth, numbersIn } from '../../../renderer/add-column/bin-numbers.ts';

const PRICE = columnOf({ name: 'price', dtype: 'Float64' });

test.each<[string, DecimalMark, number[]]>([
  ['10,50,100', '.', [10, 50, 100]],
  ['-0.5, 1,000; 2,500.5 ', '.', [-0.5, 1000, 2500.5]],
  ['1,5 2,5, 10', ',', [1.5, 2.5, 10]],
  ['1 many', '.', [1, NaN]],
])('the edges %j with the decimal mark %j', (typed, mark, edges) =>
  expect(numbersIn(typed, { ...PRICE, notation: { mark } })).toEqual(edges),
);

test('the width that is offered is round', () => {
  expect([['3', '980'], ['0.1', '0.9'], ['4'], []].map((cells) => likelyWidth(cells, PRICE))).toEqual([
    200, 0.2, 10, 10,
  ]);
});
