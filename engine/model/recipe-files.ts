import type { Recipe } from './recipe.ts';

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
    ...(tables && { tables: tables.map(({ name, recipe }) => ({ name, recipe: mapFiles(recipe, rename) })) }),
    ...(functions && { functions }),
  };
}
