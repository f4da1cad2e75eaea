import type { Recipe, Step } from '../../engine/model/recipe.ts';

/** The steps after those that are `done`, on the same files read plainly. None follow once those have been edited. */
export function laterPart<File>(recipe: Recipe<File>, done: Step[]): Recipe<File> {
  const steps = done.every((step, at) => step === recipe.steps[at]) ? recipe.steps.slice(done.length) : [];
  const later = { source: { files: recipe.source.files, options: {} }, steps };
  return later.steps.length > 0 ? { ...recipe, ...later } : later;
}
