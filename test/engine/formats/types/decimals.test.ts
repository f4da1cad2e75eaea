import { expect, test } from 'vitest';
import { viewing } from '../../view/viewing.ts';

const decimalsOf = ({ columns }) => columns.map(({ decimals }) => decimals);

test.each([
  ['in.csv', 'a,b,c,n\n12763.00,3,1.25,1\n5,1.25,2.75,2\n', [2, 0, 2, undefined]],
  ['in.csv', 'a;b\n1.234,500;1.000\n2,125;2,5\n', [3, 0]],
  ['in.ndjson', '{"a":12763.00,"b":3}\n{"a":1.25,"b":1.5}\n', [2, 0]],
])('the columns of %s %j keep their decimals', async (name, content, decimals) => {
  expect(decimalsOf(await viewing(content, [], name))).toEqual(decimals);
});

test('a result has the decimals of what went into it', async () => {
  const view = await viewing('k,qty,price,fee\nx,2,1.50,$1.00\ny,3,2.00,$2.50\n', [
    { kind: 'column', name: 'total', formula: 'qty * price' },
    { kind: 'column', name: 'fee', formula: 'VALUE(fee)' },
    {
      kind: 'group',
      keys: [{ column: 'k' }],
      aggregates: ['total', 'fee'].map((column) => ({ figure: 'sum', column })),
    },
  ]);
  expect(decimalsOf(view)).toEqual([undefined, 2, 2]);
});
