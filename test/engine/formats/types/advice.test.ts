import { expect, test } from 'vitest';
import { Typing } from '../../../../engine/formats/types/typing.ts';
import { explain, problemOf, tipOf } from '../../../../engine/model/problem.ts';

const rowsOf = (cells: string[]) => cells.map((cell, at) => ({ cells: [cell], line: at + 2 }));
const fixesFor = (...cells: string[]) =>
  new Typing(['a'], rowsOf(cells), {}).settle().notices.flatMap(({ fixes = [] }) => fixes.map(({ label }) => label));

test.each(['Houston Office', 'refused', '<5', '12 kg'])('%j is content, which no fix blanks', (value) => {
  expect(fixesFor('1', '2', '3', value)).toEqual([]);
});

test.each(['tbd', '---', '#DIV/0!', '(missing)', 'No data'])('%j only stands for a blank', (value) => {
  expect(fixesFor('1', '2', '3', value)).toEqual([`Read “${value}” as blank`]);
});

test('amounts are converted only where they have one unit', () => {
  expect(fixesFor('$1.50', '$2.25')).toContain('Convert to a number');
  expect(fixesFor('$1.50', '€2.25')).toEqual([]);
  expect(fixesFor('$1.50', '2.25%')).toEqual([]);
});

test('a cell that does not fit a chosen type is kept by each fix, and is told in both kinds of words', () => {
  const typing = new Typing(['a'], [], { schema_overrides: [{ column: 'a', type: 'Int64' }] });
  expect.assertions(3);
  try {
    typing.see(0, '2.5', 7);
  } catch (error) {
    const problem = problemOf(error);
    expect(problem.fixes?.map(({ options }) => options)).toEqual(
      ['Float64', 'String'].map((type) => ({ schema_overrides: [{ column: 'a', type }] })),
    );
    expect(explain(problem)).toBe('“2.5” on line 7 cannot be read as a whole number in column “a”.');
    expect(tipOf(problem)).toContain('cannot be read as Int64');
  }
});
