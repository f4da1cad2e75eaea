import { expect, test } from 'vitest';
import { recipeUpTo, countKeysOf } from '../../../renderer/tabs/count-keys.ts';
import { Edits } from '../../../renderer/tabs/edits.svelte.ts';

const source = { files: [1], options: {} };
const filter = (formula, more = {}) => ({ kind: 'filter', formula, ...more });
const [A, B, C] = ['a', 'b', 'c'].map((formula) => filter(formula));
const COLUMN = { kind: 'column', name: 'x', formula: '1' };
const keysOf = (steps, more = {}) => countKeysOf({ source, steps, ...more }).map(({ key }) => key);

test('only a step that can change the row count needs a count of its own', () => {
  const steps = [
    COLUMN,
    A,
    { kind: 'sort', by: [] },
    filter('b', { off: true }),
    { kind: 'polars', code: 'df.unique()' },
  ];
  expect(countKeysOf({ source, steps }).map(({ upTo }) => upTo)).toEqual([0, 0, 2, 2, 2, 5]);
});

test('a count outlives a change after it and a step that is off, but no change before it', () => {
  const [atSource, afterA, afterB] = keysOf([A, B]);
  expect(keysOf([A, C])).toEqual([atSource, afterA, expect.not.stringMatching(/"b"/)]);
  expect(keysOf([A, filter('c', { off: true }), B]).at(-1)).toBe(afterB);
  expect(keysOf([C, B])).not.toContain(afterB);
  expect(keysOf([COLUMN, A])).not.toContain(afterA);
  expect(keysOf([A], { source: { files: [2], options: {} } })).not.toContain(atSource);
  expect(keysOf([A], { source: { files: [1], options: { skip_rows: 1 } } })).not.toContain(afterA);
});

test('a further table counts only from the step that names it', () => {
  const join = { kind: 'polars', code: 'df.join(people, on="id")' };
  const tables = (steps) => [{ name: 'people', recipe: { source, steps } }];
  const [before, after] = [keysOf([A, join], { tables: tables([]) }), keysOf([A, join], { tables: tables([B]) })];
  expect(before.map((key, at) => key === after[at])).toEqual([true, true, false]);
  expect(recipeUpTo({ source, steps: [A, join], tables: tables([]) }, 1).tables).toBeUndefined();
});

test('a step added at an earlier point goes in there, and undo stays there only if the change can be seen', () => {
  const edits = new Edits({ recipe: { source, steps: [A] }, display: {} });
  edits.edit({ source, steps: [A, B] }, {});
  edits.lookAt(1);
  expect(edits.shown.steps).toEqual([A]);
  edits.edit({ ...edits.shown, steps: [A, C] }, { frozen: 1 });
  expect([edits.shown.steps, edits.whole.steps]).toEqual([
    [A, C],
    [A, C, B],
  ]);
  edits.undo();
  expect([edits.shown.steps, edits.ahead, edits.display]).toEqual([[A], 1, {}]);
  edits.undo();
  expect([edits.shown.steps, edits.ahead]).toEqual([[A], 0]);
});
