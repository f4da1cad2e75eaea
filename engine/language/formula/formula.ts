import type { Expr } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { emptyLike, rehearse } from '../../polars/rehearse.ts';
import { placed } from '../faults.ts';
import { evaluate } from '../interpreter/evaluate.ts';
import type { Session } from '../interpreter/session.ts';
import type { Node } from '../syntax/tree.ts';
import { childrenOf } from '../syntax/walk.ts';
import { isExpr } from '../values.ts';
import { at } from '../terms/python.ts';
import { formulaScope } from './scope.ts';
import { Translator } from './translate.ts';

export interface Formula {
  expr: Expr;
  /** The same in Python Polars. */
  python: Node;
}

/** What Polars has against the smallest part of an expression that it refuses. */
async function faultIn(node: Node, empty: Frame, session: Session): Promise<unknown> {
  const value = await evaluate(node, formulaScope(session)).catch(() => null);
  const frame = isExpr(value) ? select(empty, [value]) : undefined;
  const fault: unknown =
    frame &&
    (await session
      .schema(frame)
      .then(() => session.finished(frame))
      .then(rehearse)
      .catch((error: unknown) => error));
  if (frame && !fault) return undefined;
  // Polars may refuse an argument alone that it takes in its place, as it does `pl.element()`.
  const inPlace =
    node.is === 'call' && node.callee.is === 'attribute' && /^(eval|agg|filter|with_fields)$/.test(node.callee.name);
  for (const child of inPlace ? [node.callee] : node.is === 'lambda' ? [] : childrenOf(node)) {
    const inner = await faultIn(child as Node, empty, session);
    if (inner) return inner;
  }
  return fault && placed(fault, node);
}

export async function compileFormula(
  formula: string,
  as: 'column' | 'filter',
  table: Frame,
  session: Session,
): Promise<Formula> {
  session.table = table;
  const term = await new Translator(formula, await session.schema(table), session).whole();
  const python = at(as === 'filter' ? term.condition : term.expr, term.node);
  const expr = await session.toExpr(await evaluate(python, formulaScope(session)));
  const fault = await faultIn(python, await emptyLike(await session.finished(table)), session);
  if (fault) throw fault;
  return { expr, python };
}
