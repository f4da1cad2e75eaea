import { kindOf, familyOf } from '../../../model/dtype.ts';
import { alias, binary, cast, col, isNull, lit, type Expr } from '../../../polars/expr.ts';
import { concat, select, slice, sort, type Frame } from '../../../polars/frame.ts';
import { explode, onlyValue, pivot, unnest, unpivot, type Unpivot } from '../../../polars/frames/reshape.ts';
import { transpose, upsample } from '../../../polars/frames/table.ts';
import { beside, distinct } from '../../../polars/frames/verbs.ts';
import { element } from '../../../polars/functions/lists.ts';
import { materialize } from '../../../polars/inline.ts';
import { all, byName, selected, union, without, type Selector } from '../../../polars/selector.ts';
import { textOf } from '../../../polars/text.ts';
import { ProblemError } from '../../../model/problem.ts';
import { frameOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import type { Vocabulary } from '../../registry.ts';
import { itemsOf } from '../../values.ts';
import { frameOrSeries, items, step } from './arguments.ts';
import { ascending, cellsOf, everything, namesIn, namesOf, on, valueError, verb } from './method.ts';
import { held } from './eager.ts';
import { everyNth, numbered, ROW, unnumbered } from './rows.ts';

const columns = p.selector.orNone();
const longNames = { variable_name: p.text.orNone(), value_name: p.text.orNone(), streamable: p.tuning };
const AGGREGATES = ['first', 'last', 'item', 'sum', 'min', 'max', 'mean', 'median', 'len', 'count'] as const;

const cellExpr = new Param('an expression over pl.element()', (value, cx) =>
  typeof value === 'string' ? undefined : cx.toExpr(value),
);

async function cellValue(aggregate: (typeof AGGREGATES)[number] | Expr | null, cx: Context): Promise<Expr> {
  if (aggregate === null || aggregate === 'item') return onlyValue(aggregate === null);
  if (aggregate === 'count')
    cx.notice({ kind: 'older-spelling', old: 'aggregate_function="count"', now: 'aggregate_function="len"' });
  return typeof aggregate === 'string' ? on(cx, element, aggregate === 'count' ? 'len' : aggregate) : aggregate;
}

/** Each column costs a pass over the rows. A script keeps Python's rules, and has no limit. */
const MOST_HEADINGS = 1000;

async function headingsOf(frame: Frame, keys: Selector, sorted: boolean, cx: Context): Promise<Frame> {
  const all = distinct(select(frame, [selected(keys)]), { ordered: true });
  const found = await materialize(await cx.runnable(cx.keepOrder ? slice(all, 0, MOST_HEADINGS + 1) : all));
  if (cx.keepOrder && (await cx.countRows(found)) > MOST_HEADINGS)
    throw new ProblemError({ kind: 'pivot-too-wide', names: await namesOf(found, cx), most: MOST_HEADINGS });
  return sorted ? sort(found, [ascending(everything)]) : found;
}

const MOST_PASSES = 32;

/** Column after column, as in Python. The streaming engine's own unpivot mixes them. */
async function lengthened(frame: Frame, args: Unpivot, cx: Context): Promise<Frame> {
  const kept = args.index ? await namesIn(frame, args.index, cx) : [];
  const names = await namesIn(frame, args.on ?? without(all, byName(kept)), cx);
  const [variable, value] = [args.variable_name ?? 'variable', args.value_name ?? 'value'];
  if (names.length === 0) return unpivot(frame, args);
  if (names.length <= MOST_PASSES) {
    const pass = (name: string) =>
      select(frame, [...kept.map(col), alias(lit(name), variable), alias(col(name), value)]);
    return concat(names.map(pass), { relaxed: true });
  }
  const long = unpivot(numbered(frame), { ...args, on: byName(names), index: byName([ROW, ...kept]) });
  const position = await on(cx, col(variable), 'cast', [await cx.call(await cx.lookUp('pl.Enum'), [names])]);
  return unnumbered(sort(long, [position, col(ROW)].map(ascending)));
}

interface Dummies {
  separator: string;
  drop_first: boolean;
  drop_nulls: boolean;
}

export const dummyParams = {
  '*': p.star,
  separator: p.text.or('_'),
  drop_first: p.bool.or(false),
  drop_nulls: p.bool.or(false),
};

/** A column of ones and zeros for each value, in the order of their names. */
export async function dummiesOf(frame: Frame, name: string, options: Dummies, cx: Context): Promise<Expr[]> {
  const [field] = await cx.schema(select(frame, [col(name)]));
  const text = field && kindOf(field.dtype) === 'datetime' ? textOf(col(name), field.dtype) : cast(col(name), 'String');
  const [found] = await cellsOf(distinct(select(frame, [text]), { ordered: true }), cx);
  const values = (found?.values ?? [])
    .slice(options.drop_first ? 1 : 0)
    .filter((value) => value !== null || !options.drop_nulls);
  return values
    .map((value) => ({
      label: Buffer.from(`${name}${options.separator}${String(value)}`),
      test: typeof value === 'string' ? binary(text, 'EqValidity', lit(value)) : isNull(text),
    }))
    .sort((a, b) => Buffer.compare(a.label, b.label))
    .map(({ label, test }) => alias(cast(test, 'UInt8'), label.toString()));
}

export const reshape: Vocabulary = {
  name: 'reshape',
  entries: {
    Frame: {
      explode: verb({
        help: 'Gives each item of a list a row of its own.',
        example: 'df.select("name", "scores").head(2).explode("scores")',
        params: {
          columns: p.selector,
          more_columns: p.rest(p.selector),
          empty_as_null: p.bool.or(true),
          keep_nulls: p.bool.or(true),
        },
        lower: (frame, { columns, more_columns, empty_as_null, keep_nulls }) =>
          explode(frame, union([columns, more_columns]), { empty_as_null, keep_nulls }),
      }),
      unnest: verb({
        help: 'Gives each field of a struct a column of its own.',
        example: 'df.select("point").unnest("point", separator="_")',
        params: { columns, more_columns: p.rest(p.selector), separator: p.text.orNone() },
        async lower(frame, { columns, more_columns, separator }, cx) {
          if (columns) return unnest(frame, union([columns, more_columns]), separator);
          const structs = (await cx.schema(frame)).filter(({ dtype }) => familyOf(dtype) === 'Struct');
          return unnest(frame, byName(structs.map(({ name }) => name)), separator);
        },
      }),
      unpivot: verb({
        help: 'Turns columns into rows of a name and a value.',
        example: 'df.head(2).unpivot(["qty", "price"], index="name")',
        params: { on: columns, '*': p.star, index: columns, ...longNames },
        lower: lengthened,
      }),
      melt: verb({
        help: 'Turns columns into rows of a name and a value.',
        example: 'df.head(2).melt(id_vars="name", value_vars=["qty", "price"])',
        now: 'unpivot',
        params: { id_vars: columns, value_vars: columns, ...longNames },
        lower: (frame, args, cx) => lengthened(frame, { ...args, on: args.value_vars, index: args.id_vars }, cx),
      }),
      pivot: verb({
        help: 'Gives each value of a column a column of its own.',
        example: 'df.pivot("region", index="paid", values="price", aggregate_function="sum")',
        params: {
          on: p.selector.was('columns'),
          on_columns: p.either(frameOrSeries, items).orNone(),
          '*': p.star,
          index: columns,
          values: columns,
          aggregate_function: p
            .either(p.choice(...AGGREGATES), cellExpr)
            .orNone()
            .was('aggregate_fn'),
          maintain_order: p.tuning,
          sort_columns: p.bool.or(false),
          separator: p.text.or('_'),
          column_naming: p.choice('auto', 'combine').or('auto'),
        },
        async lower(frame, { on: keys, on_columns, index, values, ...args }, cx) {
          const named = index ?? values;
          if (!named) throw raised('InvalidOperationError', 'A pivot needs “index”, “values” or both.');
          const rest = without(without(all, keys), named);
          const given =
            on_columns && ('frame' in on_columns ? on_columns.frame : frameOf([{ name: '', values: on_columns }]));
          return pivot(frame, {
            on: keys,
            headings: await materialize(
              await cx.runnable(given ?? (await headingsOf(frame, keys, args.sort_columns, cx))),
            ),
            index: index ?? rest,
            values: values ?? rest,
            agg: await cellValue(args.aggregate_function, cx),
            separator: args.separator,
            naming: args.column_naming,
          });
        },
      }),
      transpose: verb({
        help: 'Turns rows into columns, and columns into rows.',
        example: 'df.select("name", "price").transpose(include_header=True, column_names="name")',
        params: {
          '*': p.star,
          include_header: p.bool.or(false),
          header_name: p.text.or('column'),
          column_names: p.either(p.text, items).orNone(),
        },
        async lower(frame, { include_header, header_name, column_names }, cx) {
          const rows = await cx.countRows(frame);
          cx.spend(rows * 100);
          const names =
            typeof column_names === 'string' ? column_names : (column_names?.slice(0, rows).map(String) ?? null);
          if (Array.isArray(names) && names.length !== rows) {
            throw raised('ShapeError', `“column_names” has ${names.length} names, but there are ${rows} rows.`);
          }
          return transpose(await cx.runnable(frame), include_header ? header_name : null, names, cx.job.scratch);
        },
      }),
      to_dummies: verb({
        help: 'Replaces columns with a column of ones and zeros for each of their values.',
        example: 'df.select("name", "region").to_dummies("region")',
        params: { columns, ...dummyParams },
        async lower(frame, args, cx) {
          const chosen = await namesIn(frame, args.columns ?? all, cx);
          const exprs: Expr[] = [];
          for (const name of await namesOf(frame, cx)) {
            exprs.push(...(chosen.includes(name) ? await dummiesOf(frame, name, args, cx) : [col(name)]));
          }
          return select(frame, exprs);
        },
      }),
      unstack: verb({
        help: 'Cuts each column into several, side by side.',
        example: 'df.unstack(step=2, columns="name")',
        params: {
          '*': p.star,
          step: p.count,
          how: p.choice('vertical', 'horizontal').or('vertical'),
          columns,
          fill_values: p.any.or(null),
        },
        async lower(frame, { step, how, columns, fill_values }, cx) {
          if (step < 1) throw valueError('The step must be 1 or more.');
          const height = await cx.countRows(frame);
          const [rows, count] =
            how === 'vertical' ? [step, Math.ceil(height / step)] : [Math.ceil(height / step), step];
          cx.spend(count * 100);
          const parts: Frame[] = [];
          for (const [position, name] of (await namesIn(frame, columns ?? all, cx)).entries()) {
            const fill = itemsOf(fill_values) ? (itemsOf(fill_values)?.[position] ?? null) : fill_values;
            const padded = await on(cx, col(name), 'extend_constant', [fill, BigInt(rows * count - height)]);
            for (let at = 0; at < count; at++) {
              const whole = select(frame, [alias(padded, `${name}_${String(at).padStart(String(count).length, '0')}`)]);
              parts.push(how === 'vertical' ? slice(whole, at * rows, rows) : everyNth(whole, count, at));
            }
          }
          return parts.length > 0 ? held(beside(parts), cx) : frameOf([]);
        },
      }),
      upsample: verb({
        help: 'Adds a row of nulls for each missing step of a sorted time column.',
        example: 'df.select("day", "qty").head(2).upsample("day", every="1d").height',
        params: {
          time_column: p.text,
          '*': p.star,
          every: step,
          group_by: p.many(p.text).orNone().was('by'),
          maintain_order: p.tuning,
        },
        async lower(frame, { time_column, every, group_by }, cx) {
          return upsample(await cx.runnable(frame), time_column, every, group_by ?? [], cx.job.scratch);
        },
      }),
    },
  },
};
