import { expect, test } from 'vitest';
import { cellText, loadFormats } from '../../../renderer/cells/cell-text.svelte.ts';
import { indentJson } from '../../../renderer/grid/indent-json.ts';
import { runsOf, wholeRows } from '../../../renderer/cells/selection.ts';
import { tsvOf } from '../../../renderer/grid/tsv.ts';

test.each([
  ['0.15', 'float', '0%', '15%'],
  ['731', 'integer', '00000', '00731'],
  ['-1200.5', 'float', '#,##0.00;(#,##0.00)', '(1,200.50)'],
  ['9007199254740993', 'integer', '#,##0', '9,007,199,254,740,993'],
  ['9007199254740993', 'integer', '$#,##0', '9007199254740993'],
  ['5', 'integer', ';;;', '5'],
  ['5', 'integer', '0;0;0;0;0', '5'],
  ['NaN', 'float', '0.00', 'NaN'],
  ['007', 'text', '0.00', '007'],
  ['0.30000000000000004', 'float', undefined, '0.3'],
  ['2.9999999999999996', 'float', undefined, '3.0'],
  ['1234567890123456.0', 'float', undefined, '1234567890123456.0'],
  ['0.123456789012345678', 'decimal', undefined, '0.123456789012345678'],
  ['P1DT2H30M', 'duration', undefined, '26:30:00'],
  ['-PT5.25S', 'duration', undefined, '-0:00:05.25'],
  ['a\r\nb\tc', 'text', undefined, 'a ↵ b ⇥ c'],
])('%j of kind %s under %s shows as %j', async (cell, kind, format, shown) => {
  const column = { name: 'a', dtype: 'String', kind, format };
  await loadFormats([column]);
  expect(cellText(cell, column)).toBe(shown);
});

test('nested values are laid out with their digits and strings untouched', () => {
  expect(indentJson('{"id":9007199254740993,"tags":["a, [b]: \\"c\\""],"none":[]}')).toBe(
    '{\n  "id": 9007199254740993,\n  "tags": [\n    "a, [b]: \\"c\\""\n  ],\n  "none": []\n}',
  );
});

test('a copy quotes what would split a cell, but not a lone cell', () => {
  expect(
    tsvOf([
      ['a\tb', null, 'say "hi"'],
      ['two\nlines', '', '007'],
    ]),
  ).toBe('"a\tb"\t\t"say ""hi"""\n"two\nlines"\t\t007');
  expect(tsvOf([['say "hi"']])).toBe('say "hi"');
  expect(tsvOf([['a\t=1+1']])).toBe('"a\t=1+1"');
});

test('selected rows come in order, and each once', () => {
  expect(runsOf([wholeRows(9, 7), wholeRows(0, 1), wholeRows(8, 8), wholeRows(2, 3)], 'row')).toEqual([
    { first: 0, count: 4 },
    { first: 7, count: 3 },
  ]);
});
