import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runExport } from '../../../../engine/export/export.ts';
import type { RangeSource } from '../../../../engine/model/inline.ts';
import { measure, rangeCell } from '../../../../engine/model/range.ts';
import { readHead } from '../../../../engine/formats/open.ts';
import { readRecipe, writeRecipe } from '../../../../engine/formats/recipe-file.ts';
import { scratch } from '../../../scratch.ts';
import { pasted, queryOf, tableOf } from '../../steps/tables.ts';
import { idle } from '../../../idle.ts';

const range = (type: RangeSource['type'], start: string, end: string, step: string): RangeSource => ({
  kind: 'range',
  column: 'a"*',
  type,
  start,
  end,
  step,
});

describe('a range', () => {
  test.each([
    [range('number', '1', '10', '4'), ['1', '5', '9']],
    [range('number', '3', '-3', '-3'), ['3', '0', '-3']],
    [range('number', '-.1', '0.3', '0.1'), ['-0.1', '0.0', '0.1', '0.2', '0.3']],
    [range('number', '7', '7', '1'), ['7']],
    [range('date', '2024-01-31', '2024-04-29', '1mo'), ['2024-01-31', '2024-02-29', '2024-03-31']],
    [range('date', '2024-02-28', '2024-03-13', '1w'), ['2024-02-28', '2024-03-06', '2024-03-13']],
    [range('time', '22:30', '23:59:59', '45m'), ['22:30:00', '23:15:00']],
    [range('datetime', '2024-03-30T23:00', '2024-03-31 02:00', '3h'), ['2024-03-30 23:00:00', '2024-03-31 02:00:00']],
  ])('%j gives what its dialog shows', async (inline, cells) => {
    const measured = measure(inline);
    expect(Array.from({ length: measured.rows }, (_, row) => rangeCell(inline.type, measured, row))).toEqual(cells);
    const { rows } = await tableOf({ source: { files: [], inline, options: {} }, steps: [] });
    expect(rows).toEqual([['a"*'], ...cells.map((cell) => [cell])]);
  });

  test.each([
    [range('number', '1', '1000000000', '1'), 'has 1,000,000,000 rows'],
    [range('number', '1', '5', '0'), 'other than 0'],
    [range('number', '5', '1', '1'), 'below 0'],
    [range('number', '1,5', '5', '1'), 'as its start'],
    [range('number', '1', '9007199254740993', '1'), '15 digits'],
    [range('date', '2023-02-01', '2023-02-30', '1d'), 'as its end'],
    [range('date', '2023-02-01', '2023-02-03', '1h'), 'such as 1d'],
    [range('time', '10:00', '09:00', '1h'), 'ends before it starts'],
  ])('%j is refused', (inline, words) => expect(() => measure(inline)).toThrow(words));
});

test('pasted text is read as a file is, and is saved in its recipe', async () => {
  const recipe = pasted('code\tday\tnote\r\n007\t31.01.2024\t"a, ""b""\nc"\r\n12\t01.02.2024\té\r\n', '\t');
  const { rows, types } = await tableOf(recipe);
  expect(types).toEqual(['String', 'Date', 'String']);
  expect(rows[1]).toEqual(['007', '2024-01-31', 'a, "b"\nc']);
  expect((await readHead(recipe.source, 20))?.rows).toEqual(rows.slice(1));

  const { path } = scratch({});
  await writeRecipe(path('a.skim'), recipe);
  const from = await queryOf(await readRecipe(path('a.skim')));
  await runExport({ from, target: { path: path('a.csv'), overwrite: false }, options: {} }, idle);
  expect(readFileSync(path('a.csv'), 'utf8')).toBe(
    'code,day,note\r\n007,31.01.2024,"a, ""b""\nc"\r\n12,01.02.2024,é\r\n',
  );
});
