// A table that is joined or appended from another sheet is a copy of that sheet's recipe, which is kept up to date.
import type { Handle, Recipe } from '../../engine/model/recipe.ts';

/** Whether the recipe reads that sheet, directly or through another. */
export const leadsTo = ({ tables = [] }: Recipe<Handle>, id: string): boolean =>
  tables.some(({ follows, recipe }) => follows === id || leadsTo(recipe, id));

/** The same object, unless a table that follows the sheet `id` is not `now` yet. */
export function withFollowed(recipe: Recipe<Handle>, id: string, now: Recipe<Handle>): Recipe<Handle> {
  const tables = recipe.tables?.map((table) => {
    // A sheet in between may have been closed, and then passes nothing on by itself.
    const next = table.follows === id ? now : withFollowed(table.recipe, id, now);
    return next === table.recipe ? table : { ...table, recipe: next };
  });
  return tables?.some((table, at) => table !== recipe.tables?.[at]) ? { ...recipe, tables } : recipe;
}
