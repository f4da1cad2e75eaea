// How the engine has read each source. It enters a recipe only when that is saved or meets another file, since a source
// whose options change is read again.
import { tablesReadBy } from '../../engine/model/other-files.ts';
import { withRemembered } from '../../engine/model/recipe-files.ts';
import type { Handle, Recipe, Source } from '../../engine/model/recipe.ts';
import { addedTo, withoutTypes, type Learnt, type Remembered } from '../../engine/model/remembered.ts';
import { withoutIdleTables } from '../../engine/steps/kinds/index.ts';
import { askEngine } from '../link/engine.ts';

const bySource = new WeakMap<Source<Handle>, Remembered>();

/** Goes up whenever a source has been read for the first time. */
export const learning = $state({ sources: 0 });

export function learn(recipe: Recipe<Handle>, learnt: Learnt): void {
  for (const [at, { source }] of tablesReadBy(withoutIdleTables(recipe)).entries()) {
    const read = learnt[at];
    if (!read || bySource.has(source)) continue;
    bySource.set(source, read);
    learning.sources++;
  }
}

/** Waits until the recipe's sources have been read. */
export async function learnNow(whole: Recipe<Handle>, signal: AbortSignal): Promise<void> {
  const recipe = withoutIdleTables(whole);
  if (tablesReadBy(recipe).every(({ source }) => bySource.has(source))) return;
  const ask = { recipe: { ...recipe, steps: [] }, rows: 0, learns: true };
  learn(recipe, (await askEngine('peek', ask, { signal })).learnt ?? []);
}

/** For saving: the recipe, remembering its tables as they are read now. */
export const asReadNow = (recipe: Recipe<Handle>): Recipe<Handle> =>
  withRemembered(recipe, (source) => bySource.get(source) ?? source.options.remembered);

/** For the next file: the recipe with what it remembered, and whatever else its files have shown since. */
export const remembering = (recipe: Recipe<Handle>): Recipe<Handle> =>
  withRemembered(recipe, (source) => {
    const [first, later] = [source.options.remembered, bySource.get(source)];
    return first && later ? addedTo(first, later) : (first ?? later);
  });

/** For a table that no step depends on. Its types may change, but a notation that would be misread is kept. */
export const rememberingNotation = (recipe: Recipe<Handle>): Recipe<Handle> =>
  withRemembered(recipe, (source) => {
    const read = bySource.get(source);
    if (!read) return source.options.remembered;
    const matters = [read, ...read.columns].some(({ mark, order }) => mark === ',' || order);
    return matters ? withoutTypes(read) : undefined;
  });
