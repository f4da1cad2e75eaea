import type { DType } from './dtype.ts';
import { col, type Expr } from './expr.ts';
import type { Json } from './json.ts';

/** A choice of columns in Polars' plan format. */
export interface Selector {
  readonly selector: Json;
}

export const all: Selector = { selector: 'Wildcard' };

/** The names are literal. */
export const byName = (names: readonly string[], strict = true): Selector => ({
  selector: { ByName: { names, strict } },
});

export const matching = (pattern: string): Selector => ({ selector: { Matches: pattern } });

export const byDType = (dtypes: readonly DType[]): Selector => ({ selector: { ByDType: { AnyOf: dtypes } } });

export const isPattern = (name: string): boolean => name === '*' || (name.startsWith('^') && name.endsWith('$'));

/** A name as Python Polars reads it: `*` and `^…$` are patterns. */
export const byPattern = (name: string): Selector =>
  name === '*' ? all : isPattern(name) ? matching(name) : byName([name]);

const namesIn = ({ selector }: Selector): string[] | undefined => {
  const named = (selector as { ByName?: { names: string[]; strict: boolean } }).ByName;
  return named?.strict ? named.names : undefined;
};

/** Plain names keep the order that they are given in. */
export function union(selectors: readonly Selector[]): Selector {
  const names = selectors.map(namesIn);
  if (names.every((some) => some !== undefined)) return byName(names.flat());
  return selectors.reduce((left, right) => ({ selector: { Union: [left.selector, right.selector] } }));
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
