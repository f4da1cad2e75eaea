import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Step } from '../../../../engine/model/recipe.ts';
import { scratch } from '../../../scratch.ts';
import { tableOf, textsOf } from '../running.ts';

const by = (descending = false, natural = true): Step => ({ kind: 'sort', by: [{ column: 'x', descending, natural }] });

test('natural order is a dictionary’s, with numbers by value and nulls last', async () => {
  const sorted = [
    '',
    '_a',
    '9',
    '10',
    'adam',
    'Adam',
    'Bob',
    'Émile',
    'emu',
    'item',
    'item 3',
    'item2',
    'Item10',
    'itemb',
  ];
  sorted.push('Łódź', 'lux', 'Øre', 'resume', 'Resume', 'résumé', 'Straße', 'strata', 'v1.9', 'v1.10', 'Zack', 'Ωμέγα');
  const table = await textsOf([null, ...sorted.toSorted()]);
  expect(await table.cellsAfter(by())).toEqual([...sorted, null]);
  expect(await table.cellsAfter(by(true))).toEqual([...sorted.toReversed(), null]);
  expect(await table.cellsAfter(by(false, false))).toEqual([...sorted.toSorted(), null]);
});

test('words, accents and numbers sort as ICU sorts them', async () => {
  const piece = fc.constantFrom(
    'a',
    'A',
    'b',
    'B',
    'e',
    'é',
    'É',
    'z',
    'ñ',
    'n',
    ' ',
    '-',
    '1',
    '2',
    '9',
    '10',
    '123456',
  );
  const texts = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 3 }), 100);
  const { compare } = new Intl.Collator('en', { numeric: true });
  expect(await (await textsOf(texts)).cellsAfter(by())).toEqual(texts.toSorted(compare));
});

test.each([
  ['["b", "A", "a10", "a9"], dtype=pl.Categorical', ['A', 'a9', 'a10', 'b']],
  ['["high", "low"], dtype=pl.Enum(["low", "high"])', ['low', 'high']],
  ['[2.5, -10.0, -9.0]', ['-10.0', '-9.0', '2.5']],
])('%s', async (values, sorted) => {
  expect(await (await tableOf(`pl.Series("x", ${values})`)).cellsAfter(by())).toEqual(sorted);
});

test('the command line asks for it with :natural', async () => {
  const { cli } = scratch({ 'in.csv': 'a:b,n\nx10,1\nX9,2\nx10,3\n' });
  const { stdout } = await cli(['export', 'in.csv', '--sort', 'a:b:natural:desc', '--select', 'n']);
  expect(stdout).toBe('n\n1\n3\n2\n');
});
