// A plan knows no steps, so a fault in the data is traced by running the recipe up to each step in turn.
import { factsOf } from '../steps/kinds/index.ts';
import { withinMemory } from './memory.ts';
import { failsAs } from '../language/faults.ts';
import { col } from '../polars/expr.ts';
import { select, type Frame } from '../polars/frame.ts';
import { runThrough, tryOut } from '../polars/rehearse.ts';
import { ProblemError } from '../model/problem.ts';
import { polarsWording } from '../model/problems/polars.ts';
import { withJob, type Job } from './batch/job.ts';
import { compileQuery, type Query } from './query.ts';

async function brokenStep(error: ProblemError, query: Query, job: Job): Promise<number | undefined> {
  const { stages } = await compileQuery(query, job);
  // Most faults show in the first rows, which spares a whole pass for each sound step.
  for (const run of [tryOut, (frame: Frame) => job.resolve(frame).then(runThrough)]) {
    const fails = (frame: Frame) => failsAs(error, run(frame));
    for (const [index, frame] of stages) {
      const step = query.recipe.steps[index];
      if (step?.kind === 'sort' || step?.kind === 'select') continue;
      const { rows, writes = [] } = step ? factsOf(step) : {};
      if (!(await fails(rows === 'same' && writes.length > 0 ? select(frame, writes.map(col)) : frame))) continue;
      return (await fails(query.table.frame)) ? undefined : index;
    }
  }
  return undefined;
}

/** Waits for work that runs a query, and gives a fault in the data its step. */
export async function namingStep<T>(query: Query | Frame, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if ('plan' in query || !(error instanceof ProblemError)) throw error;
    if (error.problem.step !== undefined || !(error.problem.kind in polarsWording)) throw error;
    const step = await withinMemory(undefined, () => withJob({}, (job) => brokenStep(error, query, job))).catch(
      () => undefined,
    );
    throw step === undefined ? error : new ProblemError({ ...error.problem, step });
  }
}
