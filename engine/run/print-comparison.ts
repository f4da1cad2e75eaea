// A comparison's code depends on how both files write numbers and dates, which a plan's types do not tell.
import type { Column } from '../model/column.ts';
import type { Step, StepOf } from '../model/recipe.ts';
import { pythonOf } from '../steps/kinds/index.ts';
import type { Query } from './query.ts';
import { withRunner } from './runner.ts';
import { columnsOf } from './source-stage.ts';

const columnsAfter = (query: Query): Promise<Column[]> =>
  withRunner(query, { describes: true }, async (runner) =>
    columnsOf(await runner.stageOf({ stores: false }), query.table),
  );

/** `before` is the query up to the step. */
export async function printableComparison(step: StepOf<'compare'>, before: Query): Promise<Step> {
  const other = before.others.get(step.table);
  const tables = new Map(other ? [[step.table, await columnsAfter(other)]] : []);
  return pythonOf(step, { columns: await columnsAfter(before), tables });
}
