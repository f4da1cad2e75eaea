// One call of a Python function, with a budget of its own.
import { getHeapStatistics } from 'node:v8';
import { placed } from '../../../language/faults.ts';
import { SeriesValue, type Value } from '../../../language/values.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { PythonFunction } from '../../../language/interpreter/python-function.ts';

const CALL_STEPS = 2_000_000;
const MOST_BYTES = 512 * 2 ** 20;

/** The memory is checked after this many rows, since one call can make 32 million characters. */
const WATCH_ROWS = 4;

const LIMITS = { steps: 'steps', size: 'memory', depth: 'depth', length: 'depth' } as const;

/** Why a call failed. What is not the function's fault is thrown on. */
export function causeOf(thrown: unknown): Problem {
  const error = placed(thrown, { from: 0, to: 0 });
  if (error instanceof RangeError) return { kind: 'function-limit', of: 'memory' };
  if (!(error instanceof ProblemError)) throw error;
  const problem = thrown instanceof ProblemError ? thrown.problem : { ...error.problem, span: undefined };
  return problem.kind === 'over-budget'
    ? { kind: 'function-limit', of: LIMITS[problem.of], span: problem.span }
    : problem;
}

export async function callOnce({ callee, session }: PythonFunction, given: Value): Promise<Value> {
  const before = session.allow(CALL_STEPS);
  try {
    return await session.call(callee, [given]);
  } finally {
    session.allow(before);
  }
}

/** A series stands for the list of its values. */
export const asCell = async (result: Value, { session }: PythonFunction): Promise<Value> =>
  result instanceof SeriesValue ? [...(await session.iterate(result))] : result;

/** The step budget bounds only one call. This gives a check on the memory that builds up over many calls. */
export function memoryWatch(): (row: number) => void {
  const start = getHeapStatistics();
  const most = start.used_heap_size + Math.min(MOST_BYTES, start.total_available_size / 2);
  return (row) => {
    if (row % WATCH_ROWS === 0 && getHeapStatistics().used_heap_size > most)
      throw new ProblemError({ kind: 'function-limit', of: 'memory' });
  };
}
