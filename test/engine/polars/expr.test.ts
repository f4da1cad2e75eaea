import { expect, test } from 'vitest';
import { collectCells } from '../../../engine/polars/cells.ts';
import { alias, lit } from '../../../engine/polars/expr.ts';
import { select } from '../../../engine/polars/frame.ts';
import { inlineFrame } from '../../../engine/polars/inline.ts';

test('a float reaches Polars to its last bit', async () => {
  const edges = [0.9999999999999999, 99.99999999999999, 1e15 + 0.5, 1e20, 1.5e19, 1e23, 5e-324, Number.MAX_VALUE, -0];
  const values = [...edges, ...Array.from({ length: 400 }, (_, at) => Math.sin(at + 1) * 10 ** ((at % 60) - 30))];
  const literals = values.map((value, at) => alias(lit(value), String(at)));
  const [cells = []] = await collectCells(select(inlineFrame([{ name: 'n', dtype: 'Int64', cells: ['1'] }]), literals));
  expect(cells.map(Number)).toEqual(values);
});
