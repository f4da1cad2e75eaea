import fc from 'fast-check';
import { expect, test } from 'vitest';
import { noFigures, tally } from '../../../engine/model/figures.ts';
import { blocksOf, cellsIn } from '../../../renderer/grid/blocks.ts';
import { sumAndMean } from '../../../renderer/grid/figure-text.ts';
import { spans } from '../../../renderer/cells/selection.ts';
import { adding } from '../export/exporting.ts';
import { viewing } from './viewing.ts';

test.each([
  [
    'integer',
    ['9223372036854775807', '9223372036854775806', null],
    '18,446,744,073,709,551,613',
    '9,223,372,036,854,775,806.5',
  ],
  ['float', ['0.1', '0.2', '-0.3'], '0', '0'],
  ['float', ['0.30000000000000004', '1e3', '1.0'], '1,001.3', '333.7667'],
  ['float', ['1e-9', '2e-9', '2e-9'], '0.000000005', '0.000000001667'],
  ['float', ['1e300', '1e300'], '2e+300', '1e+300'],
  ['float', ['1.0', '-inf'], '-inf', '-inf'],
  ['float', ['inf', '-inf'], 'NaN', 'NaN'],
  ['decimal', ['-1.50', '0.50'], '-1.00', '-0.5'],
])('%s cells %j sum to %s, with the mean %s', (kind, cells, sum, mean) => {
  const figures = noFigures();
  for (const cell of cells) tally(figures, kind, cell);
  expect(sumAndMean(figures)).toEqual({ sum, mean });
});

test('the engine sums 64-bit integers and the widest decimals exactly, and counts text', async () => {
  const most = '9'.repeat(36);
  const { ask } = await viewing('n,t,f\n9223372036854775807,a,0.1\n9223372036854775807,,0.2\n,c,\n-3,d,0.3\n', [
    adding('d', `pl.when(f > 0.25).then(pl.lit("-0.07")).otherwise(pl.lit("${most}.99")).cast(pl.Decimal(38, 2))`),
    adding('none', 'pl.lit(None, pl.Int64)'),
  ]);
  const of = async (firstColumn: number, columnCount = 1, first = 0) => {
    const figures = await ask('figures', { blocks: [{ first, count: 4 - first, firstColumn, columnCount }] });
    return [figures.count, sumAndMean(figures)?.sum.replaceAll(',', '')];
  };
  expect(await of(0, 2)).toEqual([6, '18446744073709551611']);
  expect(await of(0, 1, 1)).toEqual([2, '9223372036854775804']);
  expect(await of(1)).toEqual([3, undefined]);
  expect(await of(2)).toEqual([3, '0.6']);
  expect(await of(3)).toEqual([4, `2${most}.90`]);
  expect(await of(4)).toEqual([0, undefined]);
});

test('ranges that overlap count each cell once', () => {
  const spot = fc.record({ row: fc.nat(7), column: fc.nat(7) });
  fc.assert(
    fc.property(fc.array(fc.record({ anchor: spot, reach: spot }), { maxLength: 4 }), (ranges) => {
      const inside = (cell: number) =>
        ranges.some((one) => spans(one, 'row', cell >> 3) && spans(one, 'column', cell & 7));
      expect(cellsIn(blocksOf(ranges))).toBe([...Array(64).keys()].filter(inside).length);
    }),
  );
});
