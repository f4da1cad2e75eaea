import type { DType } from '../model/dtype.ts';
import { alias, type Expr } from '../polars/expr.ts';
import { byPattern, selectorIn, union, type Selector } from '../polars/selector.ts';
import type { Context } from './context.ts';
import { DecimalValue } from './decimal.ts';
import { dtypeIn } from './value-types.ts';
import type { Soon } from './registry.ts';
import { Callable, Dict, FrameValue, isExpr, itemsOf, PyObject, SelectorValue, type Value } from './values.ts';
import { TypeExprValue } from './type-expr.ts';
import { selectorOfType } from './type-selectors.ts';

/** Gives `undefined` for a value that does not fit. */
type Read<T> = (value: Value, cx: Context) => Soon<T | undefined>;

interface Traits {
  /** `rest` is `*args`, `keywords` is `**kwargs`, and `star` is the bare `*`. */
  takes?: 'rest' | 'keywords' | 'star';
  fallback?: Value;
  older?: readonly string[];
}

class Absent extends PyObject {
  readonly type = 'no default';
}

/** The default of an argument for which `None` is a value like any other. */
export const ABSENT = new Absent();

/** A parameter: how to read its argument, and the words for what it `wants`. */
export class Param<T> {
  constructor(
    readonly wants: string,
    readonly read: Read<T>,
    readonly traits: Traits = {},
  ) {}

  /** With a default, as a Python value: `0n`, `0.5`, `'left'`. */
  or(fallback: Value): Param<T> {
    return new Param(this.wants, this.read, { ...this.traits, fallback });
  }

  /** It may be `None`, which is its default unless `or` follows. */
  orNone(): Param<T | null> {
    const read: Read<T | null> = (value, cx) => (value === null ? null : this.read(value, cx));
    return new Param(this.wants, read, { ...this.traits, fallback: null });
  }

  /** Older names of the argument, which work with a hint. */
  was(...older: string[]): Param<T> {
    return new Param(this.wants, this.read, { ...this.traits, older });
  }

  map<U>(convert: (read: T, cx: Context) => Soon<U | undefined>): Param<U> {
    const read: Read<U> = async (value, cx) => {
      const first = await this.read(value, cx);
      return first === undefined ? undefined : convert(first, cx);
    };
    return new Param(this.wants, read, this.traits);
  }
}

async function readAll<T>(item: Param<T>, values: readonly Value[], cx: Context): Promise<T[] | undefined> {
  const all: T[] = [];
  for (const value of values) {
    const read = await item.read(value, cx);
    if (read === undefined) return undefined;
    all.push(read);
  }
  return all;
}

const flatten = (value: Value): readonly Value[] => itemsOf(value)?.flatMap(flatten) ?? [value];

const instance = <T>(wants: string, type: abstract new (...args: never[]) => T) =>
  new Param<T>(wants, (value) => (value instanceof type ? value : undefined));

const list = <T>(item: Param<T>) =>
  new Param<T[]>(`a list, each item ${item.wants}`, (value, cx) => {
    const items = itemsOf(value);
    return items && readAll(item, items, cx);
  });

const many = <T>(item: Param<T>) =>
  new Param<T[]>(`${item.wants}, or a list of them`, (value, cx) => readAll(item, flatten(value), cx));

const dict = <K, V>(key: Param<K>, item: Param<V>) =>
  new Param<[K, V][]>(`a dict from ${key.wants} to ${item.wants}`, async (value, cx) => {
    if (!(value instanceof Dict)) return undefined;
    const entries: [K, V][] = [];
    for (const [givenKey, given] of value.entries()) {
      const [readKey, read] = [await key.read(givenKey, cx), await item.read(given, cx)];
      if (readKey === undefined || read === undefined) return undefined;
      entries.push([readKey, read]);
    }
    return entries;
  });

const any = new Param<Value>('any value', (value) => value);
const text = new Param('text', (value) => (typeof value === 'string' ? value : undefined));
const bigint = new Param('a whole number', (value) => (typeof value === 'bigint' ? value : undefined));
const int = bigint.map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : undefined));
const expr = new Param<Expr>('a column or an expression', (value, cx) => cx.toExpr(value, 'column'));
const exprs = many(expr);

const oneSelector = new Param<Selector>('a column name or a selector', (value) => {
  if (typeof value === 'string') return byPattern(value);
  if (value instanceof SelectorValue) return value.selector;
  return isExpr(value) ? selectorIn(value) : selectorOfType(value);
});

/** `*args`: `all` reads the list of them. */
const rest = <T>(all: Param<T>) => new Param(all.wants, all.read, { takes: 'rest' });

const keywords = <T>(item: Param<T>) => new Param(item.wants, dict(text, item).read, { takes: 'keywords' });

export const p = {
  any,
  text,
  bigint,
  int,
  count: new Param('a whole number, 0 or more', int.map((value) => (value < 0 ? undefined : value)).read),
  float: new Param('a number', (value) =>
    typeof value === 'number' || typeof value === 'bigint'
      ? Number(value)
      : value instanceof DecimalValue
        ? value.float
        : undefined,
  ),
  bool: new Param('True or False', (value) => (typeof value === 'boolean' ? value : undefined)),
  /** Text names a column. */
  expr,
  /** Text is a literal, and not a column's name. */
  literal: new Param<Expr>('a value or an expression', (value, cx) => cx.toExpr(value)),
  /** One or a list, where text names a column. */
  exprs,
  /** Names, patterns, types and selectors, one or a list, as one selector. */
  selector: many(oneSelector).map(union),
  dtype: new Param<DType>('a type such as pl.Int64', (value, cx) =>
    value instanceof TypeExprValue ? value.on(cx.table, cx) : dtypeIn(value),
  ),
  frame: instance('a table', FrameValue),
  callable: instance('a function', Callable),
  /** Accepted, and of no effect: it only tunes Polars. */
  tuning: any.or(null),
  /** Python's bare `*`, under the key `'*'`. */
  star: new Param<null>('', () => null, { takes: 'star' }),
  /** `*exprs`, with lists flattened. */
  restExprs: rest(exprs),
  /** `**named_exprs`, each under its name. */
  namedExprs: keywords(expr).map((named) => named.map(([name, value]) => alias(value, name))),
  choice: <const T extends string>(...choices: T[]) =>
    new Param<T>(`one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, (value) =>
      choices.find((choice) => choice === value),
    ),
  either: <A, B>(first: Param<A>, second: Param<B>) =>
    new Param<A | B>(`${first.wants} or ${second.wants}`, async (value, cx) => {
      const read = await first.read(value, cx);
      return read === undefined ? second.read(value, cx) : read;
    }),
  instance,
  list,
  many,
  dict,
  rest,
  keywords,
};
