// The methods of a series that an expression lacks, or has with another meaning.
import { alias, binary, cast, col, isNotNull, len, lit, when } from '../../../polars/expr.ts';
import { filter, select, slice, sort, type Frame } from '../../../polars/frame.ts';
import { aggregate } from '../../../polars/frames/groups.ts';
import { quantile } from '../../../polars/functions/aggregates.ts';
import { get, repeat } from '../../../polars/functions/rows.ts';
import { positionOf } from '../../builtins/sequences.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { definer, type Vocabulary } from '../../registry.ts';
import { DTypeValue, FrameValue, SeriesValue, Tuple, type Value } from '../../values.ts';
import { interpolation } from '../expressions/params.ts';
import { items, series as aSeries } from './arguments.ts';
import { frameFrom } from './columns-of.ts';
import { appended } from './combine.ts';
import { areEqual } from './compare.ts';
import { dataFrame } from './eager.ts';
import { cellAt } from './indexing.ts';
import { shrunkType } from './inferred.ts';
import { on, replaceFrame, scalarOf, seriesOf, valueError } from './method.ts';
import { dummiesOf, dummyParams } from './reshape.ts';
import { cleared, head, part, tail } from './rows.ts';
import { derived, listOf } from './series-methods.ts';
import { isEmpty } from './shape.ts';

const define = definer<SeriesValue>();

const named = (self: SeriesValue, name: string): Frame => select(self.frame, [alias(col(self.name), name)]);
const dtypeOf = async ({ frame }: SeriesValue, cx: Context) =>
  new DTypeValue((await cx.schema(frame))[0]?.dtype ?? 'Null');

const renaming = (verb: string) =>
  define({
    help: 'The series under another name.',
    example: `df["qty"].${verb}("count")`,
    params: { name: p.text },
    lower: (self, { name }) => new SeriesValue(named(self, name), name),
  });

const appending = (verb: string) =>
  define({
    help: 'Adds the values of another series, in place.',
    example: `pl.Series("a", [1]).${verb}(pl.Series([2]))`,
    params: { other: aSeries },
    lower: async (self, { other }, cx) => replaceFrame(self, (await appended([self, other], self.name, cx)).frame, cx),
  });

const end = (verb: string, help: string, take: typeof tail | typeof head) =>
  define({
    help,
    example: `df["qty"].${verb}(2)`,
    params: { n: p.int.or(10n) },
    lower: async ({ frame }, { n }, cx) => seriesOf(await take(frame, n, cx), cx),
  });

