// The recipes that this user has saved or allowed, for the app and the command line alike.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Recipe } from '../model/recipe.ts';
import { dataFolder } from '../store/data-folder.ts';
import { withStorageOptions } from '../store/remote/in-recipes.ts';
import { accessOf } from './recipe-access.ts';
import { readRecipe } from './recipe-file.ts';

const listSchema = v.object({ trusted: v.array(v.string()) });

/** The digest differs once the recipe is edited or moved, or its links or sites lead elsewhere. */
export async function examine(recipe: Recipe, path: string): Promise<{ wants: string[]; digest: string }> {
  const { network, files } = await accessOf(recipe, path);
  const wants = [...network, ...files];
  const all = JSON.stringify([path, withStorageOptions(recipe), wants]);
  return { wants, digest: createHash('sha256').update(all).digest('hex') };
}

/**
 * Each approval is an empty file that is named after the recipe's digest, so that several processes can add them at
 * once.
 */
export class Approvals {
  readonly #data: string;
  readonly #folder: string;

  constructor(data = dataFolder()) {
    this.#data = data;
    this.#folder = join(data, 'allowed-recipes');
  }

  async has(digest: string): Promise<boolean> {
    if (existsSync(join(this.#folder, digest))) return true;
    // The first release listed approvals in `state.json`.
    return readFile(join(this.#data, 'state.json'), 'utf8')
      .then((text) => v.parse(listSchema, JSON.parse(text)).trusted.includes(digest))
      .catch(() => false);
  }

  /** Never fails: at worst, the recipe is asked about again. */
  async add(digest: string): Promise<void> {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 })
      .then(() => writeFile(join(this.#folder, digest), '', { mode: 0o600 }))
      .catch(() => {});
  }

  /** For a recipe that the user has just saved at this absolute path. */
  async addSaved(path: string): Promise<void> {
    const examined = await readRecipe(path)
      .then((recipe) => examine(recipe, path))
      .catch(() => undefined);
    if (examined?.wants.length) await this.add(examined.digest);
  }

  clear(): Promise<void> {
    return rm(this.#folder, { recursive: true, force: true });
  }
}
