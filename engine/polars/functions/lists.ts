import { alias, call, cast, isNotNull, lit, not, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { structOf } from '../operators.ts';
import * as aggregates from './aggregates.ts';
import { and, choose, minus, same } from './algebra.ts';
import { concatLists, listOf } from './horizontal.ts';
import { isMany, namedAfter, readsRows } from './names.ts';
import * as rows from './rows.ts';
import { sortShape, variant, type Order, type Unary } from './shapes.ts';
import { field } from './structs.ts';
import { isIn, unique } from './values.ts';

export const element: Expr = { expr: 'Element' };

const evaluation = (variant: Json) => (self: Expr, inner: Expr) => ({
  expr: { Eval: { expr: self.expr, evaluation: inner.expr, variant } },
});

export const evaluate = evaluation('List');
export const evaluateCumulative = (self: Expr, { expr, min_samples }: { expr: Expr; min_samples: number }): Expr =>
  evaluation({ Cumulative: { min_samples } })(self, expr);
export const evaluateArray = (self: Expr, inner: Expr, as_list = false): Expr =>
  evaluation({ Array: { as_list } })(self, inner);

/** What lists and arrays both have, in the same shape. */
function sequence(kind: 'List' | 'Array') {
  const apply = (shape: Json, ...inputs: Expr[]) => call({ [`${kind}Expr`]: shape }, ...inputs);
  const plain = (name: string) => (self: Expr) => apply(name, self);
  const spread = (name: string) => (self: Expr, how: { ddof: number }) => apply({ [name]: how.ddof }, self);
  return {
    length: plain('Length'),
    sum: plain('Sum'),
    min: plain('Min'),
    max: plain('Max'),
    mean: plain('Mean'),
    median: plain('Median'),
    argMin: plain('ArgMin'),
    argMax: plain('ArgMax'),
    std: spread('Std'),
    variance: spread('Var'),
    aggregate: evaluation(`${kind}Agg`),
    map: (self: Expr, inner: Expr) => (kind === 'List' ? evaluate : evaluateArray)(self, inner),
    toList: (self: Expr) => (kind === 'List' ? self : apply('ToList', self)),
    sort: (self: Expr, order: Order) => apply({ Sort: sortShape(order) }, self),
    shift: (self: Expr, { n }: { n: Expr }) => apply('Shift', self, n),
    get: (self: Expr, how: { index: Expr; null_on_oob: boolean }) => apply({ Get: how.null_on_oob }, self, how.index),
    contains: (self: Expr, { item, nulls_equal }: { item: Expr; nulls_equal: boolean }) =>
      apply({ Contains: { nulls_equal } }, self, item),
    join: (self: Expr, how: { separator: Expr; ignore_nulls: boolean }) =>
      apply({ Join: how.ignore_nulls }, self, how.separator),
  };
}

export const list = sequence('List');
export const array = sequence('Array');
export type ListNamespace = typeof list;

export const at = (self: Expr, index: number): Expr => list.get(self, { index: lit(BigInt(index)), null_on_oob: true });
export const slice = (self: Expr, offset: Expr, length: Expr): Expr =>
  call({ ListExpr: 'Slice' }, self, offset, length);

export const toArray = (self: Expr, { width }: { width: number }): Expr => call({ ListExpr: { ToArray: width } }, self);
export const diff = (self: Expr, { n, null_behavior }: { n: number; null_behavior: string }): Expr =>
  call({ ListExpr: { Diff: { n, null_behavior: variant(null_behavior) } } }, self);

/** Works out `self` once, however often `make` uses it, by passing each value through a list of its own. */
export const withValue = (self: Expr, make: Unary): Expr =>
  at(evaluate(rows.repeatBy(self, { by: lit(1n) }), make(element)), 0);

/** A struct would otherwise swallow all the columns of a selector. */
const eachColumn = (self: Expr, make: Unary): Expr =>
  isMany(self) ? withValue(self, make) : namedAfter(self, make(self));

/** A struct of parts of each value. */
export const structFrom = (self: Expr, parts: (value: Expr) => Expr[]): Expr =>
  eachColumn(self, (value) => structOf(parts(value)));

/** As `structFrom`, but null where the value is null. */
export const structOrNull = (self: Expr, parts: (value: Expr) => Expr[]): Expr =>
  eachColumn(self, (value) => choose(isNotNull(value), structOf(parts(value))));

/** The streaming engine gives the two fields in another order than it declares, and then panics on writing them. */
export const runs = (self: Expr): Expr =>
  structFrom(call('RLE', self), (run) => [field(run, 'len'), field(run, 'value')]);

export const toStruct = (self: Expr, names: readonly string[]): Expr =>
  structFrom(self, (value) => names.map((name, index) => alias(at(value, index), name)));

/** An evaluation cannot see other columns, so the wanted value travels as the list's last item. */
export function countMatches(self: Expr, wanted: Expr): Expr {
  if (!readsRows(wanted)) return list.aggregate(self, aggregates.sum(same(element, wanted)));
  const matches = aggregates.sum(same(element, aggregates.last(element)));
  return cast(list.aggregate(concatLists([self, listOf([wanted])]), minus(matches, 1n)), 'UInt32');
}

export type SetOperation = 'union' | 'intersection' | 'difference' | 'symmetric_difference';

/** Both lists are joined into one, whose items remember their side. */
export function combineSets(self: Expr, operation: SetOperation, other: Expr): Expr {
  if (operation === 'union') return evaluate(concatLists([self, other]), unique(element, true));
  const tagged = (side: Expr, left: boolean) =>
    evaluate(side, structOf([alias(element, 'value'), alias(lit(left), 'left')]));
  const [value, left] = [field(element, 'value'), field(element, 'left')];
  const among = (side: Expr) => isIn(value, aggregates.implode(rows.filter(value, side)), true);
  const kept = {
    intersection: and(left, among(not(left))),
    difference: and(left, not(among(not(left)))),
    symmetric_difference: not(and(among(left), among(not(left)))),
  }[operation];
  return evaluate(concatLists([tagged(self, true), tagged(other, false)]), unique(rows.filter(value, kept), true));
}
