import { isPattern } from '../model/column.ts';
import { ProblemError } from '../model/problem.ts';
import type { DType, TimeUnit } from '../model/dtype.ts';
import { col, type Expr } from './expr.ts';
import type { Json } from './json.ts';

/** A choice of columns in Polars' plan format. */
export interface Selector {
  readonly selector: Json;
}

export const all: Selector = { selector: 'Wildcard' };
export const none: Selector = { selector: 'Empty' };

/** The names are literal. */
export const byName = (names: readonly string[], strict = true): Selector => ({
  selector: { ByName: { names, strict } },
});

export const matching = (pattern: string): Selector => ({ selector: { Matches: pattern } });

export const byDType = (dtypes: readonly DType[]): Selector => ({ selector: { ByDType: { AnyOf: dtypes } } });

export const byIndex = (indices: readonly number[], strict = true): Selector => ({
  selector: { ByIndex: { indices, strict } },
});

export type Family =
  | 'Integer'
  | 'SignedInteger'
  | 'UnsignedInteger'
  | 'Float'
  | 'Decimal'
  | 'Numeric'
  | 'Temporal'
  | 'Categorical'
  | 'Enum'
  | 'Struct'
  | 'Nested';

const typed = (shape: Json): Selector => ({ selector: { ByDType: shape } });

export const byFamily: (family: Family) => Selector = typed;

const UNIT_FLAGS = { ns: 'NANO_SECONDS', us: 'MICRO_SECONDS', ms: 'MILLI_SECONDS' };
const unitFlags = (units: readonly TimeUnit[] | null) =>
  (units?.map((unit) => UNIT_FLAGS[unit]) ?? Object.values(UNIT_FLAGS)).join(' | ');

export const durations = (units: readonly TimeUnit[] | null = null): Selector => typed({ Duration: unitFlags(units) });

/** Among the zones, `*` is any zone and null is none. */
export function datetimes(units: readonly TimeUnit[] | null = null, zones: readonly (string | null)[] = ['*', null]) {
  const [naive, named] = [zones.includes(null), zones.flatMap((inner) => (inner === null ? [] : { inner }))];
  const listed = named.length === 0 ? 'Unset' : { [naive ? 'UnsetOrAnyOf' : 'AnyOf']: named };
  return typed({ Datetime: [unitFlags(units), zones.includes('*') ? (naive ? 'Any' : 'AnySet') : listed] });
}

/** A selector as a selector of types, the only kind that can pick the items of lists and arrays. For this folder only. */
export function typesIn(selector: Json): Json {
  if (typeof selector === 'string') return selector;
  const [tag = '', body] = Object.entries(selector as Record<string, Json>)[0] ?? [];
  if (tag === 'ByDType') return body ?? null;
  if (Array.isArray(body)) return { [tag]: body.map(typesIn) };
  throw new ProblemError({ kind: 'raised', exception: 'TypeError', detail: 'Items can only be selected by type.' });
}

export const lists = (inner?: Selector | null): Selector => typed({ List: inner ? typesIn(inner.selector) : null });
export const arrays = (inner?: Selector | null, width: number | null = null): Selector =>
  typed({ Array: [inner ? typesIn(inner.selector) : null, width] });

const combination =
  (name: string) =>
  (left: Selector, right: Selector): Selector => ({ selector: { [name]: [left.selector, right.selector] } });

/** Unlike `union`, it gives the columns in the table's order. */
export const either = combination('Union');
export const both = combination('Intersect');
export const without = combination('Difference');
export const justOne = combination('ExclusiveOr');

/** A name as Python Polars reads it: `*` and `^…$` are patterns. */
export const byPattern = (name: string): Selector =>
  name === '*' ? all : isPattern(name) ? matching(name) : byName([name]);

/** Several names, each read as by `byPattern`. */
export function byPatterns(names: readonly string[], strict = true): Selector {
  const plain = byName(
    names.filter((name) => !isPattern(name)),
    strict,
  );
  return names.filter(isPattern).map(byPattern).reduce(either, plain);
}

const namesIn = ({ selector }: Selector): string[] | undefined => {
  const named = (selector as { ByName?: { names: string[]; strict: boolean } }).ByName;
  return named?.strict ? named.names : undefined;
};

/** Plain names keep the order that they are given in. */
export function union(selectors: readonly Selector[]): Selector {
  const names = selectors.map(namesIn);
  if (names.every((some) => some !== undefined)) return byName(names.flat());
  return selectors.reduce(either);
}

export const selected = ({ selector }: Selector): Expr => ({ expr: { Selector: selector } });

/** `pl.col(name)`. */
export const colOrPattern = (name: string): Expr => (isPattern(name) ? selected(byPattern(name)) : col(name));

/** The selector that an expression is, if it only picks columns. */
export function selectorIn({ expr }: Expr): Selector | undefined {
  const { Column, Selector } = expr as { Column?: string; Selector?: Json };
  if (Column !== undefined) return byName([Column]);
  return Selector === undefined ? undefined : { selector: Selector };
}
