import type { CompiledSteps } from '../steps/compile.ts';
import type { Job } from './batch/job.ts';
import { compileQuery, type Query } from './query.ts';

/** A query in the job that runs it. */
export type Running = Query & { job: Job };

const compiled = new WeakMap<Running, Promise<CompiledSteps>>();

/** Some steps, such as a pivot, must read the whole table to compile, so the parts of a job share one compilation. */
export function compileOnce(query: Running): Promise<CompiledSteps> {
  const result = compiled.get(query) ?? compileQuery(query, query.job);
  compiled.set(query, result);
  return result;
}
