// A result does not say which of its nulls are waiting for a model's answer, so the grid is told where to expect them.
import type { Problem } from '../model/problem.ts';
import { callsIn } from '../polars/analysis/formula.ts';
import type { Stage, Values } from '../run/stage.ts';

function hasCallOf(step: number, values: Values): boolean {
  if (values.kind !== 'formula') return false;
  return (
    callsIn(values.formula).some((call) => call.step === step) || values.inputs.some((input) => hasCallOf(step, input))
  );
}

/**
 * Adds to each `llm-waiting` notice the columns that depend on its step's calls. Its row numbers are dropped for the
 * `early` steps, whose calls were made before a later step filtered or reordered the rows.
 */
export function withPendingColumns(
  notices: Problem[],
  stage: Stage,
  early: ReadonlySet<number | undefined>,
): Problem[] {
  return notices.map((notice) => {
    const { step } = notice;
    if (notice.kind !== 'llm-waiting' || step === undefined) return notice;
    const columns = stage.columns.filter(({ values }) => hasCallOf(step, values)).map(({ name }) => name);
    return { ...notice, columns, blank: early.has(step) ? undefined : notice.blank };
  });
}
