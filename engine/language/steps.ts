import type { Frame } from '../polars/frame.ts';
import type { Problem } from '../protocol/problem.ts';
import type { Step } from '../protocol/recipe.ts';

export interface Compiled {
  frame: Frame;
  notices: Problem[];
}

/** Lays steps over a frame. A problem names its step. `tables` are the recipe's further tables, by name. */
export async function compileSteps(source: Frame, steps: Step[], _tables?: Map<string, Frame>): Promise<Compiled> {
  if (steps.length > 0) throw new Error('not built yet');
  return { frame: source, notices: [] };
}
