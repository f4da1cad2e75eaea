import type { Work } from '../engine/model/channel.ts';
import type { Profile } from '../engine/model/profile.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { prepareQuery } from '../engine/run/query.ts';
import { withRunner } from '../engine/run/runner.ts';
import { describeSaved } from '../engine/view/profile/describe.ts';
import { rereadable } from '../engine/view/view-rows.ts';
import { prepare, type ReadReport } from './read-task.ts';

export async function describeRecipe(recipe: Recipe, work: Work<ReadReport>): Promise<Profile[]> {
  const { signal, report } = work;
  const query = await prepareQuery(recipe, (source) => prepare(source, work));
  return withRunner(query, { signal, counts: true }, async (runner) => {
    report('Describing');
    const frame = await rereadable(await runner.stageOf({ stores: false }), runner).finally(() =>
      runner.notices().forEach(report),
    );
    return describeSaved(frame, (fraction) => report(`Describing ${Math.floor(100 * fraction)}%`));
  });
}
