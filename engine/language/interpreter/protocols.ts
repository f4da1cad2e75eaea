// Python's operators and protocols, each passed on to the behaviour of the value's type.
import { ProblemError } from '../../model/problem.ts';
import type { Context } from '../context.ts';
import { wrongType } from '../faults.ts';
import type { Behaviour, Soon } from '../registry.ts';
import type { Comparison, Operator } from '../syntax/tree.ts';
import { isExpr, keyOf, PyObject, SelectorValue, typeOf, type Value } from '../values.ts';
import { behavioursOf, typesOf } from './library.ts';

/** The first answer that a behaviour of the value gives. */
export async function ask<T>(
  value: Value,
  cx: Context,
  question: (behaviour: Behaviour, self: Value) => Soon<T | undefined>,
): Promise<T | undefined> {
  for (const type of typesOf(value)) {
    const self = type === 'Expr' && !isExpr(value) ? await cx.toExpr(value) : value;
    for (const behaviour of behavioursOf(type)) {
      const answer = await question(behaviour, self);
      if (answer !== undefined) return answer;
    }
  }
  return undefined;
}

/** Like `ask`, where no answer is an error. */
export async function demand<T>(
  value: Value,
  cannot: string,
  cx: Context,
  question: (behaviour: Behaviour, self: Value) => Soon<T | undefined>,
): Promise<T> {
  const answer = await ask(value, cx, question);
  if (answer === undefined) throw wrongType(value, cannot);
  return answer;
}

export async function operate(left: Value, operator: Operator, right: Value, cx: Context): Promise<Value> {
  let result = await ask(left, cx, (behaviour, self) => behaviour.operate?.(self, operator, right, false, cx));
  if (result === undefined) {
    result = await ask(right, cx, (behaviour, self) => behaviour.operate?.(self, operator, left, true, cx));
  }
  if (result !== undefined) return result;
  if (operator === '==' || operator === '!=') return (keyOf(left) === keyOf(right)) === (operator === '==');
  throw new ProblemError({ kind: 'bad-operands', operator, left: typeOf(left), right: typeOf(right) });
}

async function contains(owner: Value, item: Value, cx: Context): Promise<boolean> {
  const known = await ask(owner, cx, (behaviour, self) => behaviour.contains?.(self, item, cx));
  if (known !== undefined) return known;
  for (const member of await cx.iterate(owner)) {
    cx.spend(1);
    if (await cx.truth(await cx.operate(member, '==', item))) return true;
  }
  return false;
}

export async function compare(left: Value, operator: Comparison, right: Value, cx: Context): Promise<Value> {
  if (operator === 'in' || operator === 'not in') return (await contains(right, left, cx)) === (operator === 'in');
  if (operator !== 'is' && operator !== 'is not') return operate(left, operator, right, cx);
  const named = left instanceof PyObject && ['function', 'DataType'].includes(left.type);
  return (Object.is(left, right) || (named && keyOf(left) === keyOf(right))) === (operator === 'is');
}

export async function truthOf(value: Value, cx: Context): Promise<boolean> {
  if (value === null || typeof value !== 'object') return Boolean(value) || Number.isNaN(value);
  if (value instanceof SelectorValue) throw new ProblemError({ kind: 'ambiguous-truth' });
  const truth = await ask(value, cx, (behaviour, self) => behaviour.truth?.(self, cx));
  return truth ?? (await ask(value, cx, (behaviour, self) => behaviour.length?.(self, cx))) !== 0;
}
