// Refuses a formula whose selector would take a pivot's totals for values, since a sum would then count everything twice.
import { ProblemError } from '../../model/problem.ts';
import type { Expr } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { selectorsIn } from '../../polars/plan-tree.ts';
import { schemaOf } from '../../polars/run.ts';
import { exactName } from '../parts/spell.ts';

export async function refusePickedTotals({ expr }: Expr, table: Frame, totals: readonly string[]): Promise<void> {
  if (totals.length === 0) return;
  for (const selector of selectorsIn(expr)) {
    const picked = await schemaOf(select(table, [{ expr: selector }]));
    const total = picked.find(({ name }) => totals.includes(name))?.name;
    if (total === undefined) continue;
    const advice = `This formula also takes the pivot’s “${total}” column. Name the columns, or add .exclude(${exactName(total)}) to the selector.`;
    throw new ProblemError({ kind: 'incomplete-step', advice });
  }
}
