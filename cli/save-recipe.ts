import { resolve } from 'node:path';
import { Approvals } from '../engine/formats/recipe-approvals.ts';
import { writeRecipe } from '../engine/formats/recipe-file.ts';
import { tablesReadBy } from '../engine/model/other-files.ts';
import { withRemembered } from '../engine/model/recipe-files.ts';
import { withoutIdleTables } from '../engine/steps/kinds/index.ts';
import { isUrl } from '../engine/store/remote/address.ts';
import { checkTarget } from '../engine/store/safe-write.ts';
import { UsageError } from './flags.ts';
import { isStream } from './inputs.ts';
import { peekAt, withRecipe, type RecipeFlags } from './recipes.ts';
import type { Output } from './write-flags.ts';

/** `export -o NAME.skim`: checks the steps against the source, and saves both in place of the rows. */
export async function saveRecipe(
  names: string[],
  flags: RecipeFlags,
  output: Output & { path: string },
): Promise<void> {
  if (isUrl(output.path)) throw new UsageError('A recipe is saved as a file on this machine, not at a URL.');
  if (Object.keys(output.options).length > 0)
    throw new UsageError('A recipe holds no write options. Give them when you export the recipe.');
  for (const name of names) {
    if (await isStream(name)) throw new UsageError('A recipe needs a file to read, not standard input or a pipe.');
  }
  const path = resolve(output.path);
  await checkTarget({ path, overwrite: output.overwrite ?? false }, 'file');
  await withRecipe(names, flags, async (recipe) => {
    const { learnt = [] } = await peekAt(recipe, { rows: 0, learns: true });
    const read = new Map(tablesReadBy(withoutIdleTables(recipe)).map(({ source }, at) => [source, learnt[at]]));
    await writeRecipe(
      path,
      withRemembered(recipe, (source) => (read.has(source) ? read.get(source) : source.options.remembered)),
    );
    await new Approvals().addSaved(path);
  });
}
