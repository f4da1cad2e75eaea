import type { Problem } from '../../model/problem.ts';
import type { BatchRun } from './function.ts';

export type OnError = 'raise' | 'null';

/** `given` spells the function's arguments, and is asked only for the message. */
export type Fail = (at: number, cause: Problem, given: () => string) => null;

/** Every further row would likely meet the same limit, and take as long to. */
const isLimit = ({ kind }: Problem) => kind === 'function-limit';

/** What to do about a row that fails: stop there, or give null and count it. */
export function onFailure(name: string, choice: OnError, run: BatchRun): Fail {
  let [rows, first] = [0, undefined as { row?: number; cause: Problem } | undefined];
  return (at, cause, given) => {
    if (choice === 'raise' || isLimit(cause)) throw run.failure(at, cause, given());
    first ??= { row: run.rowOf(at), cause };
    run.notice({ kind: 'rows-failed', name, rows: ++rows, ...first });
    return null;
  };
}
