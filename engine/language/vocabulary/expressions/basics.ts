import { alias, cast, isNull, lit } from '../../../polars/expr.ts';
import { byPattern, colOrPattern, selected, union } from '../../../polars/selector.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import { DTypeValue } from '../../values.ts';

export const basics: Vocabulary = {
  name: 'basics',
  entries: {
    pl: {
      col: defineFunction({
        help: 'The columns of these names.',
        example: 'pl.col("qty")',
        params: { names: p.rest(p.many(p.text)) },
        lower: ({ names }) => (names.length === 1 ? colOrPattern(names.join()) : selected(union(names.map(byPattern)))),
      }),
      lit: defineFunction({
        help: 'A value as an expression.',
        example: 'pl.lit(1, dtype=pl.Int64)',
        params: { value: p.literal.or(lit(null)), dtype: p.dtype.orNone() },
        lower: ({ value, dtype }) => (dtype === null ? value : cast(value, dtype)),
      }),
      Int64: defineFunction({
        help: 'The type of 64-bit whole numbers.',
        example: 'pl.Int64',
        bare: (make) => new DTypeValue('Int64', make),
        lower: () => new DTypeValue('Int64'),
      }),
    },
    Expr: {
      alias: define({
        help: 'Names the result.',
        example: 'qty.alias("count")',
        params: { name: p.text },
        lower: (self, { name }) => alias(self, name),
      }),
      cast: define({
        help: 'Converts to another type.',
        example: 'price.cast(pl.Int64)',
        params: { dtype: p.dtype, '*': p.star, strict: p.bool.or(true) },
        lower: (self, { dtype, strict }) => cast(self, dtype, { strict }),
      }),
      is_null: define({ help: 'Whether the value is missing.', example: 'qty.is_null()', lower: isNull }),
    },
  },
};
