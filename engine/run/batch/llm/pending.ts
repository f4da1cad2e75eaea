// A plan's result does not say which nulls are waiting for an answer, so the grid is told where to expect them.
import { isTextStep } from '../../../model/steps/basic.ts';
import type { Frame } from '../../../polars/frame.ts';
import { keepsRowCount } from '../../../polars/plan-tree.ts';
import { schemaOf } from '../../../polars/run.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Step } from '../../../model/recipe.ts';
import { factsOf } from '../../../steps/kinds/index.ts';
import { attributesIn, parse } from '../../../steps/parts/parsed.ts';
import type { Query } from '../../query.ts';

const REORDERING = ['sort', 'sort_by', 'reverse', 'sample', 'shuffle'];

/** A formula keeps the table's rows in place, but may still move the values of a column. */
const keepsOrder = (step: Step): boolean =>
  factsOf(step).rows === 'same' &&
  !(isTextStep(step) && attributesIn(parse(step)?.parts ?? []).some((name) => REORDERING.includes(name)));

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
      if (!step) continue;
      const { reads, writes = [] } = factsOf(step);
      if (index === notice.step || reads.some((name) => columns.has(name))) {
        const old = new Set((await schemaOf(before)).map(({ name }) => name));
        for (const { name } of await schemaOf(frame)) if (!old.has(name)) columns.add(name);
        for (const name of writes) columns.add(name);
      }
      if (index >= notice.step) inOrder &&= keepsOrder(step) && keepsRowCount(frame, before);
      before = frame;
    }
    return { ...notice, columns: [...columns], blank: inOrder ? notice.blank : undefined };
  }
  return Promise.all(notices.map(placed));
}
