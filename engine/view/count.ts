import { withinMemory } from '../run/memory.ts';
import { countRows } from '../polars/run.ts';
import { namingStep } from '../run/blame.ts';
import { compileQuery, type Query } from '../run/query.ts';

/** Polars computes only what the count depends on, and nothing is saved. */
export const countQuery = (query: Query): Promise<number> =>
  namingStep(
    query,
    withinMemory(query, async () => countRows((await compileQuery(query)).frame)),
  );
