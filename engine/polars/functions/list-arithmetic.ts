// Arithmetic on lists and arrays, on which the Node build of Polars panics.
import { arrayWidthOf, type DType } from '../../model/dtype.ts';
import { isNotNull, type Expr } from '../expr.ts';
import { last, length } from './aggregates.ts';
import { and, differs, minus, quotient, unless } from './algebra.ts';
import { concatLists, listOf } from './horizontal.ts';
import { array, element, evaluate, list, toArray } from './lists.ts';
import { namedAfter, readsRows } from './names.ts';
import { head, tail } from './rows.ts';

export interface TypedExpr {
  expr: Expr;
  dtype?: DType;
}

type Operate = (left: Expr, right: Expr) => Expr;

export const holdsLists = ({ dtype }: Pick<TypedExpr, 'dtype'>): boolean =>
  typeof dtype === 'object' && ('List' in dtype || 'Array' in dtype);

const asList = (side: TypedExpr): Expr =>
  arrayWidthOf(side.dtype) === undefined ? side.expr : array.toList(side.expr);

/** An evaluation cannot see other columns, so the other operand travels as the list's last item. */
function withEach(lists: Expr, other: Expr, operate: Operate): Expr {
  if (!readsRows(other)) return evaluate(lists, operate(element, other));
  const own = head(element, { n: minus(length(element), 1n) });
  return evaluate(concatLists([lists, listOf([other])]), operate(own, last(element)));
}

function pairwise(left: Expr, right: Expr, operate: Operate): Expr {
  const uneven = and(differs(list.length(left), list.length(right)), and(isNotNull(left), isNotNull(right)));
  const joined = unless(uneven, 'the lists differ in length', concatLists([left, right]));
  const half = { n: quotient(length(element), 2n) };
  return evaluate(joined, operate(head(element, half), tail(element, half)));
}

/** One side at least holds lists or arrays. */
export function onItems(left: TypedExpr, right: TypedExpr, operate: Operate): Expr {
  const lists = !holdsLists(right)
    ? withEach(asList(left), right.expr, operate)
    : holdsLists(left)
      ? pairwise(asList(left), asList(right), operate)
      : withEach(asList(right), left.expr, (item, other) => operate(other, item));
  const width = arrayWidthOf(left.dtype) ?? arrayWidthOf(right.dtype);
  return namedAfter(left.expr, width === undefined ? lists : toArray(lists, { width }));
}
