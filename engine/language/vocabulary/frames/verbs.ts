import { alias, cast, col, type Expr } from '../../../polars/expr.ts';
import { select, withColumns, withRowIndex, type Frame } from '../../../polars/frame.ts';
import { drop, lenient, rename } from '../../../polars/frames/verbs.ts';
import type { Context } from '../../context.ts';
import { p, Param } from '../../params.ts';
import { defineFunction, type Vocabulary } from '../../registry.ts';
import { Callable, FrameValue } from '../../values.ts';
import { refused, tuning } from './arguments.ts';
import { collected } from './eager.ts';
import { columnAt } from './indexing.ts';
import { everything, method, namesIn, namesOf, valueError, verb } from './method.ts';

/** Polars panics where a row's number passes 32 bits. */
const offset = new Param(
  'a whole number from 0 to 2 ** 31',
  p.count.map((first) => (first > 2 ** 31 ? undefined : first)).read,
).or(0n);

const projection = { exprs: p.restExprs, named_exprs: p.namedExprs };

const selecting = verb({
  help: 'Keeps only these columns or expressions.',
  example: 'df.select("name", total=pl.col("qty") * pl.col("price"))',
  params: projection,
  lower: (frame, { exprs, named_exprs }) => select(frame, [...exprs, ...named_exprs]),
});

const adding = verb({
  help: 'Adds or replaces columns.',
  example: 'df.with_columns(qty=pl.col("qty") + 1).select("qty")',
  params: projection,
  lower: (frame, { exprs, named_exprs }) => withColumns(frame, [...exprs, ...named_exprs]),
});

async function renamed(frame: Frame, change: Callable, cx: Context): Promise<[string, string][]> {
  const pairs: [string, string][] = [];
  for (const name of await namesOf(frame, cx)) {
    const given = await cx.call(change, [name]);
    if (typeof given !== 'string') throw valueError(`The new name for “${name}” must be text.`);
    pairs.push([name, given]);
  }
  return pairs;
}

