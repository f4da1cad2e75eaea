import type { Context } from '../context.ts';
import { raised } from '../faults.ts';
import { ABSENT, p } from '../params.ts';
import { behaviour, definer, type Vocabulary } from '../registry.ts';
import { glimpse } from '../repr.ts';
import type { Operator } from '../syntax/tree.ts';
import { Dict, DictOfLists, keyOf, PySet, Tuple, type Value } from '../values.ts';
import { ordered } from './arithmetic.ts';
import { positionOf, sequence } from './sequences.ts';

const onList = definer<Value[]>();
const onDict = definer<Dict>();
const onSet = definer<PySet>();

/** Anything that can be looped over, as its items. */
export const iterable = p.any.map(async (value, cx) => {
  const items = await cx.iterate(value);
  cx.spend(items.length);
  return [...items];
});

export const sortParams = { '*': p.star, key: p.any.or(null), reverse: p.bool.or(false) };

/** A merge sort, because comparing is asynchronous. */
export async function sorted(items: Value[], { key, reverse }: { key: Value; reverse: boolean }, cx: Context) {
  type Keyed = { item: Value; by: Value };
  async function sort(part: Keyed[]): Promise<Keyed[]> {
    if (part.length < 2) return part;
    const [a, b] = [await sort(part.slice(0, part.length >> 1)), await sort(part.slice(part.length >> 1))];
    const merged: Keyed[] = [];
    let [i, j] = [0, 0];
    for (let x, y; (x = a[i]) && (y = b[j]);) {
      const overtakes = await cx.truth(await cx.operate(y.by, reverse ? '>' : '<', x.by));
      merged.push(overtakes ? y : x);
      [i, j] = overtakes ? [i, j + 1] : [i + 1, j];
    }
    cx.spend(part.length);
    return merged.concat(a.slice(i), b.slice(j));
  }
  const keyed: Keyed[] = [];
  for (const item of items) keyed.push({ item, by: key === null ? item : await cx.call(key, [item]) });
  return (await sort(keyed)).map(({ item }) => item);
}

/** The pairs of a dict, or of a list of pairs. */
export async function pairsOf(value: Value, cx: Context): Promise<[Value, Value][]> {
  if (value instanceof Dict) return value.entries();
  const pairs: [Value, Value][] = [];
  for (const pair of await cx.iterate(value)) pairs.push([await cx.index(pair, 0n), await cx.index(pair, 1n)]);
  return pairs;
}

function indexOf(items: Value[], value: Value): number {
  const at = items.map(keyOf).indexOf(keyOf(value));
  if (at < 0) throw raised('ValueError', `${glimpse(value)} is not in the list.`);
  return at;
}

function valueAt(dict: Dict, key: Value): Value {
  const value = dict.get(key);
  if (value === undefined) throw raised('KeyError', glimpse(key));
  return value;
}

/** Methods that change a value give None. */
const done = (_result: unknown) => null;
const refill = (list: Value[], items: Value[]) => done(items.forEach((item, at) => (list[at] = item)));

const LIST = 'xs = [3, 1]; xs';

const setOperation = (name: string, help: string, operator: Operator) =>
  onSet({
    help,
    example: `{1, 2}.${name}([2, 3])`,
    params: { other: iterable },
    lower: (self, { other }, cx) => cx.operate(self, operator, new PySet(other)),
  });

