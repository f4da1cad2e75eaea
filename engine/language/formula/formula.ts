import type { Expr } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { schemaOf } from '../../polars/run.ts';
import { placed } from '../faults.ts';
import { evaluate } from '../run/evaluate.ts';
import { Scope } from '../run/scope.ts';
import type { Session } from '../run/session.ts';
import type { Node } from '../syntax/tree.ts';
import { childrenOf } from '../syntax/walk.ts';
import { isExpr } from '../values.ts';
import { at } from './python.ts';
import { Translator } from './translate.ts';

export interface Formula {
  expr: Expr;
  /** The same in Python Polars. */
  python: Node;
}

/** Throws what Polars has against the smallest part that it refuses, if there is one. */
async function check(node: Node, table: Frame, session: Session): Promise<void> {
  const value = await evaluate(node, new Scope(session)).catch(() => null);
  const error: unknown = isExpr(value)
    ? await schemaOf(select(table, [value])).then(
        () => undefined,
        (error: unknown) => error,
      )
    : null;
  if (error === undefined) return;
  // Polars may refuse an argument alone that it takes in its place, as it does `pl.element()`.
  const inPlace =
    node.is === 'call' && node.callee.is === 'attribute' && /^(eval|agg|filter|with_fields)$/.test(node.callee.name);
  for (const child of inPlace ? [node.callee] : childrenOf(node)) await check(child as Node, table, session);
  if (error) throw placed(error, node);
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
  const expr = await session.toExpr(await evaluate(python, new Scope(session)));
  if (term.dtype === undefined) await check(python, table, session);
  return { expr, python };
}
