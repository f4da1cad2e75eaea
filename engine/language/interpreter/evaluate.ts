import type { Frame } from '../../polars/frame.ts';
import { assertModest } from '../../polars/load.ts';
import { tryOut } from '../../polars/rehearse.ts';
import { ProblemError } from '../../model/problem.ts';
import { formatField } from '../builtins/format.ts';
import { placed, wrongType } from '../faults.ts';
import { syntaxError } from '../syntax/tokens.ts';
import type { Clause, Node, NodeOf, TextPart } from '../syntax/tree.ts';
import { unbracketedSides } from '../syntax/walk.ts';
import {
  Dict,
  FrameValue,
  isExpr,
  PyObject,
  PySet,
  SeriesValue,
  Slice,
  Tuple,
  type Arguments,
  type Value,
} from '../values.ts';
import { assign } from './assign.ts';
import { closureOf } from './closure.ts';
import { compare } from './protocols.ts';
import type { Scope } from './scope.ts';

async function evaluateAll(nodes: readonly Node[], scope: Scope): Promise<Value[]> {
  const values: Value[] = [];
  for (const node of nodes) {
    const spread = node.is === 'starred' && (await scope.session.iterate(await evaluate(node.value, scope)));
    for (const value of spread || [await evaluate(node, scope)]) values.push(value);
    if (spread) scope.session.spend(spread.length);
  }
  return values;
}

async function entriesOf(node: Node, scope: Scope): Promise<[Value, Value][]> {
  const dict = await evaluate(node, scope);
  if (!(dict instanceof Dict)) throw placed(wrongType(dict, 'follow **'), node);
  return dict.entries();
}

async function argumentsOf({ args }: NodeOf<'call'>, scope: Scope): Promise<Arguments> {
  const unnamed = args.flatMap(({ name, value }) => (name === undefined ? [value] : []));
  const [positional, named] = [await evaluateAll(unnamed, scope), new Map<string, Value>()];
  for (const { name, value, ...span } of args) {
    if (name === undefined) continue;
    const entries = name === '**' ? await entriesOf(value, scope) : [[name, await evaluate(value, scope)] as const];
    for (const [key, given] of entries) {
      if (typeof key !== 'string') throw placed(wrongType(key, 'name an argument'), span);
      if (named.has(key)) throw syntaxError(`“${key}” is given twice.`, span);
      named.set(key, given);
    }
  }
  return { positional, named };
}

async function attribute(node: NodeOf<'attribute'>, owner: Value, { session }: Scope): Promise<Value> {
  const to = node.grouped ? node.to - 1 : node.to;
  const span = (session.span = { from: Math.max(node.from, to - node.name.length), to });
  return session.attribute(owner, node.name).catch((error: unknown) => Promise.reject(placed(error, span)));
}

/** The table that the expressions among a method's arguments are about. A group-by has one. */
function tableOf(owner: unknown): Frame | undefined {
  if (owner instanceof FrameValue || owner instanceof SeriesValue) return owner.frame;
  return owner instanceof PyObject && 'table' in owner ? tableOf(owner.table) : undefined;
}

async function call(node: NodeOf<'call'>, scope: Scope): Promise<Value> {
  const { session } = scope;
  const owner = node.callee.is === 'attribute' ? await evaluate(node.callee.owner, scope) : null;
  const callee = await (node.callee.is === 'attribute'
    ? attribute(node.callee, owner, scope)
    : evaluate(node.callee, scope));
  // In a chain, a call's place starts at its own name.
  const span = { from: node.callee.is === 'attribute' ? session.span.from : node.from, to: node.to };
  const table = session.table;
  try {
    session.table = tableOf(owner) ?? table;
    const args = await argumentsOf(node, scope);
    session.span = span;
    session.variables = () => scope.visible();
    const result = await session.invoke(callee, args);
    if (result instanceof FrameValue) {
      session.trail.add({
        frame: result.frame,
        from: owner instanceof FrameValue ? owner.frame : undefined,
        call: node,
        span,
      });
      if (session.trying > 0 && !result.lazy)
        await (session.keepOrder ? session.schema(result.frame) : session.finished(result.frame).then(tryOut));
    }
    return result;
  } catch (thrown) {
    // A call that runs a table may fail because of a mistake in an earlier call.
    const error =
      owner instanceof FrameValue ? await session.trail.blame(thrown, (frame) => session.schema(frame)) : thrown;
    const name =
      error instanceof ProblemError &&
      /-argument$/.test(error.problem.kind) &&
      'name' in error.problem &&
      error.problem.name;
    throw placed(error, node.args.find((arg) => arg.name === name) ?? span);
  } finally {
    session.table = table;
  }
}

