import { expect, test } from 'vitest';
import { splitAssignment } from '../../../engine/language/editor/assignment.ts';
import { quoteName } from '../../../engine/language/editor/names.ts';

test.each([
  ['total = qty * price', 'total', 'qty * price'],
  ['  Unit Price=a==b ', 'Unit Price', 'a==b'],
  ['Total (EUR) = a', 'Total (EUR)', 'a'],
  ['`a = ``b``` = 1', 'a = `b`', '1'],
  ['x = =IF(a = 1, 2, 3)', 'x', '=IF(a = 1, 2, 3)'],
  ['x =', 'x', ''],
])('%s names a column', (text, name, formula) => {
  const found = splitAssignment(text)!;
  expect(found).toMatchObject({ name, formula });
  expect(text.slice(found.offset).trim()).toBe(formula);
});

test.each(['a == b', 'a >= 1', 'a != 1', ' =IF(a = 1, 2, 3)', 'a.round(decimals=2)', '"a=b"', 'qty', ''])(
  '%s names none',
  (text) => expect(splitAssignment(text)).toBeNull(),
);

test('names are back-quoted only where they must be', () => {
  const names = ['qty', 'größe', 'Unit Price', 'in', 'pl', '2024', 'a`b'];
  expect(names.map(quoteName)).toEqual(['qty', 'größe', '`Unit Price`', '`in`', '`pl`', '`2024`', '`a``b`']);
});
