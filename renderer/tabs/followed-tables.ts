// A table that is joined or appended from another sheet is a copy of that sheet's recipe, which is kept up to date.
import { holdsWork } from '../../engine/model/kept-tabs.ts';
import { sameFiles } from '../../engine/model/other-files.ts';
import { detached, withRemembered } from '../../engine/model/recipe-files.ts';
import type { FurtherTable, Handle, Recipe } from '../../engine/model/recipe.ts';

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

/** The recipe in which `table` follows the sheet `id`. */
export const withFollower = (recipe: Recipe<Handle>, table: FurtherTable<Handle>, id: string): Recipe<Handle> =>
  recipe.tables?.includes(table)
    ? { ...recipe, tables: recipe.tables.map((one) => (one === table ? { ...one, follows: id } : one)) }
    : recipe;

const isAlike = (one: Recipe<Handle>, other: Recipe<Handle>): boolean => {
  const textOf = (recipe: Recipe<Handle>) => JSON.stringify(detached(withRemembered(recipe, () => undefined)));
  return textOf(one) === textOf(other);
};

/**
 * The recipes of a workbook's sheets by their ids, where each further table that is one of those sheets follows it. An
 * untouched sheet takes the table's steps. A table stays a copy if its sheet has other steps, or reads the one that reads it.
 */
export function withOwnSheetsFollowed(sheets: [id: string, Recipe<Handle>][]): Map<string, Recipe<Handle>> {
  const [recipes, taken] = [new Map(sheets), new Set<string>()];

  function linked(table: FurtherTable<Handle>, readers: string[]): FurtherTable<Handle> {
    const { source } = table.recipe;
    const [id, own] =
      [...recipes].find(([, one]) => one.source.sheet === source.sheet && sameFiles(one.source, source)) ?? [];
    if (table.follows !== undefined || id === undefined || !own) return table;
    if (readers.some((reader) => reader === id || leadsTo(own, reader) || leadsTo(table.recipe, reader))) return table;
    if (!taken.has(id) && !holdsWork({ recipe: own, display: {}, widths: [] })) recipes.set(id, table.recipe);
    else if (!isAlike(own, table.recipe)) return table;
    taken.add(id);
    return { ...table, recipe: link(id, readers), follows: id };
  }

  function link(id: string, readers: string[]): Recipe<Handle> {
    const recipe = recipes.get(id) as Recipe<Handle>;
    const tables = recipe.tables?.map((table) => linked(table, [...readers, id]));
    const next = tables?.some((table, at) => table !== recipe.tables?.[at]) ? { ...recipe, tables } : recipe;
    recipes.set(id, next);
    return next;
  }

  for (const [id] of sheets) link(id, []);
  return recipes;
}
