import type { Expr } from '../polars/expr.ts';
import type { Kind } from '../model/dtype.ts';
import type { Context } from './context.ts';
import type { Param } from './params.ts';
import type { Operator, UnaryOperator } from './syntax/tree.ts';
import type { Arguments, Callable, Value } from './values.ts';

export type Soon<T> = T | Promise<T>;
export type Params = Record<string, Param<unknown>>;
export type Bound<P extends Params> = { [K in keyof P]: P[K] extends Param<infer T> ? T : never };

interface About<P extends Params> {
  /** One sentence. */
  help: string;
  /** A formula (for `Expr.*`) or Python, on the sample table `df`. A test runs it. */
  example: string;
  /** In Python's order. */
  params?: P;
  /** The kinds of column that completion offers it for. Left out, it suits all. */
  suits?: readonly Kind[];
  /** Older names beside this one, which work with a hint. */
  was?: readonly string[];
  /** Marks a whole entry as an older spelling, and names what to write today. */
  now?: string;
  /** It is read without brackets, as `df.height` is. */
  property?: boolean;
  /** What the name means before it is called, as for `pl.Datetime` or `pl.col`. */
  bare?: (make: Callable) => Value;
}

/** One function, method or property. Checking, completion, the reference page and the tests all read it. */
export interface Entry extends About<Params> {
  /** It needs no `self`. */
  isFunction?: boolean;
  lower(self: Value, args: Record<string, unknown>, cx: Context): Soon<Value>;
}

type Method<Self, P extends Params> = About<P> & { lower: (self: Self, args: Bound<P>, cx: Context) => Soon<Value> };

/** Makes the `define` for methods of one type. */
export const definer =
  <Self extends Value>() =>
  <P extends Params = Record<never, never>>(entry: Method<Self, P>): Entry =>
    entry as unknown as Entry;

/** A method of an expression, or of one of its namespaces. */
export const define = definer<Expr>();

/** A function of a module. */
export const defineFunction = <P extends Params = Record<never, never>>(
  entry: About<P> & { lower: (args: Bound<P>, cx: Context) => Soon<Value> },
): Entry => ({ ...entry, isFunction: true, lower: (_self, args, cx) => entry.lower(args as Bound<P>, cx) });

/** What Python's syntax does with a type. Giving `undefined` passes on to the type's base, or to the other operand. */
export interface Behaviour<Self = Value> {
  /** `flipped` is set where `self` stands on the right. */
  operate?(self: Self, operator: Operator, other: Value, flipped: boolean, cx: Context): Soon<Value | undefined>;
  unary?(self: Self, operator: UnaryOperator, cx: Context): Soon<Value | undefined>;
  index?(self: Self, index: Value, cx: Context): Soon<Value | undefined>;
  assign?(self: Self, index: Value, value: Value, cx: Context): Soon<void>;
  iterate?(self: Self, cx: Context): Soon<readonly Value[]>;
  length?(self: Self, cx: Context): Soon<number>;
  contains?(self: Self, item: Value, cx: Context): Soon<boolean>;
  truth?(self: Self, cx: Context): Soon<boolean>;
  /** For `print` and `str`. */
  text?(self: Self, cx: Context): Soon<string>;
  /** Asked for the names that have no entry of this very type. */
  attribute?(self: Self, name: string, cx: Context): Soon<Value | undefined>;
  call?(self: Self, args: Arguments, cx: Context): Soon<Value>;
  /** At the start of a `with`. It gives what to do at the end. */
  enter?(self: Self, cx: Context): Soon<() => Soon<unknown>>;
  /** Lets it stand where an expression is wanted. With `base = 'Expr'`, it also has every method of one. */
  toExpr?(self: Self, cx: Context): Soon<Expr>;
}

/** What one file adds to the language. */
export interface Vocabulary {
  /** Names the file of its examples' results, which scripts/record.mjs writes. */
  name: string;
  /** By owner (`pl`, `Expr.str`, `Frame`), then by name. */
  entries: Record<string, Record<string, Entry>>;
  /** By type. */
  behaviours?: Record<string, Behaviour>;
}

export const behaviour = <Self extends Value>(of: Behaviour<Self>): Behaviour => of as Behaviour;
