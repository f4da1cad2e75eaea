import { ProblemError } from '../../model/problem.ts';
import type { Context } from '../context.ts';
import { raised } from '../faults.ts';
import { ABSENT, p } from '../params.ts';
import { PartialCall } from '../partial.ts';
import { defineFunction, type Vocabulary } from '../registry.ts';
import { PyObject, Tuple, type Value } from '../values.ts';
import { floatOf } from './arithmetic.ts';
import { iterable, sorted, sortParams } from './collections.ts';

function range(first: bigint, stop: bigint | null, step: bigint, cx: Context): Value {
  if (step === 0n) throw raised('ValueError', 'A range cannot have a step of 0.');
  const [start, end] = stop === null ? [0n, first] : [first, stop];
  const length = Math.max(0, Math.ceil(Number(end - start) / Number(step)));
  cx.spend(length);
  return Array.from({ length }, (_, at) => start + BigInt(at) * step);
}

function zip(lists: Value[][], strict: boolean): Value[][] {
  const lengths = lists.map(({ length }) => length);
  if (strict && new Set(lengths).size > 1) throw raised('ValueError', 'The lists are not equally long.');
  return (lists[0] ?? []).slice(0, Math.min(...lengths)).map((_, at) => lists.map((list) => list[at] ?? null));
}

