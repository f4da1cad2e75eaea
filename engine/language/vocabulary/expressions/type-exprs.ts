// `pl.dtype_of`, and what can be asked of a type inside a query.
import { not, type Expr } from '../../../polars/expr.ts';
import * as types from '../../../polars/functions/type-exprs.ts';
import type { Namespace } from '../../namespace.ts';
import { p } from '../../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../../registry.ts';
import { TypeExprValue } from '../../type-expr.ts';
import { DTypeValue } from '../../values.ts';
import { no } from './params.ts';
import { frameOrSchema } from './types.ts';

const define = definer<TypeExprValue>();

export const typeExpr = p.either(
  p.instance('a pl.dtype_of(…)', TypeExprValue).map(({ expr }) => expr),
  p.dtype.map(types.literal),
);

const giving = (help: string, example: string, make: (self: types.TypeExpr) => types.TypeExpr) =>
  define({ help, example: `${example}.collect_dtype(df)`, lower: ({ expr }) => new TypeExprValue(make(expr)) });

const asking = (help: string, example: string, make: (self: types.TypeExpr) => Expr) =>
  define({ help, example, lower: ({ expr }) => make(expr) });

const [QTY, POINT, PAIR] = ['pl.dtype_of("qty")', 'pl.dtype_of("point")', 'pl.Array(pl.Int8, 2).to_dtype_expr()'];
const items = (example: string) => giving('The type of the items.', `${example}.inner_dtype()`, types.inner);

export const typeExprs: Vocabulary = {
  name: 'type-exprs',
  entries: {
    pl: {
      dtype_of: defineFunction({
        help: 'The type of a column or an expression, to use wherever a type is wanted.',
        example: 'pl.col("qty").cast(pl.dtype_of("price"))',
        params: { col_or_expr: p.expr },
        lower: ({ col_or_expr }) => new TypeExprValue(types.of(col_or_expr)),
      }),
    },
    DataType: {
      to_dtype_expr: definer<DTypeValue>()({
        help: 'The type, with the methods of `pl.dtype_of`.',
        example: 'pl.Int8.to_dtype_expr().display()',
        lower: ({ dtype }) => new TypeExprValue(types.literal(dtype)),
      }),
    },
    DataTypeExpr: {
      collect_dtype: define({
        help: 'The type that it is for a table or a schema.',
        example: `${QTY}.collect_dtype(df)`,
        params: { context: frameOrSchema },
        lower: async (self, { context }, cx) => new DTypeValue(await self.on(context, cx)),
      }),
      display: asking("The type's short name, as text.", `${QTY}.display()`, types.display),
      matches: define({
        help: 'Whether a selector of types picks it.',
        example: `${QTY}.matches(cs.integer())`,
        params: { selector: p.selector },
        lower: ({ expr }, { selector }) => types.matches(expr, selector),
      }),
      default_value: define({
        help: "The type's zero or empty value.",
        example: `${QTY}.default_value()`,
        params: { n: p.count.or(1n), '*': p.star, numeric_to_one: no, num_list_values: p.count.or(0n) },
        lower: ({ expr }, how) => types.defaultValue(expr, how),
      }),
      inner_dtype: items('pl.dtype_of("tags")'),
      to_signed_integer: giving('The signed type of the same size.', `${QTY}.to_signed_integer()`, types.signed),
      to_unsigned_integer: giving(
        'The unsigned type of the same size.',
        `${QTY}.to_unsigned_integer()`,
        types.unsigned,
      ),
      wrap_in_list: giving('The type of lists of it.', `${QTY}.wrap_in_list()`, types.listOf),
      wrap_in_array: define({
        help: 'The type of arrays of it.',
        example: `${QTY}.wrap_in_array(width=2).collect_dtype(df)`,
        params: { '*': p.star, width: p.count },
        lower: ({ expr }, { width }) => new TypeExprValue(types.arrayOf(expr, width)),
      }),
    },
    'DataTypeExpr.list': { inner_dtype: items('pl.dtype_of("tags").list') },
    'DataTypeExpr.arr': {
      inner_dtype: items(`${PAIR}.arr`),
      width: asking('The number of items.', `${PAIR}.arr.width()`, types.width),
      shape: asking('The number of items at each depth.', `${PAIR}.arr.shape()`, types.dimensions),
    },
    'DataTypeExpr.struct': {
      field_names: asking('The names of the fields.', `${POINT}.struct.field_names()`, types.fieldNames),
      field_dtype: define({
        help: 'The type of a field.',
        example: `${POINT}.struct.field_dtype("y").collect_dtype(df)`,
        params: { field_name: p.text },
        lower: ({ expr }, { field_name }) => new TypeExprValue(types.field(expr, field_name)),
      }),
    },
  },
  behaviours: {
    DataTypeExpr: behaviour<TypeExprValue>({
      async operate({ expr }, operator, other, _, cx) {
        const theirs = await typeExpr.read(other, cx);
        if (!theirs || (operator !== '==' && operator !== '!=')) return undefined;
        return operator === '==' ? types.equal(expr, theirs) : not(types.equal(expr, theirs));
      },
    }),
    module: behaviour<Namespace>({
      async index({ path, self }, index, cx) {
        const key = await p.either(p.text, p.int).read(index, cx);
        const isField = path === 'DataTypeExpr.struct' && self instanceof TypeExprValue && key !== undefined;
        return isField ? new TypeExprValue(types.field(self.expr, key)) : undefined;
      },
    }),
  },
};
