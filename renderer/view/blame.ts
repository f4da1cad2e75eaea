import type { Problem } from '../../engine/protocol/problem.ts';
import { polarsWording } from '../../engine/protocol/problems/polars.ts';
import type { Handle, Recipe } from '../../engine/protocol/recipe.ts';

/** Polars refused a value while it ran the steps, which says nothing of how the file is read. */
export const isOfSteps = ({ kind }: Problem): boolean => kind in polarsWording;

/** Polars does not say which step met a bad value. It is the last, if all before it are known to run to the end. */
export function blamed(problem: Problem, recipe: Recipe<Handle>, proven: Recipe<Handle> | undefined): Problem {
  if (problem.step !== undefined || !isOfSteps(problem)) return problem;
  const step = recipe.steps.findLastIndex(({ off }) => !off);
  const inForce = (steps: Recipe['steps']): string => JSON.stringify(steps.filter(({ off }) => !off));
  const before = inForce(recipe.steps.slice(0, step));
  const sameSource = JSON.stringify(proven?.source) === JSON.stringify(recipe.source);
  const sound = before === inForce([]) || (proven && sameSource && before === inForce(proven.steps));
  return step >= 0 && sound ? { ...problem, step } : problem;
}
