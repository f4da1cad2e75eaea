import { isRecipePath } from '../engine/formats/recipe-name.ts';
import type { Recipe, Source } from '../engine/model/recipe.ts';
import { fileName } from '../engine/store/remote/address.ts';
import { defineCommand } from './command.ts';
import { within } from './flags.ts';
import { LLM_GROUP } from './llm.ts';
import { READ_FLAGS } from './read-flags.ts';
import { RECIPE_FLAGS, withRecipe } from './recipes.ts';
import { noSteps, STEP_GROUP, stepsOf, type TypedSteps } from './step-flags.ts';
import { targetAt } from './storage.ts';
import { WRITE_FLAGS, type Output } from './write-flags.ts';

interface Settings {
  source: Source;
  output: Output;
  steps: TypedSteps;
}

export async function exportRecipe(recipe: Recipe, { output, steps }: Omit<Settings, 'source'>): Promise<void> {
  const { runInChild } = await import('./in-child.ts');
  output.llm &&= { ...output.llm, typed: stepsOf(steps) };
  output.path &&= await targetAt(output.path);
  if (output.options.format === undefined && /\.py$/i.test(fileName(output.path ?? ''))) output.script ??= 'python';
  await runInChild('export', { recipe, output }, recipe);
}

export const exportCommand = defineCommand<Settings>({
  usage: 'export FILE|RECIPE',
  summary: 'Add columns, filter, sort, select, and write the result',
  examples: [
    `skimsheet export orders.csv --with 'total = qty * price' --filter 'total > 100' -o large.csv`,
    'skimsheet export orders.xlsx --sort day:desc --select day,qty -o orders.parquet',
    `skimsheet export orders.csv --step 'df.unique("id")' --limit 100 -o monthly.skim`,
    'skimsheet export monthly.skim february.csv -o report.xlsx',
  ],
  groups: {
    ...STEP_GROUP,
    Writing: within(({ output }: Settings) => output, WRITE_FLAGS),
    'LLM columns': within(({ output }: Settings) => output, LLM_GROUP),
    Reading: { ...within(({ source }: Settings) => source, READ_FLAGS), ...RECIPE_FLAGS },
  },
  defaults: () => ({
    source: { files: [], options: {} },
    output: { options: {} },
    steps: noSteps(),
  }),
  async run(names, settings) {
    const { path = '', script, options } = settings.output;
    if (!script && options.format === undefined && isRecipePath(fileName(path)))
      return (await import('./save-recipe.ts')).saveRecipe(names, settings, { ...settings.output, path });
    return withRecipe(names, settings, (recipe) => exportRecipe(recipe, settings));
  },
});
