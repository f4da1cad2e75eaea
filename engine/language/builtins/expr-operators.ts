import type { DType } from '../../polars/dtype.ts';
import { binary, not, type Expr, type Operator as PlanOperator } from '../../polars/expr.ts';
import { negate, power } from '../../polars/operators.ts';
import { ProblemError } from '../../protocol/problem.ts';
import type { Context } from '../context.ts';
import { unsupported } from '../faults.ts';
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

const isList = (dtype?: DType) => typeof dtype === 'object' && ('List' in dtype || 'Array' in dtype);

/** Arithmetic on lists would abort the whole process. */
async function refuseLists(operands: Expr[], cx: Context): Promise<void> {
  const fields = (cx.table && (await cx.schema(cx.table).catch(() => undefined))) ?? [];
  if (!fields.some(({ dtype }) => isList(dtype))) return;
  for (const operand of operands) {
    if (isList(await cx.dtypeOf(operand)))
      throw unsupported('Arithmetic on a list', 'Use list.eval(pl.element() * 2), or explode it.');
  }
}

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
        if (/^[-+*/%]/.test(given)) await refuseLists([left, right], cx);
        return operator ? binary(left, operator, right) : power(left, right);
      },
      unary: (self, operator) => (operator === '-' ? negate(self) : operator === '~' ? not(self) : self),
      truth: () => Promise.reject(new ProblemError({ kind: 'ambiguous-truth' })),
    }),
  },
};
