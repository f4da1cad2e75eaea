import { ProblemError, type Span } from '../model/problem.ts';
import { typeOf, type Value } from './values.ts';

/** One of Python's own exceptions, which `except` can catch by name. */
export const raised = (exception: string, detail: string): ProblemError =>
  new ProblemError({ kind: 'raised', exception, detail });

export const unsupported = (what: string, instead?: string): ProblemError =>
  new ProblemError({ kind: 'unsupported', what, instead });

export const wrongType = (value: Value, cannot: string): ProblemError =>
  new ProblemError({ kind: 'wrong-type', type: typeOf(value), cannot });

/** The same error with this span, unless it has a span already. */
export function placed(error: unknown, { from, to }: Span): unknown {
  const span = { from, to };
  if (error instanceof ProblemError) return error.problem.span ? error : new ProblemError({ ...error.problem, span });
  const overflowed = error instanceof RangeError && /call stack/i.test(error.message);
  return overflowed ? new ProblemError({ kind: 'over-budget', of: 'depth', span }) : error;
}

/**
 * Whether `trial` fails with the same problem. Messages may differ, since the values that they quote depend on the rows
 * reached.
 */
export const failsAs = ({ message, problem }: ProblemError, trial: Promise<unknown>): Promise<boolean> =>
  trial.then(
    () => false,
    (fault: unknown) =>
      fault instanceof ProblemError &&
      (fault.message === message ||
        (fault.problem.kind === problem.kind &&
          fault.problem.column === problem.column &&
          problem.kind !== 'engine-refused')),
  );
