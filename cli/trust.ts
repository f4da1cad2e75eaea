import { basename, resolve } from 'node:path';
import { ProblemError } from '../engine/model/problem.ts';
import { filesOf, mapFiles } from '../engine/model/recipe-files.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { accessOf } from '../engine/formats/recipe-access.ts';
import { sourceAt } from './storage.ts';

interface Provenance {
  path: string;
  /** The recipe as its file has it. */
  saved: Recipe;
  /** The command line has `--trust-recipe`. */
  trusted: boolean;
  /** The files that the user named. */
  typed?: string[];
}

async function isApproved({ saved, path }: Provenance): Promise<boolean> {
  const { Approvals, examine } = await import('../engine/formats/recipe-approvals.ts');
  return new Approvals().has((await examine(saved, resolve(path))).digest);
}

/**
 * Checks what a recipe reaches. A command cannot ask, so the network always needs `--trust-recipe`. So do files outside
 * the recipe's folder, unless this user has saved or allowed the recipe.
 */
export async function vetted(recipe: Recipe, provenance: Provenance): Promise<Recipe> {
  const { path, trusted, typed = [] } = provenance;
  const own = filesOf(recipe).filter((file) => !typed.includes(file));
  if (!trusted) {
    const { network, files } = await accessOf(recipe, path, own);
    const file = basename(path);
    if (network.length > 0) throw new ProblemError({ kind: 'untrusted-recipe', file, wants: [...network, ...files] });
    if (files.length > 0 && !(await isApproved(provenance)))
      throw new ProblemError({ kind: 'far-reaching-recipe', file, wants: files });
  }
  const addresses = new Map(await Promise.all(own.map(async (file) => [file, await sourceAt(file)] as const)));
  return mapFiles(recipe, (file) => addresses.get(file) ?? file);
}
