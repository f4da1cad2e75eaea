import type { Work } from '../engine/model/channel.ts';
import type { Profile } from '../engine/model/profile.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { refuseLostEdits } from '../engine/run/place-edits.ts';
import { prepareQuery } from '../engine/run/query.ts';
import { withRunner } from '../engine/run/runner.ts';
import { describeStage } from '../engine/view/profile/of-stage.ts';
import { prepare, type ReadReport } from './read-task.ts';

export async function describeRecipe(recipe: Recipe, work: Work<ReadReport>): Promise<Profile[]> {
  const { signal, report } = work;
  const query = await prepareQuery(recipe, (source, lead) => prepare(source, work, undefined, lead), 'result');
  return withRunner(query, { signal, counts: true }, async (runner) => {
    refuseLostEdits(runner.notices());
    report('Describing');
    await runner.checkJoins();
    const stage = await runner.stageOf({ stores: false });
    const progress = (fraction: number) => report(`Describing ${Math.floor(100 * fraction)}%`);
    return describeStage(stage, runner, progress).finally(() => runner.notices().forEach(report));
  });
}