export const collections: Vocabulary = {
  name: 'collections',
  entries: {
    list: {
      append: onList({
        help: 'Adds an item.',
        example: `${LIST}.append(2); xs`,
        params: { item: p.any },
        lower: (self, { item }) => done(self.push(item)),
      }),
      extend: onList({
        help: 'Adds several items.',
        example: `${LIST}.extend((2, 4)); xs`,
        params: { items: iterable },
        lower: (self, { items }) => refill(self, self.concat(items)),
      }),
      insert: onList({
        help: 'Adds an item before an index.',
        example: `${LIST}.insert(1, 2); xs`,
        params: { index: p.int, item: p.any },
        lower: (self, { index, item }) => done(self.splice(index, 0, item)),
      }),
      pop: onList({
        help: 'Takes out the item at an index.',
        example: `${LIST}.pop()`,
        params: { index: p.any.or(-1n) },
        lower: (self, { index }) => self.splice(positionOf(index, self.length), 1)[0] ?? null,
      }),
      remove: onList({
        help: 'Takes out the first equal item.',
        example: `${LIST}.remove(3); xs`,
        params: { item: p.any },
        lower: (self, { item }) => done(self.splice(indexOf(self, item), 1)),
      }),
      index: onList({
        help: 'Where the first equal item is.',
        example: '[3, 1].index(1)',
        params: { item: p.any },
        lower: (self, { item }) => BigInt(indexOf(self, item)),
      }),
      count: onList({
        help: 'How many items are equal to this.',
        example: '[3, 1, 3].count(3)',
        params: { item: p.any },
        lower: (self, { item }) => BigInt(self.filter((other) => keyOf(other) === keyOf(item)).length),
      }),
      copy: onList({
        help: 'A new list of the same items.',
        example: '[3, 1].copy()',
        lower: (self, _, cx) => cx.operate(self, '+', []),
      }),
      reverse: onList({
        help: 'Reverses the list in place.',
        example: `${LIST}.reverse(); xs`,
        lower: (self) => done(self.reverse()),
      }),
      sort: onList({
        help: 'Sorts the list in place.',
        example: `${LIST}.sort(); xs`,
        params: sortParams,
        lower: async (self, order, cx) => refill(self, await sorted(self, order, cx)),
      }),
    },
    dict: {
      get: onDict({
        help: 'The value of a key, or the default.',
        example: '{"a": 1}.get("b", 0)',
        params: { key: p.any, default: p.any.or(null) },
        lower: (self, args) => (self.get(args.key) === undefined ? args.default : valueAt(self, args.key)),
      }),
      keys: onDict({
        help: 'The keys.',
        example: 'list({"a": 1}.keys())',
        lower: (self) => self.entries().map(([key]) => key),
      }),
      values: onDict({
        help: 'The values.',
        example: 'list({"a": 1}.values())',
        lower: (self) => self.entries().map(([, value]) => value),
      }),
      items: onDict({
        help: 'The pairs of key and value.',
        example: 'list({"a": 1}.items())',
        lower: (self) => self.entries().map((pair) => new Tuple(pair)),
      }),
      copy: onDict({
        help: 'A new dict of the same pairs.',
        example: '{"a": 1}.copy()',
        lower: (self) => new Dict(self.entries()),
      }),
      pop: onDict({
        help: 'Takes out a key, and gives its value.',
        example: '{"a": 1}.pop("a")',
        params: { key: p.any, default: p.any.or(ABSENT) },
        lower(self, args) {
          const value =
            self.get(args.key) === undefined && args.default !== ABSENT ? args.default : valueAt(self, args.key);
          self.delete(args.key);
          return value;
        },
      }),
      setdefault: onDict({
        help: 'The value of a key, which is added if it is missing.',
        example: '{"a": 1}.setdefault("b", 2)',
        params: { key: p.any, default: p.any.or(null) },
        lower(self, args) {
          if (self.get(args.key) === undefined) self.set(args.key, args.default);
          return valueAt(self, args.key);
        },
      }),
      update: onDict({
        help: 'Adds or replaces pairs.',
        example: 'd = {"a": 1}; d.update({"b": 2}, c=3); d',
        params: { other: p.any.or([]).map(pairsOf), named: p.keywords(p.any) },
        lower: (self, { other, named }) => done([...other, ...named].forEach(([key, value]) => self.set(key, value))),
      }),
    },
    set: {
      add: onSet({
        help: 'Adds an item.',
        example: 's = {1}; s.add(2); s',
        params: { item: p.any },
        lower: (self, { item }) => done(self.add(item)),
      }),
      union: setOperation('union', 'The items of either.', '|'),
      intersection: setOperation('intersection', 'The items of both.', '&'),
      difference: setOperation('difference', 'The items that the other lacks.', '-'),
      issubset: setOperation('issubset', 'Whether the other has all its items.', '<='),
      issuperset: setOperation('issuperset', 'Whether it has all the items of the other.', '>='),
    },
  },
  behaviours: {
    list: {
      ...sequence<Value[]>(
        (self) => self,
        (items) => items,
      ),
      ...behaviour<Value[]>({ assign: (self, index, value) => void (self[positionOf(index, self.length)] = value) }),
    },
    tuple: sequence<Tuple>(
      ({ items }) => items,
      (items) => new Tuple(items),
    ),
    dict: behaviour<Dict>({
      index(self, key) {
        if (self instanceof DictOfLists && self.get(key) === undefined) self.set(key, []);
        return valueAt(self, key);
      },
      assign: (self, key, value) => self.set(key, value),
      iterate: (self) => self.entries().map(([key]) => key),
      length: (self) => self.size,
      contains: (self, key) => self.get(key) !== undefined,
      operate: (self, operator, other) =>
        operator === '|' && other instanceof Dict ? new Dict([...self.entries(), ...other.entries()]) : undefined,
    }),
    set: behaviour<PySet>({
      iterate: ({ members }) => [...members.values()],
      length: ({ members }) => members.size,
      contains: ({ members }, item) => members.has(keyOf(item)),
      operate({ members: a }, operator, other, flipped) {
        if (!(other instanceof PySet) || flipped) return undefined;
        const b = other.members;
        if (/^[<>]/.test(operator)) {
          const [part, whole] = operator.startsWith('<') ? [a, b] : [b, a];
          return ordered(a.size, operator, b.size) && [...part.keys()].every((key) => whole.has(key));
        }
        if (!/^[-|&^]$/.test(operator)) return undefined;
        const keeps = (key: string) => (a.has(key) && b.has(key) ? '|&' : a.has(key) ? '|^-' : '|^').includes(operator);
        return new PySet([...a, ...b].filter(([key]) => keeps(key)).map(([, item]) => item));
      },
    }),
  },
};
