import { arrayWidthOf, familyOf } from '../../../model/dtype.ts';
import { cast, isNotNull, lit, type Expr } from '../../../polars/expr.ts';
import { first, implode, item } from '../../../polars/functions/aggregates.ts';
import { and, choose, minus, times } from '../../../polars/functions/algebra.ts';
import { concatLists, listOf } from '../../../polars/functions/horizontal.ts';
import * as lists from '../../../polars/functions/lists.ts';
import { element, evaluate } from '../../../polars/functions/lists.ts';
import { readsRows } from '../../../polars/functions/names.ts';
import { intRanges } from '../../../polars/functions/ranges.ts';
import * as rows from '../../../polars/functions/rows.ts';
import { perRow } from '../../../polars/functions/windows.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { p } from '../../params.ts';
import { define, type Entry, type Vocabulary } from '../../registry.ts';
import type { Callable } from '../../values.ts';
import { plain, suiting } from './entries.ts';
import { no, nullBehavior, size } from './params.ts';
import { positions, sample, sampling } from './rows.ts';
import { valueOf } from './immediate.ts';
import { sequenceMethods } from './sequences.ts';

const n = p.expr.or(5n);
const fields = p.either(p.list(p.text), p.callable).orNone();
const tail = (self: Expr, n: Expr) => lists.slice(self, minus(0n, cast(n, 'Int64')), n);

const itemsOf = (self: Expr) => rows.explode(self, { empty_as_null: false, keep_nulls: false });

async function fieldNames(name: Callable | null, count: number, cx: Context): Promise<string[]> {
  cx.spend(count * 100);
  const names: string[] = [];
  for (let at = 0; at < count; at++)
    names.push(name ? await cx.text(await cx.call(name, [BigInt(at)])) : `field_${at}`);
  return names;
}

const asSets = (operation: lists.SetOperation, which: string): Entry =>
  define({
    help: `The distinct items that are in ${which}.`,
    example: `scores.list.set_${operation}([5, 100]).list.sort()`,
    was: [operation],
    params: { other: p.expr },
    lower: (self, { other }) => lists.combineSets(self, operation, other),
  });

