import type { Peeked } from '../../engine/model/peek.ts';
import type { Handle, Recipe, Step } from '../../engine/model/recipe.ts';
import { askEngine } from '../link/engine.ts';
import type { Sheet } from '../tabs/sheet.svelte.ts';

/** What a menu or a dialog adds to a sheet's recipe. */
export interface Change {
  steps: Step[];
  tables?: Recipe<Handle>['tables'];
}

export function recipeWith({ recipe }: Sheet, { steps, tables }: Change): Recipe<Handle> {
  return {
    ...recipe,
    steps: [...recipe.steps, ...steps],
    ...(tables && { tables: [...(recipe.tables ?? []), ...tables] }),
  };
}

export const applyChange = (sheet: Sheet, change: Change): void => sheet.edit(recipeWith(sheet, change));

/** The first rows that a change would give, with their cells whole. */
export const peekAt = (sheet: Sheet, change: Change, rows: number, signal?: AbortSignal): Promise<Peeked> =>
  askEngine('peek', { recipe: recipeWith(sheet, change), rows }, { signal });
