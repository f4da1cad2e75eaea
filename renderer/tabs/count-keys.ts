// Which recipe gives the row count after each step. Steps that cannot change a count share that of the one before.
import type { Handle, Recipe } from '../../engine/model/recipe.ts';
import { withUsedTables } from '../../engine/steps/kinds/index.ts';
import { mayDropRows } from './step-edits.ts';

export interface CountKey {
  /** Equal for two tables that must have as many rows, however the steps after them are edited. */
  key: string;
  /** How many of the recipe's steps must be run to count them. */
  upTo: number;
}

/** The recipe up to a step, without the further tables that only later steps name. */
export const recipeUpTo = (recipe: Recipe<Handle>, upTo: number): Recipe<Handle> =>
  withUsedTables({ ...recipe, steps: recipe.steps.slice(0, upTo) });

const inlineIds = new WeakMap<object, number>();
let lastId = 0;

/** Pasted text can be megabytes long, so a number stands for it. */
function shortened(key: string, value: unknown): unknown {
  if (key !== 'inline' || typeof value !== 'object' || value === null) return value;
  if (!inlineIds.has(value)) inlineIds.set(value, ++lastId);
  return inlineIds.get(value);
}

function keyOf(recipe: Recipe<Handle>, upTo: number): string {
  if (upTo === 0) return JSON.stringify(recipe.source, shortened);
  const steps = recipe.steps.slice(0, upTo).filter(({ off }) => !off);
  return JSON.stringify(withUsedTables({ ...recipe, steps }), shortened);
}

/** The source, and then the table after each step. */
export function countKeysOf(recipe: Recipe<Handle>): CountKey[] {
  let last: CountKey = { key: keyOf(recipe, 0), upTo: 0 };
  return [
    last,
    ...recipe.steps.map((step, at) =>
      mayDropRows(step) ? (last = { key: keyOf(recipe, at + 1), upTo: at + 1 }) : last,
    ),
  ];
}
