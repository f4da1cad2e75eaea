import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LEAST_COPIED_BYTES } from '../../../engine/export/copy-lines.ts';
import { layOut } from '../../../engine/export/layout.ts';
import { hasWholeLines } from '../../../engine/export/whole-lines.ts';
import type { Step } from '../../../engine/model/recipe.ts';
import { scratch } from '../../scratch.ts';
import { adding, exporting, python, queryOf, sortBy, where } from './exporting.ts';

const OPTIONS = { separator: ',', quote_char: '"', has_header: true, skip_rows: 0 };

test('lines are whole just when each is one full row with no needless quotes', async () => {
  const [whole, torn] = [
    ['a', '', '""', '"a,b"', '"a""b"', '""""', 'x'.repeat(15)],
    ['"a"', '"a\nb,"', 'a,'],
  ];
  const cell = fc.oneof({ arbitrary: fc.constantFrom(...whole), weight: 25 }, fc.constantFrom(...torn));
  const rows = fc.array(fc.tuple(fc.constantFrom('a', '"a,b"'), cell), { minLength: 1, maxLength: 20 });
  const agrees = fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n'), fc.boolean(), async (lines, end, ended) => {
    const text = ['name,note', ...lines.map((cells) => cells.join())].join(end) + (ended ? end : '');
    const { index } = (await queryOf(scratch({ in: text }).path('in'), [], OPTIONS)).table;
    fc.pre(index !== undefined);
    expect(await hasWholeLines(index)).toBe(lines.every(([, last]) => whole.includes(last)));
  });
  await fc.assert(agrees, { seed: 2, numRuns: 50 });
});

const PAD = 'x'.repeat(400);
const NOTES = ['plain', '', '""', '"a;b"', '"6"" nail"'];
const lines = Array.from(
  { length: LEAST_COPIED_BYTES / 400 },
  (_, at) => `0${at};${at % 97},50;${PAD};${NOTES[at % 5]}\r\n`,
);
const LARGE = `Stock\r\n\r\nsku;price;; note\r\n${lines.join('')}`;

test.each<[string, Step[]]>([
  ['no steps', []],
  ['new columns', [where('price > 50'), adding('half', 'price / 2'), adding('a;b', 'note + ""')]],
  ['a sort, and a column in front', [sortBy('price', true), python('df.with_row_index()')]],
  ['a sort outside memory', [sortBy('price')]],
])('copying lines gives the bytes that writing cells does, with %s', async (_, steps) => {
  vi.stubEnv('SKIMSHEET_SORT_MB', '1');
  const { run, path, bytes } = exporting({ 'in.csv': LARGE });
  const copies = async (options: object) =>
    (await layOut(await queryOf(path('in.csv'), steps), options, null)).quotedAlready;
  // Asking for the mark that it has anyway takes the slow way.
  expect([await copies({}), await copies({ decimal_comma: true })]).toEqual([true, undefined]);
  const [fast, slow] = [
    await run({ steps, to: 'fast.csv' }),
    await run({ steps, to: 'slow.csv', decimal_comma: true }),
  ];
  expect(fast).toEqual(slow);
  expect(bytes('fast.csv').equals(bytes('slow.csv'))).toBe(true);
});

test('a short row far down is filled up before a new cell is added', async () => {
  const { run, read } = exporting({ 'in.csv': `${LARGE}9;1,0\r\n` });
  await run({ steps: [adding('one', '1'), where('sku = "9"')] });
  expect(read('out.csv')).toBe('sku;price;; note;one\r\n9;1,0;;;1\r\n');
});
