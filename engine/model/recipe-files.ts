import type { Recipe, Source } from './recipe.ts';
import type { Remembered } from './remembered.ts';

export const filesOf = <File>({ source, tables = [] }: Recipe<File>): File[] => [
  ...source.files,
  ...tables.flatMap(({ recipe }) => filesOf(recipe)),
];

/** The same recipe with its files named another way: handles for paths, or relative paths for absolute ones. */
export function mapFiles<From, To>(
  { source, steps, tables, functions }: Recipe<From>,
  rename: (file: From) => To,
): Recipe<To> {
  return {
    source: { ...source, files: source.files.map((file) => rename(file)) },
    steps,
    ...(tables && { tables: tables.map((table) => ({ ...table, recipe: mapFiles(table.recipe, rename) })) }),
    ...(functions && { functions }),
  };
}

/** Sets the option `remembered` of each source. `of` is called in the order of `tablesReadBy`. */
export function withRemembered<File>(
  recipe: Recipe<File>,
  of: (source: Source<File>) => Remembered | undefined,
): Recipe<File> {
  const { remembered: _before, ...options } = recipe.source.options;
  const remembered = of(recipe.source);
  const tables = recipe.tables?.map((table) => ({ ...table, recipe: withRemembered(table.recipe, of) }));
  return {
    ...recipe,
    source: { ...recipe.source, options: remembered ? { ...options, remembered } : options },
    ...(tables && { tables }),
  };
}

/** The recipe with its further tables as they are now, following no open sheet. */
export const detached = <File>(recipe: Recipe<File>): Recipe<File> =>
  recipe.tables
    ? { ...recipe, tables: recipe.tables.map(({ name, recipe }) => ({ name, recipe: detached(recipe) })) }
    : recipe;
