// The `.skim` format, which docs/stored-formats.md describes. Every release must open every earlier version.
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import * as v from 'valibot';
import { fromVersion1 } from '../model/from-version-1.ts';
import { recipeWithoutKeys } from '../model/llm-keys.ts';
import { ProblemError } from '../model/problem.ts';
import { detached, mapFiles } from '../model/recipe-files.ts';
import { recipeSchema, type Recipe } from '../model/recipe.ts';
import { loneFile } from './listing/files.ts';
import { isUrl } from '../store/remote/address.ts';
import { withAddresses, withStorageOptions } from '../store/remote/in-recipes.ts';
import { saveText } from '../store/save-text.ts';
import { withBytes } from '../store/with-bytes.ts';

const VERSION = 2;
const LARGEST = 64 << 20;

const envelopeSchema = v.looseObject({ version: v.pipe(v.number(), v.integer(), v.minValue(1)) });

function parseRecipe(text: string, file: string): Recipe {
  const bad = (reason: string): ProblemError => new ProblemError({ kind: 'bad-recipe', file, reason });
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw bad(`it is not JSON (${(error as Error).message})`);
  }
  if (!v.is(envelopeSchema, json)) throw bad('it has no version');
  const { version, ...body } = json;
  if (version > VERSION) throw new ProblemError({ kind: 'newer-recipe', file, version });
  const parsed = v.safeParse(recipeSchema(v.string()), withAddresses(body));
  if (parsed.success) return recipeWithoutKeys(version === 1 ? fromVersion1(parsed.output) : parsed.output);
  const [issue] = parsed.issues;
  const place = v.getDotPath(issue) ?? 'its top';
  if (issue.expected === 'never') throw bad(`${place} is not a known setting`);
  throw bad(
    issue.input === undefined ? `${place} is missing` : `${place} should be ${issue.expected}, not ${issue.received}`,
  );
}

/** Gives the recipe with absolute paths and sealed addresses. */
export async function readRecipe(path: string): Promise<Recipe> {
  const file = basename(path);
  // Refuses a pipe, whose opening could wait for ever.
  await loneFile({ files: [path], options: {} });
  const text = await withBytes(path, file, async ({ size, read }) => {
    if (size === 0) throw new ProblemError({ kind: 'empty-file', file });
    if (size > LARGEST) throw new ProblemError({ kind: 'bad-recipe', file, reason: 'it is over 64 MiB' });
    return (await read(0, size)).toString();
  });
  return mapFiles(parseRecipe(text, file), (source) => (isUrl(source) ? source : resolve(dirname(path), source)));
}

/** Paths are saved relative to the recipe, with `/`, so that a folder can move or be shared. */
export function writeRecipe(path: string, recipe: Recipe): Promise<void> {
  const portable = mapFiles(detached(recipe), (file) => {
    if (isUrl(file)) return file;
    const fromRecipe = relative(dirname(path), file);
    return isAbsolute(fromRecipe) ? fromRecipe : fromRecipe.replaceAll(sep, '/') || '.';
  });
  return saveText(path, `${JSON.stringify(withStorageOptions({ version: VERSION, ...portable }), null, 2)}\n`);
}
