// Operators as methods, and conversions.
import { not } from '../../../polars/expr.ts';
import { differs, same } from '../../../polars/functions/algebra.ts';
import { hash, physical, reinterpret } from '../../../polars/functions/numbers.ts';
import { castTo } from '../../../polars/functions/type-exprs.ts';
import { negate } from '../../../polars/operators.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import type { Operator } from '../../syntax/tree.ts';
import type { Value } from '../../values.ts';
import { plain, refusing } from './entries.ts';
import { no, yes } from './params.ts';
import { typeExpr } from './type-exprs.ts';

const spelt = (operator: Operator, example: string): Entry =>
  define({
    help: `The same as \`${operator}\`.`,
    example,
    params: { other: p.literal },
    lower: (self, { other }, cx) => cx.operate(self, operator, other),
  });

const chained = (operator: Operator, example: string): Entry =>
  define({
    help: `The same as \`${operator}\`, for any number of operands.`,
    example,
    params: { others: p.rest(p.list(p.literal)) },
    async lower(self, { others }, cx) {
      let result: Value = self;
      for (const other of others) result = await cx.operate(result, operator, other);
      return result;
    },
  });

const laterSeed = p.count.orNone();

export const operators: Vocabulary = {
  name: 'operator-methods',
  entries: {
    Expr: {
      add: spelt('+', 'qty.add(1)'),
      sub: spelt('-', 'price.sub(qty)'),
      mul: spelt('*', 'qty.mul(price)'),
      truediv: spelt('/', 'qty.truediv(2)'),
      floordiv: spelt('//', 'qty.floordiv(2)'),
      mod: spelt('%', 'qty.mod(2)'),
      eq: spelt('==', 'qty.eq(2)'),
      ne: spelt('!=', 'qty.ne(2)'),
      lt: spelt('<', 'qty.lt(3)'),
      le: spelt('<=', 'qty.le(3)'),
      gt: spelt('>', 'qty.gt(3)'),
      ge: spelt('>=', 'qty.ge(3)'),
      xor: spelt('^', 'paid.xor(price > 5)'),
      and_: chained('&', 'paid.and_(price > 5, qty > 1)'),
      or_: chained('|', 'paid.or_(price > 5)'),
      not_: plain('Swaps true and false.', 'paid.not_()', not, 'is_not'),
      neg: plain('Changes the sign.', 'price.neg()', negate),
      pow: define({
        help: 'Raises to a power.',
        example: 'qty.pow(2)',
        params: { exponent: p.expr },
        lower: (self, { exponent }, cx) => cx.operate(self, '**', exponent),
      }),
      eq_missing: define({
        help: 'Like `==`, but a missing value equals another.',
        example: 'qty.eq_missing(None)',
        params: { other: p.literal },
        lower: (self, { other }) => same(self, other),
      }),
      ne_missing: define({
        help: 'Like `!=`, but a missing value differs from all but another.',
        example: 'qty.ne_missing(2)',
        params: { other: p.literal },
        lower: (self, { other }) => differs(self, other),
      }),
      pipe: define({
        help: 'Calls a function with this expression as its first argument.',
        example: 'price.pipe(lambda value, by: value * by, by=2)',
        params: { function: p.callable, args: p.rest(p.list(p.any)), kwargs: p.keywords(p.any) },
        lower: (self, given, cx) => cx.call(given.function, [self, ...given.args], Object.fromEntries(given.kwargs)),
      }),
      cast: define({
        help: 'Converts to another type. With `strict=False`, what does not fit becomes null.',
        example: 'price.cast(pl.Int64)',
        params: { dtype: typeExpr, '*': p.star, strict: yes, wrap_numerical: no },
        lower: (self, { dtype, strict, wrap_numerical }) =>
          castTo(self, dtype, wrap_numerical ? 'Overflowing' : strict ? 'Strict' : 'NonStrict'),
      }),
      to_physical: plain('The numbers that a date, time or category is stored as.', 'day.to_physical()', physical),
      reinterpret: define({
        help: 'Reads the same bits as a signed or an unsigned number, or as another type of that size.',
        example: 'qty.neg().reinterpret(signed=False)',
        params: { '*': p.star, signed: p.bool.orNone(), dtype: p.dtype.orNone() },
        suits: ['integer'],
        lower(self, how) {
          if ((how.signed === null) === (how.dtype === null))
            throw raised('ValueError', 'Give either signed or dtype.');
          return reinterpret(self, how);
        },
      }),
      hash: define({
        help: 'A 64-bit fingerprint of each value, which differs between versions of Polars.',
        example: 'region.hash(1).n_unique()',
        params: { seed: p.count.or(0n), seed_1: laterSeed, seed_2: laterSeed, seed_3: laterSeed },
        lower: (self, { seed, seed_1, seed_2, seed_3 }) =>
          hash(
            self,
            [seed, seed_1, seed_2, seed_3].map((given) => BigInt(given ?? seed)),
          ),
      }),
      rechunk: plain('Changes no value; in Python it tidies memory.', 'qty.rechunk()', (self) => self),
      shrink_dtype: {
        ...plain('Changes nothing, as in Polars today. A series can shrink.', 'qty.shrink_dtype()', (self) => self),
        now: 'Series.shrink_dtype',
      },
    },
  },
  behaviours: {
    Expr: refusing({
      rolling_rank_by: 'Use rolling_rank, or rank().last().rolling(…).',
    }),
  },
};
