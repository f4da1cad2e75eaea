// Functions across the columns of a row.
import { kindOf } from '../../../model/dtype.ts';
import { cast, lit, type Expr } from '../../../polars/expr.ts';
import { choose } from '../../../polars/functions/algebra.ts';
import * as across from '../../../polars/functions/horizontal.ts';
import { isNotNan } from '../../../polars/functions/numbers.ts';
import { structOf } from '../../../polars/operators.ts';
import { colOrPattern } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { defineFunction, type Bound, type Entry, type Params, type Soon, type Vocabulary } from '../../registry.ts';
import { itemsOf, type Value } from '../../values.ts';
import { no, yes } from './params.ts';
import { eagerly } from './immediate.ts';
import { fieldsByName } from './types.ts';

/** A lone list holds the columns. Beside other arguments, a list is a value. */
const operands = p.rest(
  p
    .list(p.any)
    .map((given, cx) => p.list(p.expr).read([...((given.length === 1 && itemsOf(given[0] ?? null)) || given)], cx)),
);

export function ofRow<P extends Params>(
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
      coalesce: ofRow(
        'The first value that is not missing.',
        'coalesce("qty", "price")',
        { eager: no },
        (exprs, how, cx) => eagerly(across.coalesce(exprs), how.eager, cx),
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
        lower({ exprs, schema, eager, named_exprs }, cx) {
          const given = [...exprs, ...named_exprs];
          const struct = structOf(given.length > 0 ? given : (schema ?? []).map(({ name }) => colOrPattern(name)));
          return eagerly(schema ? cast(struct, { Struct: schema }, { strict: false }) : struct, eager, cx);
        },
      }),
    },
  },
};
