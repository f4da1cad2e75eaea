import { expect, test } from 'vitest';
import type { Handle, Recipe, Step } from '../../../engine/model/recipe.ts';
import { withOwnSheetsFollowed } from '../../../renderer/tabs/followed-tables.ts';

const STEP: Step = { kind: 'filter', formula: 'n > 0' };

const sheet = (name: string, steps: Step[] = [], ...others: Recipe<Handle>[]): Recipe<Handle> => ({
  source: { files: [1], sheet: name, options: {} },
  steps,
  ...(others.length > 0 && { tables: others.map((recipe, at) => ({ name: `t${at}`, recipe })) }),
});

const linked = (sheets: Record<string, Recipe<Handle>>) =>
  Object.fromEntries(withOwnSheetsFollowed(Object.entries(sheets)));

const followed = (recipe?: Recipe<Handle>) => recipe?.tables?.map(({ follows }) => follows);

test('untouched sheets take the steps of the tables that they are, at any depth', () => {
  const { a, b, c } = linked({ c: sheet('C'), b: sheet('B'), a: sheet('A', [], sheet('B', [], sheet('C', [STEP]))) });
  expect([followed(a), followed(b), c?.steps]).toEqual([['b'], ['c'], [STEP]]);
  expect(a?.tables?.[0]?.recipe).toBe(b);
});

test('a table stays a copy where following would change it', () => {
  const elsewhere = { ...sheet('B'), source: { files: [2], sheet: 'B', options: {} } };
  const { a, b } = linked({ a: sheet('A', [], elsewhere, sheet('B'), sheet('B', [STEP]), sheet('B')), b: sheet('B') });
  expect([followed(a), b?.steps]).toEqual([[undefined, 'b', undefined, 'b'], []]);
  expect(followed(linked({ a: sheet('A', [], sheet('B')), b: sheet('B', [STEP]) }).a)).toEqual([undefined]);
});

test('no sheet comes to follow itself', () => {
  const { a, b } = linked({ a: sheet('A', [], sheet('A'), sheet('B', [], sheet('A'))), b: sheet('B') });
  expect([followed(a), followed(b)]).toEqual([[undefined, 'b'], [undefined]]);
});
