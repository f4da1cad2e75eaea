import { expect, test } from 'vitest';
import { sortOf, withSortClick } from '../../../renderer/tabs/step-edits.ts';
import { History } from '../../../renderer/tabs/history.svelte.ts';
import { Restarts } from '../../../renderer/tabs/restarts.ts';

const sort = (...keys) => ({
  kind: 'sort',
  by: keys.map(([column, descending]) => ({ column, descending, natural: true })),
});
const running = { kind: 'column', name: 'sum', formula: 'a.cum_sum()' };

test('clicks on a header sort up, down and not at all, in one step', () => {
  const once = withSortClick([], 'a', false);
  const twice = withSortClick(once, 'a', false);
  expect([once, twice, withSortClick(twice, 'a', false)]).toEqual([[sort(['a', false])], [sort(['a', true])], []]);
  expect(withSortClick(twice, 'b', false)).toEqual([sort(['b', false])]);
  expect(withSortClick(twice, 'b', true)).toEqual([sort(['a', true], ['b', false])]);
});

test('a sort that a later step may depend on is left alone', () => {
  const steps = [sort(['a', true]), running];
  expect(withSortClick(steps, 'a', false)).toEqual([...steps, sort(['a', false])]);
});

test('no sort is marked once it is off, or Polars code follows it', () => {
  expect(sortOf([{ ...sort(['a', true]), off: true }])).toEqual([]);
  expect(sortOf([sort(['a', true]), { kind: 'polars', code: 'df.reverse()' }])).toEqual([]);
});

test('a change after an undo drops what could be redone', () => {
  const history = new History('a');
  history.push('b');
  history.undo();
  history.undo();
  expect([history.now, history.canUndo, history.canRedo]).toEqual(['a', false, true]);
  history.redo();
  expect(history.now).toBe('b');
  history.undo();
  history.push('c');
  expect([history.now, history.canRedo]).toEqual(['c', false]);
});

test('work that kills the engine is not restarted for ever, however slowly it does so', () => {
  const deaths = (gapMs, busy) => {
    const restarts = new Restarts();
    return [1, 2, 3].map((nth) => restarts.allows(nth * gapMs, busy));
  };
  expect(deaths(600_000, true)).toEqual([true, true, false]);
  expect(deaths(1000, false)).toEqual([true, true, false]);
  expect(deaths(600_000, false)).toEqual([true, true, true]);
});
