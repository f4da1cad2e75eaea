// A plan's result does not say which nulls are waiting for an answer, so the grid is told where to expect them.
import type { Frame } from '../../../polars/frame.ts';
import { keepsRowCount } from '../../../polars/plan-tree.ts';
import { schemaOf } from '../../../polars/run.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Step } from '../../../model/recipe.ts';
import type { Query } from '../../query.ts';

const codeOf = (step?: Step): string =>
  step?.kind === 'column' ? step.formula : step?.kind === 'polars' ? step.code : '';
const REORDERS = /\b(sort|reverse|sample|shuffle)\s*\(/;

/** Gives each `llm-waiting` the columns that its step makes, and those that later steps make from them. */
export async function withPendingColumns(
  notices: Problem[],
  { recipe: { steps }, table }: Query,
  stages: Map<number, Frame>,
): Promise<Problem[]> {
  async function placed(notice: Problem): Promise<Problem> {
    if (notice.kind !== 'llm-waiting' || notice.step === undefined) return notice;
    const columns = new Set<string>();
    let [before, inOrder] = [table.frame, true];
    for (const [index, frame] of stages) {
      const step = steps[index];
      if (index === notice.step || [...columns].some((name) => codeOf(step).includes(name))) {
        const old = new Set((await schemaOf(before)).map(({ name }) => name));
        for (const { name } of await schemaOf(frame)) if (!old.has(name)) columns.add(name);
        if (step?.kind === 'column') columns.add(step.name);
      }
      if (index >= notice.step)
        inOrder &&= step?.kind !== 'sort' && !REORDERS.test(codeOf(step)) && keepsRowCount(frame, before);
      before = frame;
    }
    return { ...notice, columns: [...columns], blank: inOrder ? notice.blank : undefined };
  }
  return Promise.all(notices.map(placed));
}