async function interpolate(parts: readonly TextPart[], scope: Scope): Promise<string> {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else {
      const value = await evaluate(part.value, scope);
      text += await formatField(value, part.conversion, await interpolate(part.spec, scope), scope.session);
    }
  }
  scope.session.spend(text.length / 16);
  return text;
}

async function comprehend(element: Node, [clause, ...rest]: Clause[], scope: Scope, into: Value[]): Promise<void> {
  if (!clause) return void into.push(await evaluate(element, scope));
  items: for (const item of await scope.session.iterate(await evaluate(clause.source, scope))) {
    await assign(clause.target, item, scope);
    for (const condition of clause.conditions) if (!(await holds(condition, scope))) continue items;
    await comprehend(element, rest, scope, into);
  }
}

async function chain(node: NodeOf<'compare'>, scope: Scope): Promise<Value> {
  const { first, rest, from, to } = node;
  let [left, result]: [Value, Value] = [await evaluate(first, scope), true];
  for (const { operator, value } of rest) {
    if (!(await scope.session.truth(result))) break;
    const right = await evaluate(value, scope);
    [left, result] = [right, await compare(left, operator, right, scope.session)];
  }
  const [misread] = isExpr(result) ? unbracketedSides(node) : [];
  if (misread) scope.session.notice({ kind: 'needs-parentheses', operator: misread.operator, span: { from, to } });
  return result;
}

async function valueOf(node: Node, scope: Scope): Promise<Value> {
  const { session } = scope;
  const of = async (part?: Node) => (part ? evaluate(part, scope) : null);
  switch (node.is) {
    case 'constant':
      return node.value;
    case 'name':
    case 'column':
      return scope.get(node.name);
    case 'f-string':
      return interpolate(node.parts, scope);
    case 'list':
      return evaluateAll(node.items, scope);
    case 'tuple':
      return new Tuple(await evaluateAll(node.items, scope));
    case 'set':
      return new PySet(await evaluateAll(node.items, scope));
    case 'dict': {
      const entries: [Value, Value][][] = [];
      for (const { key, value } of node.entries) {
        entries.push(key ? [[await of(key), await of(value)]] : await entriesOf(value, scope));
      }
      return new Dict(entries.flat());
    }
    case 'starred':
      throw syntaxError('A value is missing before “*”.', node);
    case 'attribute':
      return attribute(node, await of(node.owner), scope);
    case 'index':
      return session.index(await of(node.owner), await of(node.index));
    case 'slice':
      return new Slice(await of(node.start), await of(node.stop), await of(node.step));
    case 'call':
      return call(node, scope);
    case 'unary':
      return node.operator === 'not'
        ? !(await holds(node.operand, scope))
        : session.unary(node.operator, await of(node.operand));
    case 'binary': {
      const [left, right] = [await of(node.left), await of(node.right)];
      session.span = node;
      return session.operate(left, node.operator, right);
    }
    case 'logic': {
      const left = await of(node.left);
      return (await session.truth(left)) === (node.operator === 'and') ? of(node.right) : left;
    }
    case 'compare':
      return chain(node, scope);
    case 'conditional':
      return of((await holds(node.test, scope)) ? node.yes : node.no);
    case 'lambda':
      return closureOf(
        'lambda',
        node.params,
        [{ is: 'return', value: node.body, from: node.from, to: node.to }],
        scope,
      );
    case 'walrus':
      scope.set(node.name, await of(node.value));
      return scope.get(node.name);
    case 'comprehension': {
      const items: Value[] = [];
      await comprehend(node.element, node.clauses, scope.inner(), items);
      if (node.makes === 'dict') return new Dict(items.map((pair) => (pair as Tuple).items as [Value, Value]));
      return node.makes === 'set' ? new PySet(items) : items;
    }
  }
}

export async function evaluate(node: Node, scope: Scope): Promise<Value> {
  try {
    scope.session.spend(1);
    const value = scope.expressions?.get(node) ?? (await valueOf(node, scope));
    if (isExpr(value)) scope.expressions?.set(node, value);
    if (isExpr(value) || value instanceof FrameValue) assertModest(isExpr(value) ? value : value.frame);
    return value;
  } catch (error) {
    throw placed(error, node);
  }
}

export async function holds(test: Node, scope: Scope): Promise<boolean> {
  const value = await evaluate(test, scope);
  return scope.session.truth(value).catch((error: unknown) => Promise.reject(placed(error, test)));
}
