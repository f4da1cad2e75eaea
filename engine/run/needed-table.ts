// A remote source's table with only the row groups and columns that some steps need. Its other columns are blank.
import { RemoteParquet } from '../formats/remote/parts.ts';
import type { Preparation, Table } from '../formats/table.ts';
import { ProblemError, problemOf } from '../model/problem.ts';
import type { Recipe } from '../model/recipe.ts';
import { demandOf, operationsOver, type Demand } from '../polars/analysis/demand.ts';
import type { Operation } from '../polars/analysis/operation.ts';
import { compileStep } from '../steps/compile.ts';
import { withJob } from './batch/job.ts';

/** Undefined where a step cannot be compiled, as it then cannot be with the rows either. */
function demandOn({ frame: source, columns }: Table, { steps, functions }: Recipe, signal: AbortSignal) {
  return withJob({ signal }, async (job): Promise<Demand | undefined> => {
    let [frame, operations]: [typeof source, Operation[]] = [source, []];
    for (const [index, step] of steps.entries()) {
      const compiled = await compileStep(step, index, frame, new Map(), job, functions, columns).catch(
        (error: unknown) => (error instanceof ProblemError ? undefined : Promise.reject(error)),
      );
      if (!compiled) return undefined;
      // The clock will show another time when the step is run.
      const own = job.hasReadClock ? undefined : await operationsOver(frame, compiled.frame);
      if (!own) break;
      [frame, operations] = [compiled.frame, [...own, ...operations]];
    }
    return demandOf(
      operations,
      columns.map(({ name }) => name),
    );
  });
}

/** `lead` is from `leadOf`. Null means that the whole source is to be read, which also tells best what is wrong with it. */
export async function prepareNeeded(lead: Recipe, work: Preparation): Promise<Table | null> {
  try {
    const remote = await RemoteParquet.open(lead.source, work.signal);
    if (!remote) return null;
    const outline = await remote.outline(work);
    const demand = await demandOn(outline, lead, work.signal);
    return (demand ? await remote.tableFor(demand, outline.columns, work) : outline) ?? null;
  } catch (error) {
    work.signal.throwIfAborted();
    if (/^(remote-|cache-)/.test(problemOf(error).kind)) throw error;
    return null;
  }
}
