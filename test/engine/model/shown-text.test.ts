import * as numfmt from 'numfmt';
import { expect, test } from 'vitest';
import { shownText } from '../../../engine/model/shown-text.ts';
import { formatFor } from '../../../engine/steps/kinds/format.ts';
import { htmlRow } from '../../../renderer/grid/html-table.ts';

test.each([
  ['1.005', 'float', undefined, 2, '1.01'],
  ['-2.5', 'float', undefined, 0, '-3'],
  ['-0.001', 'float', undefined, 2, '0.00'],
  ['1e-7', 'float', undefined, 8, '0.00000010'],
  ['NaN', 'float', undefined, 2, 'NaN'],
  ['9007199254740993', 'integer', undefined, 1, '9007199254740993.0'],
  ['12345678901234567890.995', 'decimal', undefined, 2, '12345678901234567891.00'],
  ['0.1234', 'float', '0%', 1, '12.3%'],
  ['-1200.5', 'float', '#,##0.00 "v1.0";(#,##0.00)', 0, '(1,201)'],
  ['1234.5', 'float', '0.0E+00', 2, '1.23E+03'],
  ['1.5', 'float', '# ?/?', 2, '1.50'],
])('%s of kind %s under %s to %d places shows as %s', (cell, kind, format, places, shown) => {
  const column = { name: 'a', dtype: 'String', kind, format };
  const placed = formatFor({ kind: 'format', columns: ['a'], places }, column);
  expect(shownText(cell, { ...column, format: placed }, numfmt)).toBe(shown);
});

test.each([
  ['-1234567.895', 'decimal', '#,##0.00', '-1,234,567.90'],
  ['-5.5', 'float', '"$"#,##0.00', '-$5.50'],
  ['2024-03-01', 'date', 'mmm yyyy', 'Mar 2024'],
  ['2024-10-01', 'date', '"Q"q yyyy', 'Q4 2024'],
  ['1900-01-15', 'date', 'dd/mm/yyyy', '15/01/1900'],
  ['1815-06-18', 'date', 'dddd, d mmmm yyyy', 'Sunday, 18 June 1815'],
  ['2024-12-31 23:59:59.900+02:00', 'datetime', 'd mmm yyyy hh:mm', '31 Dec 2024 23:59'],
  ['13:05:00', 'time', 'h:mm AM/PM', '1:05 PM'],
  ['Total', 'date', 'mmm yyyy', 'Total'],
  ['Total', 'integer', '"$"0', 'Total'],
])('%s of kind %s under %s shows as %s', (cell, kind, format, shown) => {
  expect(shownText(cell, { name: 'a', dtype: 'String', kind, format }, numfmt)).toBe(shown);
});

test.each([
  ['12763.0', 2, '12763.00'],
  ['0.125', 2, '0.125'],
  ['3.0', 0, '3'],
  ['0.30000000000000004', 2, '0.30'],
  ['1e-6', 6, '0.000001'],
  ['1e-9', 2, '1e-9'],
  ['-inf', 2, '-inf'],
])('%s in a column of %d decimals shows as %s', (cell, decimals, shown) => {
  expect(shownText(cell, { name: 'a', dtype: 'Float64', kind: 'float', decimals })).toBe(shown);
});

test.each([
  ['P60D', '60 days'],
  ['-P1D', '-1 day'],
  ['PT0S', '0 days'],
  ['PT2H30M', '2:30:00'],
  ['P1DT2H30M', '1 day 2:30:00'],
])('the difference of dates %s shows as %s', (cell, shown) => {
  expect(shownText(cell, { name: 'a', dtype: { Duration: 'Microseconds' }, kind: 'duration', inDays: true })).toBe(
    shown,
  );
});

test('a copy as HTML marks as text just what a spreadsheet would change', () => {
  const marked = (cell: string, kind = 'text') => htmlRow([cell], [kind]).includes('mso-number-format');
  expect(['007', '=1+1', '+49 30', 'SEPT2', '1/2', 'TRUE', 'a\nb'].filter((cell) => !marked(cell))).toEqual([]);
  expect([marked('north'), marked('7', 'integer'), marked('9007199254740993', 'integer')]).toEqual([
    false,
    false,
    true,
  ]);
  expect(htmlRow(['<b>&', null], ['text', 'text'])).toBe('<tr><td>&#60;b&#62;&#38;</td><td></td></tr>');
});

test('a zero shows no sign', () => {
  expect(shownText('-0.0', { name: 'a', dtype: 'Float64', kind: 'float', decimals: 2 })).toBe('0.00');
});
