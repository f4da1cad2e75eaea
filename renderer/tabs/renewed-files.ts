import { filesOf } from '../../engine/model/recipe-files.ts';
import type { Handle, Recipe } from '../../engine/model/recipe.ts';

/** The new handle for each old one, given a recipe before and after it was opened afresh. */
export function renewedFiles(before: Recipe<Handle>, after: Recipe<Handle>): Map<Handle, Handle> {
  const fresh = filesOf(after);
  return new Map(filesOf(before).map((file, at) => [file, fresh[at] ?? file]));
}