export const verbs: Vocabulary = {
  name: 'verbs',
  entries: {
    pl: {
      collect_all: defineFunction({
        help: 'The results of several LazyFrames.',
        example: 'pl.collect_all([df.lazy(), other.lazy()])[1]',
        params: { lazy_frames: p.list(p.frame), '*': p.star, ...tuning('engine', 'optimizations', 'streaming') },
        async lower({ lazy_frames }, cx) {
          const results: FrameValue[] = [];
          for (const { frame } of lazy_frames) results.push(await collected(frame, cx));
          return results;
        },
      }),
    },
    Frame: {
      select: selecting,
      select_seq: selecting,
      with_columns: { ...adding, was: ['with_column'] },
      with_columns_seq: adding,
      drop: verb({
        help: 'Removes columns.',
        example: 'other.drop("since")',
        params: { columns: p.rest(p.selector), strict: p.bool.or(true) },
        lower: (frame, { columns, strict }) => drop(frame, strict ? columns : lenient(columns)),
      }),
      rename: verb({
        help: 'Renames columns, by a dict from old names to new or by a function.',
        example: 'other.rename({"manager": "boss"})',
        params: { mapping: p.either(p.dict(p.text, p.text), p.callable), '*': p.star, strict: p.bool.or(true) },
        lower: async (frame, { mapping, strict }, cx) =>
          rename(frame, mapping instanceof Callable ? await renamed(frame, mapping, cx) : mapping, strict),
      }),
      cast: verb({
        help: 'Converts all columns to one type, or some by a dict.',
        example: 'df.select("qty", "price").cast({"qty": pl.Float64})',
        params: {
          dtypes: p.either(p.dtype, p.dict(p.either(p.text, p.selector), p.dtype)),
          '*': p.star,
          strict: p.bool.or(true),
        },
        async lower(frame, { dtypes, strict }, cx) {
          if (!Array.isArray(dtypes)) return withColumns(frame, [cast(everything, dtypes, { strict })]);
          const casts = new Map<string, Expr>();
          for (const [key, dtype] of dtypes) {
            const names = typeof key === 'string' ? [key] : await namesIn(frame, key, cx);
            for (const name of names) casts.set(name, cast(col(name), dtype, { strict }));
          }
          return withColumns(frame, [...casts.values()]);
        },
      }),
      with_row_index: verb({
        help: 'Adds a first column that numbers the rows.',
        example: 'other.with_row_index("row", offset=1)',
        params: { name: p.text.or('index'), offset },
        lower: (frame, { name, offset }) => withRowIndex(frame, name, offset),
      }),
      with_row_count: verb({
        help: 'Adds a first column that numbers the rows.',
        example: 'other.with_row_count()',
        now: 'with_row_index',
        params: { name: p.text.or('row_nr'), offset },
        lower: (frame, { name, offset }) => withRowIndex(frame, name, offset),
      }),
      pipe: method({
        help: 'Calls a function with the table as its first argument.',
        example: 'other.pipe(lambda table, n: table.head(n), n=1)',
        params: { function: p.any, args: p.rest(p.list(p.any)), kwargs: p.keywords(p.any) },
        lower: (self, { function: callee, args, kwargs }, cx) =>
          cx.call(callee, [self, ...args], Object.fromEntries(kwargs)),
      }),
      map_batches: method({
        help: 'Calls a function with the whole result as a DataFrame.',
        example: 'other.lazy().map_batches(lambda table: table.head(1))',
        params: {
          function: p.callable,
          '*': p.star,
          ...tuning('schema', 'validate_output_schema', 'streamable', 'no_optimizations'),
          ...tuning('predicate_pushdown', 'projection_pushdown', 'slice_pushdown'),
        },
        lower: async ({ frame }, { function: callee }, cx) =>
          cx.method(await cx.call(callee, [await collected(frame, cx)]), 'lazy'),
      }),
      map_columns: verb({
        help: 'Replaces columns with what a function makes of each as a series.',
        example: 'df.select("qty").map_columns("qty", lambda column: column * 2)',
        params: {
          column_names: p.selector,
          function: p.callable,
          args: p.rest(p.list(p.any)),
          kwargs: p.keywords(p.any),
        },
        async lower(frame, { column_names, function: callee, args, kwargs }, cx) {
          const changed: Expr[] = [];
          for (const name of await namesIn(frame, column_names, cx)) {
            const result = await cx.call(
              callee,
              [await columnAt(frame, name, cx), ...args],
              Object.fromEntries(kwargs),
            );
            changed.push(alias(await cx.toExpr(result), name));
          }
          return withColumns(frame, changed);
        },
      }),
      lazy: method({
        help: 'The table as a LazyFrame.',
        example: 'other.lazy().head(1).collect()',
        lower: ({ frame }) => new FrameValue(frame, true),
      }),
      collect: method({
        help: 'The result of a LazyFrame, as a DataFrame.',
        example: 'other.lazy().select("region").collect()',
        params: {
          '*': p.star,
          background: refused('background', undefined, false),
          ...tuning('engine', 'streaming', 'optimizations', 'no_optimization', 'type_coercion', 'simplify_expression'),
          ...tuning('predicate_pushdown', 'projection_pushdown', 'slice_pushdown', 'collapse_joins'),
          ...tuning('comm_subplan_elim', 'comm_subexpr_elim', 'cluster_with_columns'),
        },
        lower: ({ frame }, _, cx) => collected(frame, cx),
      }),
      ...Object.fromEntries(
        ['clone', 'rechunk', 'cache', 'shrink_to_fit'].map((name) => [
          name,
          method({
            help: 'The same table.',
            example: `other${name === 'cache' ? '.lazy()' : ''}.${name}()`,
            lower: ({ frame, lazy }) => new FrameValue(frame, lazy),
          }),
        ]),
      ),
    },
  },
};
