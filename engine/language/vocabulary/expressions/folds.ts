// Combining the columns of a row one by one.
import { alias, cast, lit, type Expr } from '../../../polars/expr.ts';
import { plus } from '../../../polars/functions/algebra.ts';
import * as across from '../../../polars/functions/horizontal.ts';
import { namedAfter } from '../../../polars/functions/names.ts';
import { castLike } from '../../../polars/functions/shapes.ts';
import { structOf } from '../../../polars/operators.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Bound, type Soon, type Vocabulary } from '../../registry.ts';
import { ofRow } from './horizontal.ts';
import { no } from './params.ts';
import { expand } from './immediate.ts';

type Combine = (total: Expr, next: Expr) => Soon<Expr>;

/** The total after each column, under that column's name. */
async function totals(start: Expr, columns: readonly Expr[], combine: Combine): Promise<Expr[]> {
  const all: Expr[] = [];
  for (const column of columns) all.push(namedAfter(column, await combine(all.at(-1) ?? start, column)));
  return all;
}

const folding = {
  function: p.callable,
  exprs: p.exprs,
  '*': p.star,
  returns_scalar: no,
  return_dtype: p.dtype.orNone(),
};

/** Without `acc`, the first column is the start. The function is given expressions, where Python gives it series. */
async function fold(name: string, args: Bound<typeof folding> & { acc?: Expr }, cx: Context): Promise<[Expr, Expr[]]> {
  const columns = await expand(args.exprs, `pl.${name}`, cx);
  const start = args.acc ?? columns.shift();
  if (!start) throw raised('ComputeError', `pl.${name} needs at least one column.`);
  const typed = (expr: Expr) => (args.return_dtype ? cast(expr, args.return_dtype) : expr);
  // Each result of cum_fold takes the type of the start, before the next column is added.
  const keepsType = name === 'cum_fold' && !args.return_dtype;
  const steps = await totals(start, columns, async (total, next) => {
    const result = await cx.toExpr(await cx.call(args.function, [total, next]));
    return keepsType ? castLike(result, start) : result;
  });
  return [typed(start), steps.map(typed)];
}

const last = ([start, steps]: [Expr, Expr[]]) => namedAfter(start, steps.at(-1) ?? start);

const pl = {
  fold: defineFunction({
    help: 'Combines columns one by one with a function, from a starting value.',
    example: 'pl.fold(0.0, lambda total, value: total + value, ["qty", "price"])',
    params: { acc: p.literal, ...folding },
    async lower(args, cx) {
      const result = last(await fold('fold', args, cx));
      return args.return_dtype ? result : castLike(result, args.acc);
    },
  }),
  reduce: defineFunction({
    help: 'Combines columns one by one with a function, from the first.',
    example: 'pl.reduce(lambda total, value: total * value, ["price", "qty"])',
    params: folding,
    lower: async (args, cx) => last(await fold('reduce', args, cx)),
  }),
  cum_fold: defineFunction({
    help: 'A struct of the result of `fold` after each column.',
    example: 'pl.cum_fold(0.0, lambda total, value: total + value, ["price", "qty"])',
    was: ['cumfold'],
    params: { acc: p.literal, ...folding, include_init: no },
    async lower(args, cx) {
      const [start, steps] = await fold('cum_fold', args, cx);
      return alias(structOf(args.include_init ? [start, ...steps] : steps), 'cum_fold');
    },
  }),
  cum_reduce: defineFunction({
    help: 'A struct of the result of `reduce` after each column.',
    example: 'pl.cum_reduce(lambda total, value: total + value, ["price", "qty"])',
    was: ['cumreduce'],
    params: folding,
    lower: async (args, cx) => alias(structOf((await fold('cum_reduce', args, cx)).flat()), 'cum_reduce'),
  }),
  cum_sum_horizontal: ofRow(
    'A struct of the running total along the row.',
    'cum_sum_horizontal("price", "qty")',
    {},
    async (exprs, _, cx) => {
      const start = castLike(lit(0n), across.sum(exprs, true));
      return alias(structOf(await totals(start, await expand(exprs, 'pl.cum_sum_horizontal', cx), plus)), 'cum_sum');
    },
  ),
};

export const folds: Vocabulary = { name: 'folds', entries: { pl } };
