import type { Peek, Peeked } from '../engine/model/peek.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { isRecipePath } from '../engine/formats/recipe-name.ts';
import type { Flags } from './flags.ts';
import { notForRaw, withInputs } from './inputs.ts';
import { tell } from './messages.ts';

let trusted = false;

export const TRUST_FLAGS: Flags<unknown> = {
  'trust-recipe': {
    help: 'Let RECIPE use the network, and files outside its folder',
    set: (_target: unknown, on: boolean) => void (trusted = on),
  },
};

/** What `FILE…` or `RECIPE [FILE…]` stands for. The reader flags in `flags` win over a saved recipe's own. */
export async function withRecipe<T>(names: string[], flags: Source, use: (recipe: Recipe) => Promise<T>): Promise<T> {
  const flagged = ({ source, ...rest }: Recipe): Promise<T> => {
    const { sheet = source.sheet, options } = flags;
    return use({ ...rest, source: { ...source, sheet, options: { ...source.options, ...options } } });
  };
  const [first = '', ...others] = names;
  if (!isRecipePath(first)) return withInputs(names, (files) => flagged({ source: { ...flags, files }, steps: [] }));
  const { readRecipe } = await import('../engine/formats/recipe-file.ts');
  const saved = await readRecipe(first);
  const { vetted } = await import('./trust.ts');
  if (others.length === 0) return flagged(await vetted(saved, first, trusted));
  const { onOtherFiles } = await import('../engine/formats/other-files.ts');
  return withInputs(others, async (files) =>
    flagged(await vetted(await onOtherFiles(saved, files), first, trusted, files)),
  );
}

/** The first rows or the count of what `RECIPE [FILE…]` gives. */
export function peekAtRecipe(names: string[], flags: Source, raw: boolean, ask: Peek): Promise<Peeked> {
  if (raw) throw notForRaw();
  return withRecipe(names, flags, async (recipe) => {
    const peeked = await (await import('./in-child.ts')).runInChild('peek', { ...ask, recipe }, recipe);
    for (const notice of peeked.notices) tell('warning', notice, recipe);
    return peeked;
  });
}
