// A `.skim` file keeps a source's storage options beside its URLs. Everywhere else they are part of each address.
import * as v from 'valibot';
import { isUrl, urlOf } from './address.ts';
import { lastingOptions, seal } from './seal.ts';

type Json = Record<string, unknown>;

const shape = v.looseObject({
  source: v.looseObject({
    files: v.array(v.string()),
    storage_options: v.optional(v.record(v.string(), v.union([v.string(), v.number(), v.boolean()]))),
  }),
});
const tablesShape = v.array(v.looseObject({ recipe: v.unknown() }));

/** What is not shaped like a recipe is left for the schema to refuse. */
function mapSources(recipe: unknown, change: (source: v.InferOutput<typeof shape>['source']) => Json): unknown {
  if (!v.is(shape, recipe)) return recipe;
  const { source, tables } = recipe;
  return {
    ...recipe,
    source: change(source),
    ...(v.is(tablesShape, tables) && {
      tables: tables.map((table) => ({ ...table, recipe: mapSources(table.recipe, change) })),
    }),
  };
}

export const withAddresses = (stored: unknown): unknown =>
  mapSources(stored, ({ storage_options = {}, ...source }) => {
    const options = Object.fromEntries(Object.entries(storage_options).map(([key, value]) => [key, String(value)]));
    return { ...source, files: source.files.map((file) => (isUrl(file) ? seal(file, options) : file)) };
  });

export const withStorageOptions = (recipe: unknown): unknown =>
  mapSources(recipe, ({ files, ...source }) => {
    const addresses = files.filter(isUrl);
    const storage_options = Object.fromEntries(addresses.flatMap((file) => Object.entries(lastingOptions(file))));
    return {
      files: files.map((file) => (isUrl(file) ? urlOf(file) : file)),
      ...source,
      ...(Object.keys(storage_options).length > 0 && { storage_options }),
    };
  });
