import type { DType } from '../model/dtype.ts';
import type { Expr } from '../polars/expr.ts';
import type { Frame } from '../polars/frame.ts';
import type { Selector } from '../polars/selector.ts';
import { ProblemError } from '../model/problem.ts';
import type { Context } from './context.ts';

/** A Python value. A bigint is an `int`, a number a `float`, an array a `list` and a `Uint8Array` `bytes`. */
export type Value = null | boolean | bigint | number | string | Uint8Array | Value[] | Expr | PyObject;

/** Any other value. It is data; the registry holds its methods (`Type.name`) and its behaviour, under its `type`. */
export abstract class PyObject {
  abstract readonly type: string;
  /** A further type whose entries and behaviour it has. */
  readonly base?: string;
  /** Equal for equal values. Left out, a value equals only itself. */
  key?(): string;
  /** The `int` or `float` that it equals exactly, if there is one. */
  asNumber?(): bigint | number | undefined;
}

export interface Arguments {
  positional: Value[];
  named: Map<string, Value>;
}

export abstract class Callable extends PyObject {
  readonly type: string = 'function';
  abstract readonly name: string;
  /** It goes through a column's values itself, when it is called with an expression. */
  declare readonly takesColumns?: true;
  abstract call(args: Arguments, cx: Context): Promise<Value>;
}

export class Tuple extends PyObject {
  readonly type = 'tuple';
  constructor(readonly items: readonly Value[]) {
    super();
  }
  override key = (): string => keyOfAll(this.items.map(keyOf));
}

export class Dict extends PyObject {
  readonly type = 'dict';
  readonly #entries = new Map<string, [Value, Value]>();
  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }
  get size(): number {
    return this.#entries.size;
  }
  get(key: Value): Value | undefined {
    return this.#entries.get(keyOf(key))?.[1];
  }
  set(key: Value, value: Value): void {
    // An equal key that is there stays as it was written, as 1 does when 1.0 is set.
    const equal = keyOf(key);
    const [first = key] = this.#entries.get(equal) ?? [];
    this.#entries.set(equal, [first, value]);
  }
  delete(key: Value): boolean {
    return this.#entries.delete(keyOf(key));
  }
  entries(): [Value, Value][] {
    return [...this.#entries.values()];
  }
  override key(): string {
    return keyOfAll([...this.#entries].map(([key, [, value]]) => keyOfAll([key, keyOf(value)])).sort());
  }
}

/** A `defaultdict(list)`: asking for a key that it lacks gives that key an empty list. */
export class DictOfLists extends Dict {}

export class PySet extends PyObject {
  readonly type = 'set';
  readonly members = new Map<string, Value>();
  constructor(items: readonly Value[]) {
    super();
    for (const item of items) this.add(item);
  }
  add(item: Value): void {
    if (!this.members.has(keyOf(item))) this.members.set(keyOf(item), item);
  }
  override key = (): string => keyOfAll([...this.members.keys()].sort());
}

/** `start:stop:step` inside brackets. */
export class Slice extends PyObject {
  readonly type = 'slice';
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super();
  }
}

abstract class Temporal extends PyObject {
  constructor(readonly micros: bigint) {
    super();
  }
  override key(): string {
    return String(this.micros);
  }
}

export const MICROS_PER_DAY = 86_400_000_000n;

/** `micros` counts from 1970 to the day's midnight. */
export class DateValue extends Temporal {
  readonly type = 'datetime.date';
}

/** `micros` counts from 1970: in UTC where there is a zone, and on the wall clock where there is none. */
export class DatetimeValue extends Temporal {
  readonly type = 'datetime.datetime';
  override readonly base = 'datetime.date';
  constructor(
    micros: bigint,
    readonly zone?: string,
  ) {
    super(micros);
  }
}

/** `micros` counts from midnight. */
export class TimeValue extends Temporal {
  readonly type = 'datetime.time';
}

export class Timedelta extends Temporal {
  readonly type = 'datetime.timedelta';
}

export class DTypeValue extends PyObject {
  readonly type = 'DataType';
  /** `make` is set on a bare name such as `pl.Datetime`, which can be called and stands for its whole family. */
  constructor(
    readonly dtype: DType,
    readonly make?: Callable,
  ) {
    super();
  }
  override key = (): string => JSON.stringify(this.dtype);
}

export class SelectorValue extends PyObject {
  readonly type = 'Selector';
  override readonly base = 'Expr';
  constructor(readonly selector: Selector) {
    super();
  }
}

/** A `DataFrame` or a `LazyFrame`. Both are plans: nothing runs until a value is needed. */
export class FrameValue extends PyObject {
  readonly type = 'Frame';
  constructor(
    readonly frame: Frame,
    readonly lazy: boolean,
  ) {
    super();
  }
}

export class SeriesValue extends PyObject {
  readonly type = 'Series';
  /** `frame` has one column, called `name`. */
  constructor(
    readonly frame: Frame,
    readonly name: string,
  ) {
    super();
  }
}

export const isExpr = (value: Value | undefined): value is Expr =>
  typeof value === 'object' && value !== null && !(value instanceof PyObject) && 'expr' in value;

/** The name that the registry knows a value's type by. */
export function typeOf(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'bigint') return 'int';
  if (typeof value === 'number') return 'float';
  if (typeof value === 'boolean') return 'bool';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Uint8Array) return 'bytes';
  return value instanceof PyObject ? value.type : 'Expr';
}

/** The items of a list, tuple or set. Ranges, generators and a dict's views are lists here. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Tuple) return value.items;
  return value instanceof PySet ? [...value.members.values()] : undefined;
}

const LONGEST_TEXT = 10_000_000;

/** Joins the texts of a value's parts. A list that holds another twice, and so on down, is short to make but not to spell. */
export function joinParts(parts: readonly string[], separator: string): string {
  if (parts.reduce((size, part) => size + part.length, 0) > LONGEST_TEXT)
    throw new ProblemError({ kind: 'over-budget', of: 'size' });
  return parts.join(separator);
}

const keyOfAll = (keys: readonly string[]) =>
  `[${joinParts(
    keys.map((key) => `${key.length} ${key}`),
    '',
  )}`;

const identities = new WeakMap<object, number>();
let identitiesGiven = 0;

/** Text that is equal exactly for values that Python finds equal, as `1`, `1.0` and `True` are. */
export function keyOf(value: Value): string {
  if (typeof value === 'string') return `s${value}`;
  if (typeof value === 'boolean' || Number.isInteger(value)) return `n${BigInt(value as boolean | number)}`;
  if (value === null || typeof value !== 'object') return `n${value}`;
  if (Array.isArray(value)) return keyOfAll(value.map(keyOf));
  if (value instanceof Uint8Array) return `b${value.join()}`;
  const number = value instanceof PyObject ? value.asNumber?.() : undefined;
  if (number !== undefined) return keyOf(number);
  if (value instanceof PyObject && value.key) return `o${value.type} ${value.key()}`;
  if (!identities.has(value)) identities.set(value, identitiesGiven++);
  return `#${identities.get(value)}`;
}
