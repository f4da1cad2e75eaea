import { basename } from 'node:path';
import { ProblemError } from '../engine/model/problem.ts';
import { filesOf, mapFiles } from '../engine/model/recipe-files.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { accessOf } from '../engine/formats/recipe-access.ts';
import { tell } from './messages.ts';
import { sourceAt } from './storage.ts';

/**
 * A command may run with nobody to ask. So the network takes a flag, while files outside the recipe's folder, which
 * can end up only where the command line says, take a warning. The files in `typed` are the user's own choice.
 */
export async function vetted(recipe: Recipe, path: string, trusted: boolean, typed: string[] = []): Promise<Recipe> {
  const own = filesOf(recipe).filter((file) => !typed.includes(file));
  if (!trusted) {
    const { network, files } = await accessOf({ source: { files: own, options: {} }, steps: [] }, path);
    const file = basename(path);
    if (network.length > 0) throw new ProblemError({ kind: 'untrusted-recipe', file, wants: [...network, ...files] });
    if (files.length > 0) tell('warning', { kind: 'far-reaching-recipe', file, wants: files });
  }
  const addresses = new Map(await Promise.all(own.map(async (file) => [file, await sourceAt(file)] as const)));
  return mapFiles(recipe, (file) => addresses.get(file) ?? file);
}
