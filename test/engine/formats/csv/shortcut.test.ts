// The scanner's share of a spooled file, and the cells that it passes over, against the tokenizer and the inference.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { afterEach, expect, test, vi } from 'vitest';
import type { ReadOptions } from '../../../../engine/model/read-options.ts';
import { ColumnGuess } from '../../../../engine/formats/types/guess.ts';
import { loadScanner } from '../../../../engine/formats/csv/prepare/scanner.ts';
import { SpoolWriter } from '../../../../engine/formats/spool/spool.ts';
import { cellsOfOneKind } from './cells.ts';
import { whole } from './reading.ts';

afterEach(() => void vi.restoreAllMocks());

const PAD = 'x'.repeat(60);
const USUAL = [`1,"é ""a"",\nb",${PAD}`, `-2,,${PAD}`, `3,"",${PAD},`, `4,${PAD}`, ',,', `5,ü,"${PAD}"`];
const lines = (count: number, end = '\n') =>
  Array.from({ length: count }, (_, at) => USUAL[at % USUAL.length] + end).join('');
const around = (odd: string, end = '\n') => `id,note,pad${end}${lines(3000, end)}${odd}${lines(3000, end)}`;

test.each<[string, string | Uint8Array, ReadOptions?]>([
  ['gzip', gzipSync(around(''))],
  ['Windows-1252 with CRLF', iconv.encode(around('', '\r\n'), 'windows-1252')],
  ['UTF-16', iconv.encode(around('7,😀,山\n'), 'utf-16')],
  ['a blank line', around('\n')],
  ['a long row', around('1,2,3,4\n')],
  ['a stray quote, and a late misfit', `${around('1,7" nail,z\n')}x,y,z\n${lines(1200)}`],
  ['a comment', around('# a, b, c\n'), { comment_prefix: '#' }],
  ['an escape', around('1,a\\,b,c\n'), { escape_char: '\\' }],
  ['one column with gaps', gzipSync(`a\n${`${`${PAD}\n`.repeat(2500)}\n\n`.repeat(3)}`)],
])('a file with %s is spooled mostly by the scanner, and reads as the tokenizer reads it', async (_, content, own) => {
  const options = { separator: ',', has_header: true, ...own };
  const fromScanner = vi.spyOn(SpoolWriter.prototype, 'putBytes');
  // A limit on the rows keeps the scanner out.
  const slow = await whole(content, { ...options, n_rows: 1e9 });
  expect(fromScanner).not.toHaveBeenCalled();
  const fast = await whole(content, options);
  expect(fromScanner).toHaveBeenCalled();
  expect(JSON.stringify([fast.types, fast.said, fast.rows])).toBe(JSON.stringify([slow.types, slow.said, slow.rows]));
});

test.each([
  ['blank lines at the end', 'a,b\n1,2\n\n\n\n'],
  ['a byte order mark and CRLF', '\ufeffa,b\r\n1,2\r\n\r\n'],
  ['every cell quoted', '"a","b"\n"1","2"\n'],
  ['titles', 'Sales report\nMade on Monday\n\na,b,c\n1,2,3\n4,5,6\n'],
  ['a sep= line', 'sep=;\na;b\n1;2\n'],
])('a file with %s needs no spool', async (_, text) => {
  expect((await whole(text)).table.spools).toEqual([]);
});

const scanner = await loadScanner({ separator: '|', quote: null }, 1, 256);

function guessFrom(cells: string[]): ColumnGuess {
  const guess = new ColumnGuess({ as: [], nulls: [], dates: true });
  for (const cell of cells) guess.see(cell, 1);
  return guess;
}

function passesOver(guess: ColumnGuess, cell: string): boolean {
  const [start] = scanner.windows;
  scanner.setRoutine(0, guess.routine());
  scanner.scan(start, start + scanner.memory.write(`${cell}\n`, start));
  return scanner.found('picked') === 0;
}

test.each([
  ['1,234.50', ['-12,345,678.9', '999', '7,000'], ['1,23', '1,2345', '01,234', '1,234.', '1234,567', '1 234']],
  ['1.234,5', ['12.345,67'], ['12.34,5', '1.234.567.890.123.456']],
  ['1\u00a0234', ['22\u00a0000\u00a0001'], ['22\u00a0000,5']],
  ['1:05 PM', ['12:59 AM', '01:00 pm'], ['13:05 PM', '0:05 AM', '1:60 PM', '1:5 PM', '1:05 Pm', '1:05PM']],
  ['4/25/2024 1:05:09 PM', ['12/3/1999 11:00:00 AM'], ['2/30/2024 1:05:09 PM', '4/25/24 1:05:09 PM']],
  ['5-Apr-24', ['31-DEC-99'], ['31-Apr-24', '1-Foo-24', '1-Apr-2', '1-Apr-2024']],
])('after %s, the scanner passes over only cells like it', (first, like, unlike) => {
  const guess = guessFrom([first]);
  expect([...like, ...unlike].filter((cell) => passesOver(guess, cell))).toEqual(like);
});

test('a cell that the scanner passes over would have taught nothing', () => {
  const state = ({ candidates, padded, markers }: ColumnGuess) =>
    JSON.stringify([padded, [...markers], candidates.map((each) => [each.verdict(), each.takesSides])]);
  const edits = fc.array(fc.tuple(fc.nat(24), fc.nat(1), fc.constantFrom('', ...'01239,. :/-Ap')), { maxLength: 6 });
  fc.assert(
    fc.property(cellsOfOneKind(8), edits, (column, changes) => {
      const cells = column.filter((cell): cell is string => Boolean(cell));
      const [seen, last = '1'] = [cells.slice(0, 3), cells[2]];
      const edited = changes.map(([at, cut, put]) => last.slice(0, at) + put + last.slice(at + cut));
      for (const cell of [...cells, ...edited].filter(Boolean)) {
        const guess = guessFrom(seen);
        if (passesOver(guess, cell)) expect(state(guessFrom([...seen, cell])), cell).toBe(state(guess));
      }
    }),
    { seed: 7, numRuns: 1500 },
  );
});
