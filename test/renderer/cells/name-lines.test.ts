import { expect, test } from 'vitest';
import { nameLines, nameRoom } from '../../../renderer/cells/name-lines.ts';

const letters = (text: string) => [...text].length;

test.each([
  ['order date', 10, ['order date']],
  ['How old are you?', 8, ['How old ', 'are you?']],
  ['net_sales_total', 10, ['net_sales_', 'total']],
  ['two\r\nlines', 20, ['two lines']],
  ['今年の売上は', 4, ['今年の売', '上は']],
  ['Unbreakable word', 4, ['Unbreakable ', 'word']],
])('%j wraps between its words', (name, room, lines) => {
  expect(nameLines(name, room, 4, letters)).toEqual(lines);
});

test('questions that start alike keep their ends', () => {
  const asked = (topic: string) => nameLines(`How good is, in your own view, our [${topic}]`, 12, 2, letters);
  expect(asked('price')).toEqual(['How good is, ', '…our [price]']);
  expect(asked('speed')).toEqual(['How good is, ', '…our [speed]']);
});

test('a short name asks for one line, and a long one for less than its length', () => {
  const pixels = (text: string) => 8 * text.length;
  expect(nameRoom('customer name', 300, pixels)).toBe(104);
  expect(nameRoom('customer lifetime value in USD', 300, pixels)).toBe(pixels('customer lifetime'));
  expect(nameRoom('word '.repeat(200), 300, pixels)).toBe(300);
});
