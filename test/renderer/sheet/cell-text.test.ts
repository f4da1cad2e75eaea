import { expect, test } from 'vitest';
import { emptyOutline, type CellValue } from '../../../engine/model/sheet-view.ts';
import { cellText, plainText } from '../../../renderer/sheet/cell-text.ts';
import { fontCss } from '../../../renderer/sheet/fonts.ts';

const outlineOf = (format: string | number, date1904 = false) => ({
  ...emptyOutline(),
  styles: [{ format }],
  date1904,
});

test.each<[string | number, CellValue, object, string]>([
  ['0.0%', 0.256, { text: '25.6%' }, '0.256'],
  ['#,##0;[Red]-#,##0', -1234.5, { text: '-1,235', color: 0xff0000 }, '-1234.5'],
  [44, 12.5, { lead: ' $', text: '12.50 ' }, '12.5'],
  ['d mmm yyyy', 45292, { text: '1 Jan 2024' }, '2024-01-01'],
  ['h:mm AM/PM', 0.75, { text: '6:00 PM' }, '18:00:00'],
  ['[h]:mm', 1.5, { text: '36:00' }, '36:00:00'],
  ['"No. "@', 'seven', { text: 'No. seven' }, 'seven'],
  [';;;', 5, { text: '' }, '5'],
  ['0"', 5, { kind: expect.any(String) }, '5'],
])('%s shows %s', (format, value, shown, plain) => {
  expect(cellText([0, 0, value], outlineOf(format))).toMatchObject(shown);
  expect(plainText([0, 0, value], outlineOf(format))).toBe(plain);
});

test('the 1904 system moves dates, and no durations', () => {
  expect(cellText([0, 0, 0], outlineOf('yyyy-mm-dd', true)).text).toBe('1904-01-01');
  expect(cellText([0, 0, 1.5], outlineOf('[h]:mm', true)).text).toBe('36:00');
});

test('a formula that was never computed shows as itself, and copies as nothing', () => {
  const outline = { ...outlineOf('0'), uncomputed: true };
  expect(cellText([0, 0, 0, { formula: '=A1' }], outline).text).toBe('=A1');
  expect(plainText([0, 0, 0, { formula: '=A1' }], outline)).toBeNull();
});

test.each(['a";background:url(x);"', 'a\\', 'a}', 'a\nb'])('the font name %j does not reach CSS', (name) => {
  expect(fontCss({ name, size: 12 })).toBe('16.00px/1.2 system-ui, sans-serif');
});
