import type { Field } from '../../../model/dtype.ts';
import { alias, cast, col, len, lit, type Expr } from '../../../polars/expr.ts';
import { concat, type Frame } from '../../../polars/frame.ts';
import { aggregate, type Grouping } from '../../../polars/frames/groups.ts';
import { explode } from '../../../polars/frames/reshape.ts';
import { checkedSorted } from '../../../polars/frames/verbs.ts';
import { isColumn, outputName } from '../../../polars/functions/names.ts';
import { all, byName, without } from '../../../polars/selector.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { behaviour, definer, type Vocabulary } from '../../registry.ts';
import { Dict, FrameValue, PyObject, Tuple, type Value } from '../../values.ts';
import { closed, interpolation, interval, rollingWindow } from '../expressions/params.ts';
import { step } from './arguments.ts';
import { isSmall, keepsOrder, like } from './eager.ts';
import { everything, method, namesOf, on, valueError } from './method.ts';
import { groupsOf } from './partitions.ts';

class GroupByValue extends PyObject {
  readonly type = 'GroupBy';
  constructor(
    readonly table: FrameValue,
    readonly grouping: Grouping,
  ) {
    super();
  }
}

const define = definer<GroupByValue>();

const agg = ({ table, grouping }: GroupByValue, aggs: Expr[], cx: Context) =>
  like(table, aggregate(table.frame, grouping, aggs), cx);

const keyNames = ({ table, grouping }: GroupByValue, cx: Context) => namesOf(aggregate(table.frame, grouping, []), cx);

const SAMPLE = 'df.select("region", "price").group_by("region", maintain_order=True)';

/** The same method of every other column. */
const each = (name: string, help: string) =>
  define({
    help,
    example: `${SAMPLE}.${name}()`,
    lower: async (self, _, cx) => agg(self, [await on(cx, everything, name)], cx),
  });

/** The streaming engine refuses the mean of text, where Python gives a null. */
async function means(self: GroupByValue, cx: Context): Promise<FrameValue> {
  const keys = await keyNames(self, cx);
  const others = (await cx.schema(self.table.frame)).filter(({ name }) => !keys.includes(name));
  const mean = ({ name, dtype }: Field) =>
    dtype === 'String' ? alias(cast(lit(null), dtype), name) : on(cx, col(name), 'mean');
  return agg(self, await Promise.all(others.map(mean)), cx);
}

const end = (name: 'first' | 'last') =>
  define({
    help: `The ${name} row of each group.`,
    example: `${SAMPLE}.${name}()`,
    params: { '*': p.star, ignore_nulls: p.bool.or(false) },
    lower: async (self, { ignore_nulls }, cx) =>
      agg(self, [await on(cx, ignore_nulls ? await on(cx, everything, 'drop_nulls') : everything, name)], cx),
  });

const ends = (name: 'head' | 'tail') =>
  define({
    help: `The ${name === 'head' ? 'first' : 'last'} n rows of each group.`,
    example: `${SAMPLE}.${name}(1)`,
    params: { n: p.count.or(5n) },
    async lower(self, { n }, cx) {
      const [{ table, grouping }, keys] = [self, await keyNames(self, cx)];
      const lists = aggregate(table.frame, grouping, [await on(cx, everything, name, [BigInt(n)])]);
      return like(table, explode(lists, without(all, byName(keys))), cx);
    },
  });

const aggs = new Param<Expr[]>(p.exprs.wants, (value, cx) => {
  if (!(value instanceof Tuple && value.items[0] instanceof Dict)) return p.exprs.read(value, cx);
  throw raised('TypeError', 'agg takes expressions, not a dict. Write agg(pl.col("a").sum()).');
});

function indexName(index: Expr): string {
  const name = outputName(index);
  if (name === undefined || !isColumn(index)) throw valueError('“index_column” must be one column of the table.');
  return name;
}

const negated = (length: string) => (length.startsWith('-') ? length.slice(1) : `-${length}`);
const windowKeys = p.exprs.orNone().was('by');
const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

