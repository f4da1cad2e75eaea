import { expect, test } from 'vitest';
import { codeOf, fieldsOf, USUAL_FIELDS } from '../../../renderer/format/styles.ts';
import { withFormat } from '../../../renderer/format/with-format.ts';

test.each([
  [{}, '#,##0.00'],
  [{ style: 'percent', places: 1, thousands: false }, '0.0%'],
  [{ style: 'currency', symbol: 'CHF', places: 0 }, '"CHF "#,##0'],
  [{ style: 'currency', symbol: '€', symbolLast: true, brackets: true }, '#,##0.00" €";(#,##0.00" €")'],
])('the fields %j are the code %s, and come back from it', (chosen, code) => {
  const fields = { ...USUAL_FIELDS, ...chosen };
  expect([codeOf(fields), fieldsOf(code)]).toEqual([code, fields]);
});

test('a code that no fields give is kept as a code', () => {
  expect(['0.00E+00', '0;[Red]-0', ''].map(fieldsOf)).toEqual([undefined, undefined, undefined]);
});

test('a new format replaces one that the steps end in', () => {
  const format = (format: string, ...columns: string[]) => ({ kind: 'format', columns, format }) as const;
  const earlier = [format('0', 'a'), { kind: 'filter', formula: 'a > 1' }];
  expect(withFormat([...earlier, format('0.0', 'a', 'b')], format('0%', 'a'))).toEqual([
    ...earlier,
    format('0.0', 'b'),
    format('0%', 'a'),
  ]);
});
