import { expect, test } from 'vitest';
import type { Problem } from '../../engine/protocol/problem.ts';
import { blamed } from '../../renderer/view/blame.ts';

const FAILURE: Problem = { kind: 'cannot-convert', column: 'a', values: '"x"', from: 'String', to: 'Int64' };
const [A, B, C] = ['a', 'b', 'c'].map((formula) => ({ kind: 'filter' as const, formula }));
const recipe = (steps, options = {}) => ({ source: { files: [1], options }, steps });

test('a failure at run time is laid on the last step only if the others are known to run', () => {
  expect(blamed(FAILURE, recipe([A]), undefined).step).toBe(0);
  expect(blamed(FAILURE, recipe([A, B, { ...C, off: true }]), recipe([A])).step).toBe(1);
  expect(blamed(FAILURE, recipe([A, B]), undefined).step).toBeUndefined();
  expect(blamed(FAILURE, recipe([A, B, C]), recipe([A])).step).toBeUndefined();
  expect(blamed(FAILURE, recipe([A, B], { n_rows: 9 }), recipe([A])).step).toBeUndefined();
  expect(blamed(FAILURE, recipe([]), undefined).step).toBeUndefined();
  expect(blamed({ kind: 'engine-stopped' }, recipe([A]), undefined).step).toBeUndefined();
});
