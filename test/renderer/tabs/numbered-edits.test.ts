import { expect, test } from 'vitest';
import type { Step } from '../../../engine/model/recipe.ts';
import { movedEdits } from '../../../renderer/tabs/numbered-edits.ts';

const EDIT: Step = { kind: 'edit', cells: [{ row: 1, column: 'n', value: '9' }] };
const FILTER: Step = { kind: 'filter', formula: 'x > 1' };
const column = (formula: string): Step => ({ kind: 'column', name: 'x', formula });
const recipeOf = (steps: Step[], options = {}) => ({ source: { files: [1], options }, steps });
const BEFORE = recipeOf([column('n'), FILTER, EDIT]);

test.each<[string, Step[], boolean]>([
  ['a cleared filter', [column('n'), EDIT], true],
  ['a filter that is off', [column('n'), { ...FILTER, off: true }, EDIT], true],
  ['a new sort', [column('n'), FILTER, { kind: 'sort', by: [{ column: 'n', descending: true }] }, EDIT], true],
  ['a change of what the filter reads', [column('-n'), FILTER, EDIT], true],
  ['a move before the filter', [column('n'), EDIT, FILTER], true],
  ['a formula after the filter', [column('n'), FILTER, column('2'), EDIT], false],
  ['a later filter', [column('n'), FILTER, EDIT, FILTER], false],
  ['an edit that the user switches on', [{ ...EDIT }], false],
])('%s', (_, steps, moves) => {
  expect(movedEdits(BEFORE, recipeOf(steps))).toEqual(moves ? [EDIT] : []);
});

test('a read option may move the rows', () => {
  expect(movedEdits(BEFORE, recipeOf(BEFORE.steps, { skip_rows: 1 }))).toEqual([EDIT]);
});
