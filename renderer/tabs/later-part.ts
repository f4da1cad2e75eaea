import type { Recipe, Step } from '../../engine/model/recipe.ts';

/**
 * For a file that now holds the result of `done`: the steps after those, with no read options. If `done` has been
 * edited since, no steps remain.
 */
export function laterPart<File>(recipe: Recipe<File>, done: Step[]): Recipe<File> {
  const steps = done.every((step, at) => step === recipe.steps[at]) ? recipe.steps.slice(done.length) : [];
  const later = { source: { files: recipe.source.files, options: {} }, steps };
  return later.steps.length > 0 ? { ...recipe, ...later } : later;
}
