import type { CompiledSteps } from '../steps/compile.ts';
import { compileQuery, type Query } from './query.ts';

const compiled = new WeakMap<Query, Promise<CompiledSteps>>();

/** Some steps, such as a pivot, must read the whole table to compile, so the parts of a job share one compilation. */
export function compileOnce(query: Query): Promise<CompiledSteps> {
  const result = compiled.get(query) ?? compileQuery(query);
  compiled.set(query, result);
  return result;
}
