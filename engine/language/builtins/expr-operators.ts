import { binary, not, type Expr, type Operator as PlanOperator } from '../../polars/expr.ts';
import { holdsLists, onItems } from '../../polars/functions/list-arithmetic.ts';
import { mayMakeLists } from '../../polars/functions/names.ts';
import { negate, power } from '../../polars/operators.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Context } from '../context.ts';
import { behaviour, type Vocabulary } from '../registry.ts';
import { MIRRORED, type Operator } from '../syntax/tree.ts';

const OPERATORS: Partial<Record<Operator, PlanOperator>> = {
  '+': 'Plus',
  '-': 'Minus',
  '*': 'Multiply',
  '/': 'TrueDivide',
  '//': 'FloorDivide',
  '%': 'Modulus',
  '&': 'And',
  '|': 'Or',
  '^': 'Xor',
  '==': 'Eq',
  '!=': 'NotEq',
  '<': 'Lt',
  '<=': 'LtEq',
  '>': 'Gt',
  '>=': 'GtEq',
};

/** Lists take another plan, so their type must be known by now. If it is not, a rehearsal refuses them. */
async function arithmetic(left: Expr, operator: PlanOperator, right: Expr, cx: Context): Promise<Expr> {
  const operate = (first: Expr, second: Expr) => binary(first, operator, second);
  const fields = (cx.table && (await cx.schema(cx.table).catch(() => undefined))) ?? [];
  if (!fields.some(holdsLists) && !mayMakeLists(left) && !mayMakeLists(right)) return operate(left, right);
  const typed = async (expr: Expr) => ({ expr, dtype: await cx.dtypeOf(expr) });
  const [first, second] = [await typed(left), await typed(right)];
  return holdsLists(first) || holdsLists(second) ? onItems(first, second, operate) : operate(left, right);
}

export const exprOperators: Vocabulary = {
  name: 'operators',
  entries: {},
  behaviours: {
    Expr: behaviour<Expr>({
      async operate(self, given, value, flipped, cx) {
        // Python turns `1 < a` into `a > 1`, so the result is named after `a`.
        const mirrored = flipped ? MIRRORED[given] : undefined;
        const operator = OPERATORS[mirrored ?? given];
        if (!operator && given !== '**') return undefined;
        const other = await cx.toExpr(value, given === '**' && flipped ? 'column' : 'literal');
        const [left, right] = flipped && !mirrored ? [other, self] : [self, other];
        if (!operator) return power(left, right);
        return /^[-+*/%]/.test(given) ? arithmetic(left, operator, right, cx) : binary(left, operator, right);
      },
      unary: (self, operator) => (operator === '-' ? negate(self) : operator === '~' ? not(self) : self),
      truth: () => Promise.reject(new ProblemError({ kind: 'ambiguous-truth' })),
    }),
  },
};
