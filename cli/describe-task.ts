import { withJob } from '../engine/run/batch/job.ts';
import { compileOnce, type Running } from '../engine/run/compile-once.ts';
import { withinMemory } from '../engine/run/memory.ts';
import { openSettler } from '../engine/run/settle.ts';
import type { Work } from '../engine/model/channel.ts';
import type { Profile } from '../engine/model/profile.ts';
import type { Recipe } from '../engine/model/recipe.ts';
import { namingStep } from '../engine/run/blame.ts';
import { describeSaved } from '../engine/view/profile/describe.ts';
import { prepareQuery } from '../engine/run/query.ts';
import { prepare, type ReadReport } from './read-task.ts';

async function describeQuery(query: Running, { signal, report }: Work<ReadReport>): Promise<Profile[]> {
  const { frame, notices } = await compileOnce(query);
  notices.forEach(report);
  const { save, dispose } = openSettler(signal);
  try {
    report('Describing');
    return await describeSaved(await save(await query.job.resolve(frame)), (fraction) =>
      report(`Describing ${Math.floor(100 * fraction)}%`),
    );
  } finally {
    await dispose();
  }
}

export async function describeRecipe(recipe: Recipe, work: Work<ReadReport>): Promise<Profile[]> {
  const query = await prepareQuery(recipe, (source) => prepare(source, work));
  const profiles = withJob({ signal: work.signal }, (job) => {
    const running = { ...query, job };
    return withinMemory(running, () => describeQuery(running, work)).finally(() => job.notices().forEach(work.report));
  });
  return namingStep(query, profiles);
}