export const series: Vocabulary = {
  name: 'series',
  entries: {
    Series: {
      name: define({
        help: 'The name of the series.',
        example: 'df["qty"].name',
        property: true,
        lower: ({ name }) => name,
      }),
      dtype: define({
        help: 'The type of the values.',
        example: 'df["qty"].dtype',
        property: true,
        lower: (self, _, cx) => dtypeOf(self, cx),
      }),
      shape: define({
        help: 'The number of values, in a tuple.',
        example: 'df["qty"].shape',
        property: true,
        lower: async ({ frame }, _, cx) => new Tuple([BigInt(await cx.countRows(frame))]),
      }),
      alias: renaming('alias'),
      rename: renaming('rename'),
      append: appending('append'),
      extend: appending('extend'),
      head: end('head', 'The first values, or with a negative n all but the last.', head),
      limit: end('limit', 'The first values.', head),
      tail: end('tail', 'The last values, or with a negative n all but the first.', tail),
      slice: define({
        help: 'A run of values.',
        example: 'df["qty"].slice(1, 2)',
        params: { offset: p.int, length: p.int.orNone() },
        lower: async ({ frame }, { offset, length }, cx) => seriesOf(await part(frame, offset, length, cx), cx),
      }),
      clone: define({
        help: 'A copy of the series.',
        example: 'df["qty"].clone()',
        lower: ({ frame, name }) => new SeriesValue(frame, name),
      }),
      clear: define({
        help: 'A series of the same type, with no values or with n nulls.',
        example: 'df["qty"].clear(1)',
        params: { n: p.count.or(0n) },
        lower: async ({ frame }, { n }, cx) => seriesOf(await cleared(frame, n, cx), cx),
      }),
      is_empty: define({
        help: 'Whether there are no values.',
        example: 'df["qty"].is_empty()',
        params: { '*': p.star, ignore_nulls: p.bool.or(false) },
        lower: ({ frame, name }, { ignore_nulls }, cx) =>
          isEmpty({ frame: ignore_nulls ? filter(frame, isNotNull(col(name))) : frame }, cx),
      }),
      shrink_dtype: define({
        help: 'The values in the smallest type that holds them.',
        example: 'df["qty"].shrink_dtype()',
        lower: async (self, _, cx) =>
          derived(self, cast(col(self.name), await shrunkType(self, (await dtypeOf(self, cx)).dtype, cx)), cx),
      }),
      new_from_index: define({
        help: 'The value at a position, repeated.',
        example: 'df["qty"].new_from_index(0, 3)',
        params: { index: p.count, length: p.count },
        lower: (self, { index, length }, cx) =>
          derived(self, alias(repeat(get(col(self.name), lit(BigInt(index))), lit(BigInt(length))), self.name), cx),
      }),
      quantile: define({
        help: 'The value that this share of the values lies below, or a list for a list of shares.',
        example: 'df["price"].quantile([0.25, 0.75])',
        params: { quantile: p.either(p.float, p.list(p.float)), interpolation },
        async lower({ frame, name }, { quantile: shares, interpolation }, cx) {
          const at = (share: number) =>
            scalarOf(frame, quantile(col(name), { quantile: lit(share), interpolation }), cx);
          return Array.isArray(shares) ? Promise.all(shares.map(at)) : at(shares);
        },
      }),
      hist: define({
        help: 'A table of bins, and how many numbers fall into each.',
        example: 'df["price"].hist(bin_count=2)',
        params: {
          bins: p.any.or(null),
          '*': p.star,
          bin_count: p.any.or(null),
          include_category: p.bool.or(true),
          include_breakpoint: p.bool.or(true),
        },
        async lower({ frame, name }, { bins, bin_count, include_category, include_breakpoint }, cx) {
          const options = { bin_count, include_category, include_breakpoint };
          const counts = await dataFrame(select(frame, [await on(cx, col(name), 'hist', [bins], options)]), cx);
          return include_category || include_breakpoint ? cx.method(counts, 'unnest') : counts;
        },
      }),
      to_frame: define({
        help: 'A table with the series as its one column.',
        example: 'df["qty"].to_frame("count")',
        params: { name: p.text.orNone() },
        lower: (self, { name }) => new FrameValue(name === null ? self.frame : named(self, name), false),
      }),
      to_list: define({
        help: 'The values, as a list.',
        example: 'df["qty"].to_list()',
        lower: (self, _, cx) => listOf(self, cx),
      }),
      item: define({
        help: 'The only value, or the value at a position.',
        example: 'df["qty"].item(0)',
        params: { index: p.bigint.orNone() },
        async lower(self, { index }, cx) {
          if (index !== null || (await cx.countRows(slice(self.frame, 0, 2))) === 1)
            return cellAt(self, index ?? 0n, cx);
          throw valueError('item() needs a series of one value, or a position.');
        },
      }),
      filter: define({
        help: 'Keeps the values where a mask is true.',
        example: 'df["name"].filter(df["paid"])',
        params: { predicate: p.any },
        lower: async (self, { predicate }, cx) =>
          cx.method(await cx.method(new FrameValue(self.frame, false), 'filter', [predicate]), 'to_series'),
      }),
      value_counts: define({
        help: 'A table of each value and how often it occurs.',
        example: 'df["region"].value_counts(sort=True)',
        params: {
          '*': p.star,
          sort: p.bool.or(false),
          parallel: p.tuning,
          name: p.text.orNone(),
          normalize: p.bool.or(false),
        },
        async lower(self, { sort: sorted, name: given, normalize }, cx) {
          const name = given ?? (normalize ? 'proportion' : 'count');
          if (name === self.name)
            throw raised('DuplicateError', `The series is called “${name}” too. Give the counts another name.`);
          const counts = aggregate(self.frame, { keys: [col(self.name)], ordered: true }, [alias(len, name)]);
          const ranked = sorted ? sort(counts, [{ by: col(name), descending: true, nullsLast: true }]) : counts;
          const share = binary(col(name), 'TrueDivide', await on(cx, col(name), 'sum'));
          return dataFrame(normalize ? select(ranked, [col(self.name), share]) : ranked, cx);
        },
      }),
      to_dummies: define({
        help: 'A table with a column of ones and zeros for each value.',
        example: 'df["region"].to_dummies()',
        params: dummyParams,
        lower: async ({ frame, name }, args, cx) =>
          dataFrame(select(frame, await dummiesOf(frame, name, args, cx)), cx),
      }),
      map_elements: define({
        help: 'Calls a function with each value.',
        example: 'df["name"].map_elements(lambda name: len(name), return_dtype=pl.Int64)',
        was: ['apply'],
        params: { function: p.callable, return_dtype: p.any.or(null), '*': p.star, skip_nulls: p.bool.or(true) },
        async lower(self, { function: callee, return_dtype, skip_nulls }, cx) {
          const data: Value[] = [];
          for (const value of await listOf(self, cx)) {
            const given = Array.isArray(value) ? await cx.call(await cx.lookUp('pl.Series'), [value]) : value;
            data.push(value === null && skip_nulls ? null : await cx.call(callee, [given]));
          }
          return seriesOf(await frameFrom([{ name: self.name, data, type: return_dtype }], true, cx), cx);
        },
      }),
      zip_with: define({
        help: 'Its own values where a mask is true, and else those of another series.',
        example: 'df["name"].zip_with(df["paid"], df["region"])',
        params: { mask: p.literal, other: p.literal },
        lower: (self, { mask, other }, cx) => derived(self, when(mask, col(self.name), other), cx),
      }),
      set: define({
        help: 'The series with one value wherever a mask is true.',
        example: 'df["qty"].set(df["paid"], 0)',
        params: { filter: p.literal, value: p.literal },
        lower: (self, { filter, value }, cx) =>
          derived(self, alias(when(filter, value, col(self.name)), self.name), cx),
      }),
      scatter: define({
        help: 'Sets the values at these positions, in place.',
        example: 'df["qty"].scatter([0, 1], 0)',
        was: ['set_at_idx'],
        params: { indices: p.any, values: p.any },
        async lower(self, { indices, values }, cx) {
          const [data, given] = [await listOf(self, cx), await items.read(values, cx)];
          const keys = (await items.read(indices, cx)) ?? [indices];
          const positions = typeof keys[0] === 'boolean' ? keys.flatMap((key, at) => (key ? [BigInt(at)] : [])) : keys;
          positions.forEach(
            (key, at) => (data[positionOf(key, data.length)] = given ? (given[at % given.length] ?? null) : values),
          );
          return replaceFrame(
            self,
            await frameFrom([{ name: self.name, data, type: await dtypeOf(self, cx) }], true, cx),
            cx,
          );
        },
      }),
      equals: define({
        help: 'Whether another series has the same values.',
        example: 'df["qty"].equals(df["price"])',
        was: ['series_equal'],
        params: {
          other: aSeries,
          '*': p.star,
          check_dtypes: p.bool.or(false),
          check_names: p.bool.or(false),
          null_equal: p.bool.or(true),
        },
        async lower(self, { other, check_dtypes, check_names, null_equal }, cx) {
          if (check_names && self.name !== other.name) return false;
          if (check_dtypes && (await dtypeOf(self, cx)).key() !== (await dtypeOf(other, cx)).key()) return false;
          return areEqual(self.frame, other.frame, null_equal, cx);
        },
      }),
      is_sorted: define({
        help: 'Whether the values are in order.',
        example: 'df["day"].is_sorted()',
        params: { '*': p.star, descending: p.bool.or(false), nulls_last: p.bool.or(false) },
        lower: ({ frame, name }, { descending, nulls_last }, cx) =>
          areEqual(frame, sort(frame, [{ by: col(name), descending, nullsLast: nulls_last }]), true, cx),
      }),
    },
  },
};