const list = {
  ...sequenceMethods(lists.list, 'scores.list', 'tags.list'),
  eval: define({
    help: 'Works an expression of `pl.element()` out over the items of each list.',
    example: 'scores.list.eval(pl.element() * 2)',
    params: { expr: p.expr, '*': p.star, parallel: p.tuning },
    lower: (self, { expr }) => evaluate(self, expr),
  }),
  filter: define({
    help: 'The items for which a condition on `pl.element()` holds.',
    example: 'scores.list.filter(pl.element() > 5)',
    params: { predicate: p.expr },
    lower: (self, { predicate }) => evaluate(self, rows.filter(element, predicate)),
  }),
  drop_nulls: plain('The items that are not missing.', 'scores.list.shift().list.drop_nulls()', (self) =>
    evaluate(self, rows.dropNulls(element)),
  ),
  item: define({
    help: 'The only item; more than one is an error.',
    example: 'scores.list.head(1).list.item()',
    params: { '*': p.star, allow_empty: no },
    lower: (self, how) => lists.list.aggregate(self, item(element, how)),
  }),
  slice: define({
    help: 'A run of items; a negative offset counts from the end.',
    example: 'tags.list.slice(1, 2)',
    params: { offset: p.expr, length: p.expr.or(null) },
    lower: (self, { offset, length }) => lists.slice(self, offset, length),
  }),
  head: define({
    help: 'The first n items.',
    example: 'tags.list.head(1)',
    params: { n },
    lower: (self, { n }) => lists.slice(self, lit(0n), n),
  }),
  tail: define({
    help: 'The last n items.',
    example: 'tags.list.tail(1)',
    params: { n },
    lower: (self, { n }) => tail(self, n),
  }),
  gather: define({
    help: 'The items at these positions.',
    example: 'scores.list.gather([1, 0, 1])',
    was: ['take'],
    params: {
      indices: p.either(
        positions.map((fixed) => ({ fixed })),
        p.expr,
      ),
      '*': p.star,
      null_on_oob: no,
    },
    lower(self, { indices, null_on_oob }) {
      if ('fixed' in indices) return evaluate(self, rows.gather(element, indices.fixed, null_on_oob));
      const picked = rows.gather(rows.explode(self), rows.explode(concatLists([indices])), null_on_oob);
      return choose(isNotNull(self), perRow(implode(picked)));
    },
  }),
  gather_every: define({
    help: 'Every nth item.',
    example: 'tags.list.gather_every(2)',
    params: { n: p.either(p.count, size), offset: p.either(p.count, size).or(0n) },
    lower(self, { n, offset }) {
      if (typeof n === 'number' && typeof offset === 'number')
        return evaluate(self, rows.gatherEvery(element, { n, offset }));
      const [step, start] = [n, offset].map((one) => (typeof one === 'number' ? lit(BigInt(one)) : one)) as [
        Expr,
        Expr,
      ];
      const places = itemsOf(intRanges(start, lists.list.length(self), step, 'Int64'));
      return choose(isNotNull(self), perRow(implode(rows.gather(itemsOf(self), places))));
    },
  }),
  sample: define({
    help: 'Some items, at random.',
    example: 'scores.list.sample(1, seed=1).list.len()',
    params: sampling,
    lower(self, how) {
      const size = how.n ?? how.fraction;
      if (!size || !readsRows(size)) return evaluate(self, sample(element, how));
      const own = { ...how, [how.n ? 'n' : 'fraction']: first(size) };
      return choose(isNotNull(self), perRow(implode(sample(itemsOf(self), own))));
    },
  }),
  diff: define({
    help: 'The change from the item n places before.',
    example: 'scores.list.diff()',
    params: { n: p.int.or(1n), null_behavior: nullBehavior },
    lower: lists.diff,
  }),
  concat: define({
    help: 'The items, followed by those of other lists.',
    example: 'scores.list.concat(qty)',
    params: { other: p.exprs },
    lower: (self, { other }) => concatLists([self, ...other]),
  }),
  set_union: asSets('union', 'either list'),
  set_intersection: asSets('intersection', 'both lists'),
  set_difference: asSets('difference', 'this list but not the other'),
  set_symmetric_difference: asSets('symmetric_difference', 'just one of the lists'),
  to_array: define({
    help: 'The lists as arrays; all must have this width.',
    example: 'scores.list.to_array(2)',
    params: { width: p.count },
    lower: lists.toArray,
  }),
  to_struct: define({
    help: 'The first items as the fields of a struct.',
    example: 'scores.list.to_struct(fields=["first", "second"])',
    params: {
      n_field_strategy: p.choice('first_non_null', 'max_width').orNone(),
      fields,
      upper_bound: p.count.orNone(),
    },
    async lower(self, { fields, upper_bound }, cx) {
      if (Array.isArray(fields)) return lists.toStruct(self, fields);
      if (upper_bound === null)
        throw raised('InvalidOperationError', 'list.to_struct needs a list of fields, or an upper_bound.');
      return lists.toStruct(self, await fieldNames(fields, upper_bound, cx));
    },
  }),
};

const ARRAY = 'scores.list.to_array(2).arr';
const { toList } = lists.array;

const asArray = { '*': p.star, as_array: no };

/** An array's width, which can be known only from the table that the expression is written for. */
async function knownWidth(array: Expr, callee: string, cx: Context): Promise<number> {
  const width = arrayWidthOf(await cx.dtypeOf(array));
  if (width === undefined) throw new ProblemError({ kind: 'needs-table', callee });
  return width;
}

