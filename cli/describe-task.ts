import type { Work } from '../engine/model/channel.ts';
import type { Profile } from '../engine/model/profile.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { unstoredIn } from '../engine/run/copies.ts';
import { prepareQuery } from '../engine/run/query.ts';
import { withRunner } from '../engine/run/runner.ts';
import { valuesOf } from '../engine/run/stage.ts';
import { describeFrame, describeSaved } from '../engine/view/profile/describe.ts';
import { rereadable } from '../engine/view/view-rows.ts';
import { prepare, type ReadReport } from './read-task.ts';

export async function describeRecipe(recipe: Recipe, work: Work<ReadReport>): Promise<Profile[]> {
  const { signal, report } = work;
  const query = await prepareQuery(recipe, (source) => prepare(source, work));
  return withRunner(query, { signal, counts: true }, async (runner) => {
    report('Describing');
    const stage = await runner.stageOf({ stores: false });
    const frame = await rereadable(stage, runner).finally(() => runner.notices().forEach(report));
    // Columns too large for the cache are saved for the while, since each is read several times.
    const unstored = await unstoredIn(stage.rows, valuesOf(stage.columns), runner.space.store);
    const describe = unstored.length > 0 ? describeFrame : describeSaved;
    return describe(frame, (fraction) => report(`Describing ${Math.floor(100 * fraction)}%`));
  });
}