async function each<T>(items: readonly T[], work: (item: T) => Promise<Value>): Promise<Value[]> {
  const results: Value[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

async function fold(items: Value[], start: Value, join: (a: Value, b: Value) => Promise<Value>): Promise<Value> {
  const rest = [...items];
  let result = start === ABSENT ? rest.shift() : start;
  if (result === undefined) throw raised('ValueError', 'There are no items.');
  for (const item of rest) result = await join(result, item);
  return result;
}

/** Python keeps what each addition of floats loses, and adds that at the end. */
function floatSum(items: Value[]): number | undefined {
  const numbers = items.filter((item) => typeof item === 'number' || typeof item === 'bigint');
  if (numbers.length < items.length || numbers.every((item) => typeof item === 'bigint')) return undefined;
  let [total, lost] = [0, 0];
  for (const item of numbers.map(floatOf)) {
    const sum = total + item;
    lost += Math.abs(total) >= Math.abs(item) ? total - sum + item : item - sum + total;
    total = sum;
  }
  return Number.isFinite(lost) ? total + lost : total;
}

const extreme = (name: string, help: string, operator: '<' | '>') =>
  defineFunction({
    help,
    example: `${name}(["bb", "a", "cc"], key=len)`,
    params: { values: p.rest(p.list(p.any)), key: p.any.or(null), default: p.any.or(ABSENT) },
    async lower({ values, key, default: fallback }, cx) {
      const items = values.length === 1 ? [...(await cx.iterate(values[0] ?? null))] : values;
      const by = async (item: Value) => (key === null ? item : cx.call(key, [item]));
      if (items.length === 0 && fallback !== ABSENT) return fallback;
      return fold(items, ABSENT, async (best, item) =>
        (await cx.truth(await cx.operate(await by(item), operator, await by(best)))) ? item : best,
      );
    },
  });

const attributeOr = <T>(owner: Value, name: string, fallback: T, cx: Context) =>
  cx
    .attribute(owner, name)
    .catch((error: unknown) =>
      error instanceof ProblemError && error.problem.kind === 'unknown-attribute' ? fallback : Promise.reject(error),
    );

const truths = iterable.map((items, cx) => each(items, (item) => cx.truth(item)));

export const loops: Vocabulary = {
  name: 'loops',
  entries: {
    builtins: {
      len: defineFunction({
        help: 'The number of items.',
        example: 'len("a😀")',
        params: { object: p.any },
        lower: async ({ object }, cx) => BigInt(await cx.length(object)),
      }),
      range: defineFunction({
        help: 'Whole numbers up to a stop, which is left out.',
        example: 'list(range(7, 0, -3))',
        params: { start: p.bigint, stop: p.bigint.orNone(), step: p.bigint.or(1n) },
        lower: ({ start, stop, step }, cx) => range(start, stop, step, cx),
      }),
      zip: defineFunction({
        help: 'Tuples of the items side by side.',
        example: 'list(zip("abc", [1, 2]))',
        params: { lists: p.rest(p.list(iterable)), strict: p.bool.or(false) },
        lower: ({ lists, strict }) => zip(lists, strict).map((row) => new Tuple(row)),
      }),
      enumerate: defineFunction({
        help: 'Each item with its number.',
        example: 'list(enumerate("ab", start=1))',
        params: { items: iterable, start: p.bigint.or(0n) },
        lower: ({ items, start }) => items.map((item, at) => new Tuple([start + BigInt(at), item])),
      }),
      reversed: defineFunction({
        help: 'The items from last to first.',
        example: 'list(reversed([1, 2]))',
        params: { items: iterable },
        lower: ({ items }) => items.reverse(),
      }),
      sorted: defineFunction({
        help: 'The items in order.',
        example: 'sorted(["b", "A", "a"], key=str.lower, reverse=True)',
        params: { items: iterable, ...sortParams },
        lower: ({ items, ...order }, cx) => sorted(items, order, cx),
      }),
      map: defineFunction({
        help: 'A function’s result for each item.',
        example: 'list(map(str, [1, 2]))',
        params: { function: p.any, lists: p.rest(p.list(iterable)) },
        lower: (args, cx) => each(zip(args.lists, false), (row) => cx.call(args.function, row)),
      }),
      filter: defineFunction({
        help: 'The items for which a function is true.',
        example: 'list(filter(None, [0, 1]))',
        params: { function: p.any, items: iterable },
        async lower({ function: test, items }, cx) {
          const kept = await each(items, async (item) => cx.truth(test === null ? item : await cx.call(test, [item])));
          return items.filter((_, at) => kept[at]);
        },
      }),
      sum: defineFunction({
        help: 'The items added up.',
        example: 'sum([1, 2.5])',
        params: { items: iterable, start: p.any.or(0n) },
        lower: ({ items, start }, cx) =>
          floatSum([start, ...items]) ?? fold(items, start, (a, b) => cx.operate(a, '+', b)),
      }),
      min: extreme('min', 'The least item.', '<'),
      max: extreme('max', 'The greatest item.', '>'),
      any: defineFunction({
        help: 'Whether any item is true.',
        example: 'any([0, ""])',
        params: { items: truths },
        lower: ({ items }) => items.includes(true),
      }),
      all: defineFunction({
        help: 'Whether all items are true.',
        example: 'all([])',
        params: { items: truths },
        lower: ({ items }) => !items.includes(false),
      }),
      iter: defineFunction({
        help: 'The items, for `next`.',
        example: 'next(iter("ab"))',
        params: { items: iterable },
        lower: ({ items }) => items,
      }),
      next: defineFunction({
        help: 'Takes the first item of a generator.',
        example: 'next((n for n in [1, 5] if n > 2), None)',
        params: { items: p.instance<Value[]>('a generator', Array), default: p.any.or(ABSENT) },
        lower({ items, default: fallback }) {
          if (items.length === 0 && fallback === ABSENT) throw raised('StopIteration', '');
          return items.length === 0 ? fallback : (items.shift() ?? null);
        },
      }),
      pow: defineFunction({
        help: 'A number to a power.',
        example: 'pow(2, 70)',
        params: { base: p.any, exp: p.any },
        lower: ({ base, exp }, cx) => cx.operate(base, '**', exp),
      }),
      divmod: defineFunction({
        help: 'The quotient and the remainder.',
        example: 'divmod(-7, 2)',
        params: { a: p.any, b: p.any },
        lower: async ({ a, b }, cx) => new Tuple([await cx.operate(a, '//', b), await cx.operate(a, '%', b)]),
      }),
      getattr: defineFunction({
        help: 'An attribute by its name.',
        example: 'getattr(pl.col("qty"), "sum")()',
        params: { object: p.any, name: p.text, default: p.any.or(ABSENT) },
        lower: ({ object, name, default: fallback }, cx) =>
          fallback === ABSENT ? cx.attribute(object, name) : attributeOr(object, name, fallback, cx),
      }),
      hasattr: defineFunction({
        help: 'Whether a value has an attribute.',
        example: 'hasattr(df, "select")',
        params: { object: p.any, name: p.text },
        lower: async ({ object, name }, cx) => (await attributeOr(object, name, undefined, cx)) !== undefined,
      }),
      print: defineFunction({
        help: 'Prints values, and tables too.',
        example: 'print("rows:", len(df))',
        params: { values: p.rest(p.list(p.any)), sep: p.text.or(' '), end: p.text.or('\n'), flush: p.tuning },
        async lower({ values, sep, end }, cx) {
          cx.print((await each(values, (value) => cx.text(value))).join(sep) + end);
          return null;
        },
      }),
    },
    functools: {
      partial: defineFunction({
        help: 'A function with some of its arguments given.',
        example: 'from functools import partial; partial(round, ndigits=1)(2.46)',
        params: { args: p.rest(p.list(p.any)), keywords: p.keywords(p.any) },
        lower({ args: [callee, ...positional], keywords }) {
          // `pl.col` and a type are objects that can be called.
          if (!(callee instanceof PyObject)) throw raised('TypeError', 'The first argument must be a function.');
          return new PartialCall(callee, { positional, named: new Map(keywords) });
        },
      }),
      reduce: defineFunction({
        help: 'Folds items with a function.',
        example: 'from functools import reduce; reduce(lambda a, b: a * b, [2, 3, 4])',
        params: { function: p.any, items: iterable, initial: p.any.or(ABSENT) },
        lower: (args, cx) => fold(args.items, args.initial, (a, b) => cx.call(args.function, [a, b])),
      }),
    },
    operator: Object.fromEntries(
      Object.entries({
        add: '+',
        sub: '-',
        mul: '*',
        truediv: '/',
        and_: '&',
        or_: '|',
        eq: '==',
        ne: '!=',
        lt: '<',
        le: '<=',
        gt: '>',
        ge: '>=',
      } as const).map(([name, operator]) => [
        name,
        defineFunction({
          help: `\`a ${operator} b\`.`,
          example: `import operator; operator.${name}(6, 3)`,
          params: { a: p.any, b: p.any },
          lower: ({ a, b }, cx) => cx.operate(a, operator, b),
        }),
      ]),
    ),
  },
};