/** The width of the result is found by cutting a list that is as long as the array. */
async function run(array: Expr, cut: (all: Expr) => Expr, isArray: boolean, cx: Context): Promise<Expr> {
  if (!isArray) return cut(toList(array));
  const model = rows.repeatBy(lit(true), { by: lit(BigInt(await knownWidth(array, 'as_array', cx))) });
  return lists.toArray(cut(toList(array)), { width: Number(await valueOf(lists.list.length(cut(model)))) });
}

const arr = {
  ...sequenceMethods(lists.array, ARRAY, 'scores.cast(pl.Array(pl.String, 2)).arr'),
  to_list: plain('The arrays as lists.', `${ARRAY}.to_list()`, toList),
  eval: define({
    help: 'Works an expression of `pl.element()` out over the items of each array.',
    example: `${ARRAY}.eval(pl.element() * 2)`,
    params: { expr: p.expr, '*': p.star, as_list: no },
    lower: (self, { expr, as_list }) => lists.evaluateArray(self, expr, as_list),
  }),
  slice: define({
    help: 'A list, or an array, of a run of items.',
    example: `${ARRAY}.slice(1)`,
    params: { offset: p.expr, length: p.expr.or(null), ...asArray },
    lower: (self, { offset, length, as_array }, cx) =>
      run(self, (all) => lists.slice(all, offset, length), as_array, cx),
  }),
  head: define({
    help: 'A list, or an array, of the first n items.',
    example: `${ARRAY}.head(1)`,
    params: { n, ...asArray },
    lower: (self, { n, as_array }, cx) => run(self, (all) => lists.slice(all, lit(0n), n), as_array, cx),
  }),
  tail: define({
    help: 'A list, or an array, of the last n items.',
    example: `${ARRAY}.tail(1)`,
    params: { n, ...asArray },
    lower: (self, { n, as_array }, cx) => run(self, (all) => tail(all, n), as_array, cx),
  }),
  dot: define({
    help: 'The sum of the products of the items of two arrays.',
    example: `${ARRAY}.dot([1, 10])`,
    params: { other: p.expr },
    async lower(self, { other }, cx) {
      const width = await knownWidth(self, 'arr.dot', cx);
      cx.spend(width * 100);
      const isList = familyOf((await cx.dtypeOf(other)) ?? 'Null') === 'List';
      if (!isList && (await knownWidth(other, 'arr.dot', cx)) !== width)
        throw raised('ShapeError', 'The arrays differ in width.');
      const [own, theirs] = [toList(self), toList(isList ? lists.toArray(other, { width }) : other)];
      const products = Array.from({ length: width }, (_, at) => times(lists.at(own, at), lists.at(theirs, at)));
      return choose(and(isNotNull(self), isNotNull(other)), lists.list.sum(listOf(products)));
    },
  }),
  to_struct: define({
    help: 'The items as the fields of a struct.',
    example: `${ARRAY}.to_struct(["first", "second"])`,
    params: { fields },
    async lower(self, { fields }, cx) {
      if (Array.isArray(fields)) return lists.toStruct(toList(self), fields);
      return lists.toStruct(toList(self), await fieldNames(fields, await knownWidth(self, 'arr.to_struct', cx), cx));
    },
  }),
};

/** `arr` used to be the namespace of lists. */
function orOfList([name, entry]: [string, Entry]): [string, Entry] {
  const current = name === 'to_struct' ? undefined : (list as Record<string, Entry>)[name];
  const lower: Entry['lower'] = async (self, args, cx) => {
    const dtype = current && (await cx.dtypeOf(self as Expr));
    if (!current || typeof dtype !== 'object' || !('List' in dtype)) return entry.lower(self, args, cx);
    cx.notice({ kind: 'older-spelling', old: `arr.${name}`, now: `list.${name}` });
    return current.lower(self, args, cx);
  };
  return [name, { ...entry, lower }];
}

export const listMethods: Vocabulary = {
  name: 'lists',
  entries: {
    'Expr.list': suiting(['nested'], list),
    'Expr.arr': suiting(['nested'], Object.fromEntries(Object.entries(arr).map(orOfList))),
  },
};