export const groupBy: Vocabulary = {
  name: 'group-by',
  entries: {
    Frame: {
      group_by: method({
        help: 'Groups the rows that agree on these columns or expressions.',
        example: 'df.group_by("region", maintain_order=True).agg(pl.col("qty").sum())',
        was: ['groupby'],
        params: { by: p.restExprs, maintain_order: p.bool.or(false), named_by: p.namedExprs },
        lower: (self, { by, maintain_order, named_by }, cx) =>
          new GroupByValue(self, { keys: [...by, ...named_by], ordered: maintain_order || keepsOrder(cx, self.frame) }),
      }),
      group_by_dynamic: method({
        help: 'Groups the rows into windows of time, or of whole numbers as in "3i", along a sorted column.',
        example: 'df.group_by_dynamic("day", every="1mo").agg(pl.col("qty").sum())',
        was: ['groupby_dynamic'],
        params: {
          index_column: p.expr,
          '*': p.star,
          every: step,
          period: interval.orNone(),
          offset: interval.orNone(),
          include_boundaries: p.bool.or(false),
          closed: closed.or('left'),
          label: p.choice('left', 'right', 'datapoint').or('left'),
          group_by: windowKeys,
          start_by: p.choice('window', 'datapoint', ...DAYS).or('window'),
          truncate: p.bool.orNone(),
          check_sorted: p.tuning,
        },
        async lower(self, { every, period, offset, closed, truncate, ...args }, cx) {
          if (truncate !== null) cx.notice({ kind: 'older-spelling', old: 'truncate', now: 'label' });
          const label = truncate === false ? 'datapoint' : args.label;
          const index = indexName(args.index_column);
          const isDate = (await cx.schema(self.frame)).some(({ name, dtype }) => name === index && dtype === 'Date');
          const boundaries = args.include_boundaries && (isDate ? 'of dates' : true);
          const steps = { every, label, startBy: args.start_by, boundaries } as const;
          const windows = { index, period: period ?? every, offset: offset ?? '0ns', closed, steps };
          const isChecked = args.group_by?.length || (!self.lazy && !cx.keepOrder && isSmall(self.frame));
          const table = isChecked ? self : new FrameValue(checkedSorted(self.frame, index), self.lazy);
          return new GroupByValue(table, { keys: args.group_by ?? [], ordered: true, windows });
        },
      }),
      rolling: method({
        help: 'Makes a group for each row, of the rows within a period before it along a sorted column.',
        example: 'df.rolling("day", period="30d").agg(pl.col("price").sum())',
        was: ['groupby_rolling', 'group_by_rolling'],
        params: { ...rollingWindow, group_by: windowKeys, check_sorted: p.tuning },
        lower(self, { index_column, period, offset, closed, group_by }) {
          const index = indexName(index_column);
          const windows = { index, period, offset: offset ?? negated(period), closed };
          return new GroupByValue(self, { keys: group_by ?? [], ordered: true, windows });
        },
      }),
    },
    GroupBy: {
      agg: define({
        help: 'One row for each group, with these aggregations.',
        example: `${SAMPLE}.agg(pl.len(), top=pl.col("price").max())`,
        params: { aggs: p.rest(aggs), named_aggs: p.namedExprs },
        lower: (self, { aggs, named_aggs }, cx) => agg(self, [...aggs, ...named_aggs], cx),
      }),
      having: define({
        help: 'Keeps only the groups for which these conditions hold.',
        example: `${SAMPLE}.having(pl.len() > 1).len()`,
        params: { predicates: p.restExprs },
        lower: ({ table, grouping }, { predicates }) =>
          new GroupByValue(table, { ...grouping, having: [...(grouping.having ?? []), ...predicates] }),
      }),
      len: define({
        help: 'The number of rows in each group.',
        example: `${SAMPLE}.len()`,
        params: { name: p.text.orNone() },
        lower: (self, { name }, cx) => agg(self, [alias(len, name ?? 'len')], cx),
      }),
      count: define({
        help: 'The number of rows in each group.',
        example: `${SAMPLE}.count()`,
        now: 'len',
        lower: (self, _, cx) => agg(self, [alias(len, 'count')], cx),
      }),
      all: define({
        help: 'The values of each group, as lists.',
        example: `${SAMPLE}.all()`,
        was: ['agg_list'],
        lower: (self, _, cx) => agg(self, [everything], cx),
      }),
      sum: each('sum', 'The sum of each column in each group.'),
      mean: define({
        help: 'The mean of each column in each group.',
        example: `${SAMPLE}.mean()`,
        lower: (self, _, cx) => means(self, cx),
      }),
      median: each('median', 'The median of each column in each group.'),
      min: each('min', 'The smallest value of each column in each group.'),
      max: each('max', 'The largest value of each column in each group.'),
      n_unique: each('n_unique', 'The number of different values of each column in each group.'),
      quantile: define({
        help: 'A quantile of each column in each group.',
        example: `${SAMPLE}.quantile(0.5)`,
        params: { quantile: p.float, interpolation },
        lower: async (self, args, cx) =>
          agg(self, [await on(cx, everything, 'quantile', [args.quantile, args.interpolation])], cx),
      }),
      first: end('first'),
      last: end('last'),
      head: ends('head'),
      tail: ends('tail'),
      map_groups: define({
        help: 'Calls a function with each group as a table, and stacks the tables that it returns.',
        example: `${SAMPLE}.map_groups(lambda group: group.head(1))`,
        was: ['apply'],
        params: { function: p.callable, schema: p.tuning },
        async lower({ table, grouping }, { function: callee }, cx) {
          const results: Frame[] = [];
          for (const [, group] of await groupsOf(table.frame, grouping, cx)) {
            const result: Value = await cx.call(callee, [new FrameValue(group, false)]);
            if (!(result instanceof FrameValue)) throw raised('TypeError', 'The function must return a table.');
            results.push(result.frame);
          }
          return results.length === 0 ? table : like(table, concat(results), cx);
        },
      }),
    },
  },
  behaviours: {
    GroupBy: behaviour<GroupByValue>({
      iterate: async ({ table, grouping }, cx) =>
        (await groupsOf(table.frame, grouping, cx)).map(
          ([key, group]) => new Tuple([key, new FrameValue(group, false)]),
        ),
    }),
  },
};
