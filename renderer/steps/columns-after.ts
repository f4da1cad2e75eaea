import type { Column } from '../../engine/model/column.ts';
import type { Step } from '../../engine/model/recipe.ts';
import { askEngine } from '../link/engine.ts';
import { Preview } from '../options/preview.svelte.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

/** The columns that a step placed after `steps` can use. Those on screen need no engine, which may still be reading. */
export async function columnsOf(
  { recipe, rows, outOfDate }: Sheet,
  steps: Step[],
  signal: AbortSignal,
): Promise<Column[]> {
  const isOnScreen = steps.length === recipe.steps.length && steps.every((step, at) => step === recipe.steps[at]);
  if (rows && !outOfDate && isOnScreen) return rows.columns;
  return (await askEngine('check', { recipe: { ...recipe, steps } }, { signal })).columns;
}

export const columnsAfter = (sheet: () => Sheet, steps: Step[]): Preview<Sheet, Column[]> =>
  new Preview(sheet, (shown, signal) => columnsOf(shown, steps, signal));
