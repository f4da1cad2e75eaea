// Steps that Save Changes has written into their file must not run on it again.
import type { SavedChanges } from '../../engine/model/export-options.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { editsRecords } from '../../engine/steps/kinds/index.ts';
import { askMain } from '../link/main.ts';
import type { Sheet } from './sheet.svelte.ts';

/**
 * Replaces each saved step with what is `left` of it. The indexes are those of `saved`, since the sheet's steps may
 * have changed.
 */
export function dropSteps(sheet: Sheet, saved: Step[], left: SavedChanges['left']): void {
  const rests = new Map(left.map(({ index, step }) => [saved[index], step]));
  sheet.history.startAnew(
    sheet.whole.steps.flatMap((step): Step | Step[] => (rests.has(step) ? (rests.get(step) ?? []) : step)),
  );
}

/** Drops the steps of a save whose reply was lost to a crash or a Cancel. Tells whether there was such a save. */
export async function dropStepsIfSaved(sheet: Sheet): Promise<boolean> {
  const recipe = sheet.whole;
  const left = editsRecords(recipe) ? await askMain('savedSteps', { recipe }) : [];
  if (left.length > 0) dropSteps(sheet, recipe.steps, left);
  return left.length > 0;
}
