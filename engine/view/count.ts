import { withinMemory } from '../run/memory.ts';
import { countIn, withJob } from '../run/batch/job.ts';
import { namingStep } from '../run/blame.ts';
import { compileQuery, type Query } from '../run/query.ts';

/** Polars computes only what the count depends on, and nothing is saved. */
export const countQuery = (query: Query): Promise<number> =>
  namingStep(
    query,
    withJob({}, (job) =>
      withinMemory({ ...query, job }, async () => countIn((await compileQuery(query, job)).frame, job)),
    ),
  );
