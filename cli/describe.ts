import type { Source } from '../engine/model/recipe.ts';
import { defineCommand } from './command.ts';
import { flagsFor, within } from './flags.ts';
import { HEAD_FORMATS, type HeadFormat } from './print-head.ts';
import { READ_FLAGS } from './read-flags.ts';
import { RECIPE_FLAGS, withRecipe } from './recipes.ts';
import { noSteps, STEP_GROUP, type TypedSteps } from './step-flags.ts';
import { print } from './terminal.ts';
import { oneOf } from './values.ts';

interface Settings {
  source: Source;
  steps: TypedSteps;
  format: HeadFormat;
}

export const describe = defineCommand<Settings>({
  usage: 'describe FILE|RECIPE',
  summary: "Print each column's count, nulls, distinct values, range, quartiles, mean and deviation",
  examples: ['skimsheet describe orders.csv', 'skimsheet describe monthly.skim --format json'],
  groups: {
    Options: { format: flagsFor<Settings>().field('format', 'FORMAT', oneOf(HEAD_FORMATS), 'table, csv or json') },
    ...STEP_GROUP,
    Reading: { ...within(({ source }: Settings) => source, READ_FLAGS), ...RECIPE_FLAGS },
  },
  defaults: () => ({ source: { files: [], options: {} }, steps: noSteps(), format: 'table' }),
  run: (names, settings) =>
    withRecipe(names, settings, async (recipe) => {
      const [{ runInChild }, { formatProfiles }] = await Promise.all([
        import('./in-child.ts'),
        import('./print-profiles.ts'),
      ]);
      await print(await formatProfiles(await runInChild('describe', { recipe }, recipe), settings.format));
    }),
});
