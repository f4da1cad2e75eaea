import type { Peek, Peeked } from '../engine/model/peek.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { isRecipePath } from '../engine/formats/recipe-name.ts';
import { UsageError, type Flags } from './flags.ts';
import { notForRaw, withInputs } from './inputs.ts';
import { tell } from './messages.ts';
import { stepsOf, type TypedSteps } from './step-flags.ts';

let trusted = false;

export const TRUST_FLAGS: Flags<unknown> = {
  'trust-recipe': {
    help: 'Let RECIPE use the network, and files outside its folder',
    set: (_target: unknown, on: boolean) => void (trusted = on),
  },
};

/** What the flags add to the files or the recipe that a command names. */
export interface RecipeFlags {
  source: Source;
  steps: TypedSteps;
}

/** Whether a command is about the result of some steps, and not about its files as they are. */
export const hasSteps = ([first = '']: string[], { steps }: RecipeFlags): boolean =>
  isRecipePath(first) || stepsOf(steps).length > 0;

/** What `FILE…` or `RECIPE [FILE…]` stands for. The flags' steps follow a saved recipe's, and their read options win. */
export async function withRecipe<T>(
  names: string[],
  flags: RecipeFlags,
  use: (recipe: Recipe) => Promise<T>,
): Promise<T> {
  const flagged = ({ source, steps, ...rest }: Recipe): Promise<T> => {
    const { sheet = source.sheet, options } = flags.source;
    const read = { ...source, sheet, options: { ...source.options, ...options } };
    return use({ source: read, steps: [...steps, ...stepsOf(flags.steps)], ...rest });
  };
  const [first = '', ...others] = names;
  if (!isRecipePath(first))
    return withInputs(names, (files) => flagged({ source: { ...flags.source, files }, steps: [] }));
  const { readRecipe } = await import('../engine/formats/recipe-file.ts');
  const saved = await readRecipe(first);
  const { vetted } = await import('./trust.ts');
  if (others.length === 0) return flagged(await vetted(saved, first, trusted));
  const { onOtherFiles } = await import('../engine/formats/other-files.ts');
  return withInputs(others, async (files) =>
    flagged(await vetted(await onOtherFiles(saved, files), first, trusted, files)),
  );
}

export async function peekAt(recipe: Recipe, ask: Peek): Promise<Peeked> {
  const peeked = await (await import('./in-child.ts')).runInChild('peek', { ...ask, recipe }, recipe);
  for (const notice of peeked.notices) tell('warning', notice, recipe);
  return peeked;
}

/** The first rows or the count of what a recipe, or the flags' steps, give. */
export function peekAtSteps(names: string[], flags: RecipeFlags & { raw: boolean }, ask: Peek): Promise<Peeked> {
  if (flags.raw && stepsOf(flags.steps).length > 0) throw new UsageError('--raw cannot be combined with steps.');
  if (flags.raw) throw notForRaw();
  return withRecipe(names, flags, (recipe) => peekAt(recipe, ask));
}
