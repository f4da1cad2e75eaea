import { lastValue } from '../language/interpreter/execute.ts';
import { Scope } from '../language/interpreter/scope.ts';
import { Session } from '../language/interpreter/session.ts';
import { parseScript } from '../language/syntax/parse.ts';
import type { DType } from '../model/dtype.ts';
import { totalCode, type Total } from '../model/total-code.ts';
import type { Expr } from '../polars/expr.ts';

/** The sum or the mean of a column, by the same code as in steps and formulas. */
export async function totalOf(total: Total, values: Expr, dtype: DType): Promise<Expr> {
  const scope = new Scope(new Session());
  scope.set('values', values);
  return scope.session.toExpr(await lastValue(parseScript(totalCode(total, [{ code: 'values', dtype }])), scope));
}
