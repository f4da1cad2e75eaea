// A plan knows no steps, so a fault in the data is traced by running the recipe up to each step in turn.
import { factsOf } from '../steps/kinds/index.ts';
import { withinMemory } from './memory.ts';
import { failsAs } from '../language/faults.ts';
import { col } from '../polars/expr.ts';
import { select, slice, type Frame } from '../polars/frame.ts';
import { runThrough, tryOut } from '../polars/rehearse.ts';
import { ProblemError, type Problem } from '../model/problem.ts';
import type { Step } from '../model/recipe.ts';
import { collectCells } from '../polars/cells.ts';
import { TYPES } from '../steps/parts/convert.ts';
import { clipped } from '../steps/parts/words.ts';
import { polarsWording } from '../model/problems/polars.ts';
import { withJob, type Job } from './batch/job.ts';
import { compileQuery, type Query } from './query.ts';

/** A stage's plan knows a column by the key of its values, which a message must not show. */
const namesKey = ({ message }: ProblemError): boolean => /\b[0-9a-f]{24}\b/.test(message);

/** The error of a `trial` run of the plain plan, if it is the same fault. */
async function faultIn(trial: Promise<unknown>, error: ProblemError): Promise<ProblemError | undefined> {
  if (!namesKey(error)) return (await failsAs(error, trial)) ? error : undefined;
  const fault = await trial.then(undefined, (thrown: unknown) => thrown);
  return fault instanceof ProblemError && fault.problem.kind === error.problem.kind ? fault : undefined;
}

/**
 * A better message for a failed conversion. Polars quotes a half-converted cell without its row, and gives advice about
 * code.
 */
async function failedCells(query: Query, index: number, job: Job): Promise<Problem | undefined> {
  const step = query.recipe.steps[index];
  if (step?.kind !== 'change_type' && step?.kind !== 'extract') return undefined;
  const steps: Step[] = [...query.recipe.steps.slice(0, index), { kind: 'probe', for: 'misfits', step }];
  const { frame } = await compileQuery({ ...query, recipe: { ...query.recipe, steps } }, job);
  const [[name, value, row, , cells] = []] = await collectCells(await job.resolve(slice(frame, 0, 1)));
  if (typeof name !== 'string') return undefined;
  const to = step.kind === 'change_type' ? TYPES[step.to].toLowerCase() : undefined;
  return { kind: 'failed-cells', name, value: clipped(value ?? ''), row: Number(row), cells: Number(cells), to };
}

async function withItsStep(error: ProblemError, query: Query, job: Job): Promise<ProblemError> {
  const { stages } = await compileQuery(query, job);
  // Most faults show in the first rows, which spares a whole pass for each sound step.
  for (const run of [tryOut, (frame: Frame) => job.resolve(frame).then(runThrough)]) {
    for (const [index, frame] of stages) {
      const step = query.recipe.steps[index];
      if (step?.kind === 'sort' || step?.kind === 'select' || step?.kind === 'layout') continue;
      const { rows, writes = [] } = step ? factsOf(step) : {};
      const fault = await faultIn(
        run(rows === 'same' && writes.length > 0 ? select(frame, writes.map(col)) : frame),
        error,
      );
      if (!fault) continue;
      return (
        (await faultIn(run(query.table.frame), error)) ??
        new ProblemError({ ...((await failedCells(query, index, job)) ?? fault.problem), step: index })
      );
    }
  }
  return error;
}

/**
 * Waits for work that runs a query, and finds the step to blame for a fault in the data. The trial runs for that ask no
 * model.
 */
export async function namingStep<T>(query: Query, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    if (error.problem.step !== undefined || !(error.problem.kind in polarsWording)) throw error;
    throw await withinMemory(() => withJob({}, (job) => withItsStep(error, query, job))).catch(() => error);
  }
}
