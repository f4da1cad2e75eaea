// Bringing a table into line with a schema, or with other tables.
import { alias, col, type Expr } from '../../../polars/expr.ts';
import { select, sort } from '../../../polars/frame.ts';
import { join } from '../../../polars/frames/joins.ts';
import { matchToSchema } from '../../../polars/frames/verbs.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { defineFunction, type Vocabulary } from '../../registry.ts';
import { isExpr, type Value } from '../../values.ts';
import { schema } from './arguments.ts';
import { like } from './eager.ts';
import { method, namesOf, verb } from './method.ts';
import { SchemaValue } from './shape.ts';

/** One rule for all columns, or a dict of them. A column that the dict leaves out has the `usual` one. */
const perColumn = <T>(rule: Param<T>, usual: T & string) =>
  p
    .either(
      p.dict(p.text, rule).map((rules) => (name: string) => new Map(rules).get(name) ?? usual),
      rule.map((all) => () => all),
    )
    .or(usual);

const filling = new Param<Expr>('an expression', (value) => (isExpr(value) ? value : undefined));
const widening = perColumn(p.choice('upcast', 'forbid'), 'forbid');

export const conform: Vocabulary = {
  name: 'conform',
  entries: {
    Frame: {
      match_to_schema: verb({
        help: 'The columns of a schema, in its order. Any difference is an error, unless an argument allows it.',
        example:
          'other.match_to_schema({"n": pl.Int8, "region": pl.String}, missing_columns="insert", extra_columns="ignore")',
        params: {
          schema,
          '*': p.star,
          missing_columns: perColumn(p.either(p.choice('insert', 'raise'), filling), 'raise'),
          missing_struct_fields: perColumn(p.choice('insert', 'raise'), 'raise'),
          extra_columns: p.choice('ignore', 'raise').or('raise'),
          extra_struct_fields: perColumn(p.choice('ignore', 'raise'), 'raise'),
          integer_cast: widening,
          float_cast: widening,
        },
        lower: (frame, rules) => matchToSchema(frame, rules),
      }),
      pipe_with_schema: method({
        help: 'Calls a function with the table and its schema.',
        example: 'other.lazy().pipe_with_schema(lambda table, schema: table.select(list(schema)[0]))',
        params: { function: p.callable },
        lower: async (self, args, cx) => cx.call(args.function, [self, new SchemaValue(await cx.schema(self.frame))]),
      }),
    },
    pl: {
      align_frames: defineFunction({
        help: 'The tables, each with the same keys in the same rows.',
        example: 'pl.align_frames(df, other, on="region")[1]',
        params: {
          frames: p.rest(p.many(p.frame)),
          on: p.many(p.text),
          how: p.choice('full', 'inner', 'left', 'right').or('full'),
          select: p.exprs.orNone(),
          descending: p.either(p.bool, p.list(p.bool)).or(false),
        },
        async lower({ frames, on, how, select: chosen, descending }, cx) {
          if (new Set(frames.map(({ lazy }) => lazy)).size > 1)
            throw raised('TypeError', 'The tables must be all DataFrames or all LazyFrames.');
          if (frames.length === 0) return [];
          const keys = on.map(col);
          const options = { how, leftOn: keys, rightOn: keys, nullsEqual: true, coalesce: true } as const;
          const joined = frames
            .map(({ frame }) => frame)
            .reduce((left, right, at) => join(left, right, { ...options, suffix: `:${at}`, order: 'right_left' }));
          const falls = (at: number) => (Array.isArray(descending) ? descending[at] === true : descending);
          const all = sort(
            joined,
            keys.map((by, at) => ({ by, descending: falls(at), nullsLast: false })),
          );
          const [names, aligned]: [string[], Value[]] = [await namesOf(all, cx), []];
          for (const [at, table] of frames.entries()) {
            const own = (name: string) => alias(col(names.includes(`${name}:${at}`) ? `${name}:${at}` : name), name);
            const frame = select(all, (await namesOf(table.frame, cx)).map(own));
            aligned.push(await like(table, chosen ? select(frame, chosen) : frame, cx));
          }
          return aligned;
        },
      }),
    },
  },
};
