import { isDeepStrictEqual } from 'node:util';
import type { Recipe, Source } from '../model/recipe.ts';
import { inspectSource } from './open.ts';

/**
 * A recipe on other files than it was made for. A further table that came from the recipe's own file follows it there,
 * unless it is a sheet that the new file lacks: next month's customers are joined with next month's orders.
 */
export async function onOtherFiles(recipe: Recipe, files: string[]): Promise<Recipe> {
  const sheets = recipe.tables
    ? await inspectSource({ files, options: {} }, async ({ book }) => book?.sheets).catch(() => [])
    : [];
  const follows = ({ files: own, inline, sheet }: Source): boolean =>
    isDeepStrictEqual([own, inline], [recipe.source.files, recipe.source.inline]) &&
    (sheet === undefined || sheets?.some(({ name }) => name === sheet) === true);
  const moved = (part: Recipe): Recipe => {
    const { inline, ...source } = part.source;
    // That of pasted text is the clipboard's, and says nothing of a file.
    const { separator: _separator, ...options } = source.options;
    return {
      ...part,
      ...((part === recipe || follows(part.source)) && { source: { ...source, files, ...(inline && { options }) } }),
      ...(part.tables && { tables: part.tables.map((table) => ({ ...table, recipe: moved(table.recipe) })) }),
    };
  };
  return moved(recipe);
}
