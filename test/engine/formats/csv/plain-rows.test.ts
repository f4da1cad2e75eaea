// The scanner that passes over plain rows, against the one that visits every cell.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScanner } from '../../../../engine/formats/csv/prepare/scanner.ts';
import type { Routine } from '../../../../engine/formats/types/candidate.ts';
import { cases } from '../../../effort.ts';

const WIDTH = 3;
const word = fc.string({ unit: fc.constantFrom('a', 'é', ' '), maxLength: 70, size: 'max' });
const quoted = fc
  .string({ unit: fc.constantFrom('a', ',', '""', '\n', '\r'), maxLength: 50 })
  .map((text) => `"${text}"`);
const plainRow = fc
  .tuple(word, fc.oneof(word, quoted), fc.oneof(word, quoted), fc.constantFrom('\n', '\r\n'))
  .map(([first, second, third, end]) => `id${first},${second},${third}${end}`);

async function passOver(text: string, quote: string | null = '"') {
  const scanner = await loadScanner({ separator: ',', quote }, WIDTH, 2 ** 14);
  const [start] = scanner.windows;
  const end = start + scanner.memory.write(text, start);
  // What lies past the end is read too, and must not count.
  scanner.memory.write('a,b,c\n'.repeat(20), end);
  return { scanner, start, end, passed: scanner.pass(start, end) };
}

test('plain rows are all passed, wherever their quotes and ends fall', () =>
  fc.assert(
    fc.asyncProperty(fc.array(plainRow, { maxLength: 12 }), async (rows) => {
      const text = rows.join('');
      const { end, passed } = await passOver(text);
      const keyless = rows.filter((row) => row.startsWith(',')).length;
      expect(passed).toEqual({ end, rows: rows.length, lines: text.split('\n').length - 1, keyless });
    }),
    { numRuns: cases(300) },
  ));

test('no row is passed that the full scan would refuse or pick', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(plainRow, { minLength: 1, maxLength: 8 }),
      fc.nat(),
      fc.constantFrom('"', ',', '\n', '\r', 'x', '\n,,\n', '\n,,\r\n', '\n\n'),
      fc.constantFrom('"', null),
      async (rows, place, flaw, quote) => {
        const whole = rows.join('');
        const at = place % whole.length;
        const { scanner, start, passed } = await passOver(whole.slice(0, at) + flaw + whole.slice(at), quote);
        const end = scanner.scan(start, passed.end);
        const { found } = scanner;
        expect({ end, rows: found('rows'), lines: found('lines'), keyless: found('keyless') }).toEqual(passed);
        expect(scanner.found('picked')).toBe(0);
      },
    ),
    { numRuns: cases(2000) },
  ));

test('passed rows are routine just when the full scan picks no cell of them', () => {
  const cell = fc.oneof(
    { arbitrary: fc.constantFrom('', '10', '"-3"'), weight: 20 },
    fc.constantFrom(
      '1.5',
      'x',
      '""',
      '007',
      '2024-02-03',
      '0',
      '0.5',
      '00.5',
      '.5',
      '5.',
      '1.2.3',
      '1'.repeat(15),
      '1'.repeat(16),
    ),
  );
  const routine = fc.constantFrom<Routine>(
    { cells: 'all' },
    { cells: 'integers' },
    { cells: 'decimals', mark: '.' },
    { cells: 'layout', layout: 'yy##-mm-dd' },
  );
  const rows = fc.array(fc.tuple(cell, cell, fc.constantFrom('\n', '\r\n')), { minLength: 1, maxLength: 6 });
  return fc.assert(
    fc.asyncProperty(rows, routine, routine, async (cells, first, last) => {
      const { scanner, start, end } = await passOver(
        cells.map(([a, c, lineEnd]) => `${a},text,${c}${lineEnd}`).join(''),
      );
      scanner.setRoutine(0, first);
      scanner.setRoutine(2, last);
      expect(scanner.pass(start, end).end).toBe(end);
      const passed = scanner.passedRoutine();
      scanner.scan(start, end);
      expect(passed).toBe(scanner.found('picked') === 0);
    }),
    { numRuns: cases(300) },
  );
});
