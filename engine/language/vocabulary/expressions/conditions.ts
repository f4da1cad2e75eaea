import { lit, type Expr } from '../../../polars/expr.ts';
import { choose } from '../../../polars/functions/algebra.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { PyObject } from '../../values.ts';
import { conjunction, predicates } from './params.ts';

type Branch = readonly [test: Expr, result: Expr];

/** A condition that waits for its `then`. */
class When extends PyObject {
  readonly type = 'When';
  constructor(
    readonly earlier: readonly Branch[],
    readonly test: Expr,
  ) {
    super();
  }
}

class Then extends PyObject {
  readonly type = 'Then';
  override readonly base = 'Expr';
  constructor(readonly branches: readonly Branch[]) {
    super();
  }
}

const finish = ({ branches }: Then, otherwise: Expr): Expr =>
  branches.reduceRight((rest, [test, result]) => choose(test, result, rest), otherwise);

export const conditions: Vocabulary = {
  name: 'conditions',
  entries: {
    pl: {
      when: defineFunction({
        help: 'Starts a choice between values; every condition given must hold.',
        example: 'pl.when(pl.col("price") > 5, paid=True).then("price")',
        params: predicates,
        lower: (args) => new When([], conjunction(args)),
      }),
    },
    When: {
      then: definer<When>()({
        help: 'The value where the condition holds. Plain text names a column.',
        example: 'pl.when("paid").then(pl.lit("yes"))',
        params: { statement: p.expr },
        lower: ({ earlier, test }, { statement }) => new Then([...earlier, [test, statement]]),
      }),
    },
    Then: {
      when: definer<Then>()({
        help: 'A further condition, for the rows that no earlier one took.',
        example: 'pl.when("paid").then(0).when(pl.col("price") > 5).then(1)',
        params: predicates,
        lower: ({ branches }, args) => new When(branches, conjunction(args)),
      }),
      otherwise: definer<Then>()({
        help: 'The value where no condition holds. Without it, that is null.',
        example: 'pl.when("paid").then(0).otherwise("price")',
        params: { statement: p.expr },
        lower: (self, { statement }) => finish(self, statement),
      }),
    },
  },
  behaviours: {
    Then: behaviour<Then>({ toExpr: (self) => finish(self, lit(null)) }),
    When: behaviour({ toExpr: () => Promise.reject(raised('TypeError', 'A when(…) needs a .then(…) after it.')) }),
  },
};
