import { expect, test } from 'vitest';
import type { Step } from '../../../engine/model/recipe.ts';
import { Edits } from '../../../renderer/tabs/edits.svelte.ts';
import { laterPart } from '../../../renderer/tabs/later-part.ts';

const [A, B, C] = ['a', 'b', 'c'].map((formula): Step => ({ kind: 'filter', formula })) as [Step, Step, Step];

test.each([
  ['unchanged', [A, B], []],
  ['added to', [A, B, C], [C]],
  ['changed', [A, C, B], []],
  ['cut short', [A], []],
])('steps that were %s during an export to their source are one undo away', (_, steps, left) => {
  const recipe = { source: { files: [1], options: { skip_rows: 2 } }, steps };
  const edits = new Edits({ recipe, display: {} });
  edits.edit(laterPart(recipe, [A, B]), {});
  expect(edits.whole).toEqual({ source: { files: [1], options: {} }, steps: left });
  edits.undo();
  expect(edits.whole).toEqual(recipe);
});
