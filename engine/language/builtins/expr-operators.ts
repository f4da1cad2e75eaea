import { binary, not, type Expr, type Operator as PlanOperator } from '../../polars/expr.ts';
import { negate, power } from '../../polars/operators.ts';
import { ProblemError } from '../../protocol/problem.ts';
import { behaviour, type Vocabulary } from '../registry.ts';
import type { Operator } from '../syntax/tree.ts';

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

/** Python turns `1 < a` into `a > 1`, so the result is named after `a`. */
const MIRRORED: Partial<Record<Operator, Operator>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export const exprOperators: Vocabulary = {
  name: 'operators',
  entries: {},
  behaviours: {
    Expr: behaviour<Expr>({
      async operate(self, given, value, flipped, cx) {
        const mirrored = flipped ? MIRRORED[given] : undefined;
        const operator = OPERATORS[mirrored ?? given];
        if (!operator && given !== '**') return undefined;
        const other = await cx.toExpr(value, given === '**' && flipped ? 'column' : 'literal');
        const [left, right] = flipped && !mirrored ? [other, self] : [self, other];
        return operator ? binary(left, operator, right) : power(left, right);
      },
      unary: (self, operator) => (operator === '-' ? negate(self) : operator === '~' ? not(self) : self),
      truth: () => Promise.reject(new ProblemError({ kind: 'ambiguous-truth' })),
    }),
  },
};
