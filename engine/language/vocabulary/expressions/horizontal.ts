// Functions across the columns of a row.
import { kindOf } from '../../../polars/dtype.ts';
import { alias, cast, lit, type Expr } from '../../../polars/expr.ts';
import { choose, plus } from '../../../polars/functions/algebra.ts';
import * as across from '../../../polars/functions/horizontal.ts';
import { namedAfter } from '../../../polars/functions/names.ts';
import { isNotNan } from '../../../polars/functions/numbers.ts';
import { castLike } from '../../../polars/functions/shapes.ts';
import { structOf } from '../../../polars/operators.ts';
import { colOrPattern } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Bound, type Entry, type Params, type Soon, type Vocabulary } from '../../registry.ts';
import { itemsOf, type Value } from '../../values.ts';
import { no, yes } from './params.ts';
import { eagerly, expand } from './running.ts';
import { fieldsByName } from './types.ts';

/** One list is the columns; beside other arguments, a list is a value. */
export const operands = p.rest(
  p
    .list(p.any)
    .map((given, cx) => p.list(p.expr).read([...((given.length === 1 && itemsOf(given[0] ?? null)) || given)], cx)),
);

function ofRow<P extends Params>(
  help: string,
  example: string,
  options: P,
  make: (exprs: Expr[], options: Bound<P>, cx: Context) => Soon<Value>,
): Entry {
  return defineFunction<Params>({
    help,
    example: `pl.${example}`,
    params: { columns: operands, exprs: p.exprs.orNone(), ...options },
    lower(args, cx) {
      const exprs = [...((args.exprs as Expr[] | null) ?? []), ...(args.columns as Expr[])];
      if (exprs.length === 0) throw raised('ComputeError', 'Give at least one column.');
      return make(exprs, args as Bound<P>, cx);
    },
  });
}

function formatParts(template: string, args: readonly Expr[]): (string | Expr)[] {
  let used = 0;
  const refuse = (detail: string): never => {
    throw raised('ValueError', detail);
  };
  const mismatch = 'The number of placeholders must equal the number of arguments.';
  const parts = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, at) => {
    if (at % 2 === 0)
      return /[{}]/.test(piece) ? refuse('A brace is unmatched; write {{ or }} for a plain one.') : piece;
    if (piece === '{{' || piece === '}}') return piece.slice(1);
    const inside = piece.slice(1, -1);
    if (/^[a-z_]\w*$/i.test(inside)) return colOrPattern(inside);
    if (!/^\d*$/.test(inside))
      refuse(`${piece} is not a placeholder: pl.format takes {}, {0} and {name}, with no format.`);
    return args[inside === '' ? used++ : Number(inside)] ?? refuse(mismatch);
  });
  return used > 0 && used < args.length
    ? refuse(mismatch)
    : args.length > 0 && parts.length === 1
      ? refuse(mismatch)
      : parts;
}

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
  const steps = await totals(start, columns, async (total, next) =>
    cx.toExpr(await cx.call(args.function, [total, next])),
  );
  return [typed(start), steps.map(typed)];
}

const last = ([start, steps]: [Expr, Expr[]]) => namedAfter(start, steps.at(-1) ?? start);
const ADD = 'lambda total, value: total + value, ["qty", "price"]';

const folds = {
  fold: defineFunction({
    help: 'Combines columns one by one with a function, from a starting value.',
    example: `pl.fold(0.0, ${ADD})`,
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

/** Python's Polars prefers any number to NaN, and the Node build does not. */
const pastNans = (pick: typeof across.min) => async (exprs: Expr[], _: unknown, cx: Context) => {
  const dtype = await cx.dtypeOf(pick(exprs));
  if (!dtype || kindOf(dtype) !== 'float') return pick(exprs);
  return across.coalesce([pick(exprs.map((expr) => choose(isNotNan(cast(expr, dtype)), expr))), pick(exprs)]);
};

const skippingNulls = { ignore_nulls: yes };

export const horizontal: Vocabulary = {
  name: 'horizontal',
  entries: {
    pl: {
      ...folds,
      all_horizontal: ofRow(
        'Whether every one is true.',
        'all_horizontal("paid", pl.col("price") > 5)',
        {},
        across.all,
      ),
      any_horizontal: ofRow('Whether any one is true.', 'any_horizontal("paid", pl.col("price") > 5)', {}, across.any),
      min_horizontal: ofRow('The least value in the row.', 'min_horizontal("qty", "price")', {}, pastNans(across.min)),
      max_horizontal: ofRow(
        'The greatest value in the row.',
        'max_horizontal("qty", "price")',
        {},
        pastNans(across.max),
      ),
      sum_horizontal: ofRow('The total of the row.', 'sum_horizontal("qty", "price")', skippingNulls, (exprs, how) =>
        across.sum(exprs, how.ignore_nulls),
      ),
      mean_horizontal: ofRow(
        'The average of the row.',
        'mean_horizontal("qty", "price")',
        skippingNulls,
        (exprs, how) => across.mean(exprs, how.ignore_nulls),
      ),
      coalesce: ofRow('The first value that is not missing.', 'coalesce("qty", "price")', { eager: no }, (exprs, how) =>
        eagerly(across.coalesce(exprs), how.eager),
      ),
      concat_str: ofRow(
        'The values joined as text; one missing value makes it missing, unless `ignore_nulls`.',
        'concat_str("name", "qty", separator=": ")',
        { separator: p.text.or('').was('sep'), ignore_nulls: no },
        (exprs, how) => across.concatText(exprs, how.separator, how.ignore_nulls),
      ),
      concat_list: ofRow(
        'Values and lists joined into one list.',
        'concat_list("scores", "qty")',
        {},
        across.concatLists,
      ),
      concat_arr: ofRow(
        'Values and arrays joined into one array.',
        'concat_arr("qty", pl.col("qty") * 2)',
        {},
        across.concatArrays,
      ),
      list: ofRow('A list with one item for each column.', 'list("qty", "price")', {}, across.listOf),
      format: defineFunction({
        help: 'Text with a value in place of each `{}`.',
        example: 'pl.format("{} owes {}", "name", "price")',
        params: { f_string: p.text, args: p.rest(p.list(p.expr)) },
        lower: ({ f_string, args }) => (f_string === '' ? lit('') : across.format(formatParts(f_string, args))),
      }),
      struct: defineFunction({
        help: 'Several columns as the fields of one.',
        example: 'pl.struct("name", total=pl.col("qty") * pl.col("price"))',
        params: { exprs: p.restExprs, schema: fieldsByName.orNone(), eager: no, named_exprs: p.namedExprs },
        lower({ exprs, schema, eager, named_exprs }) {
          const given = [...exprs, ...named_exprs];
          const struct = structOf(given.length > 0 ? given : (schema ?? []).map(({ name }) => colOrPattern(name)));
          return eagerly(schema ? cast(struct, { Struct: schema }, { strict: false }) : struct, eager);
        },
      }),
    },
  },
};
