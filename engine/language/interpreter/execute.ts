import { ProblemError } from '../../model/problem.ts';
import { catches, Exception } from '../builtins/exceptions.ts';
import type { Context } from '../context.ts';
import { placed, raised, unsupported, wrongType } from '../faults.ts';
import type { Arithmetic, Node, Statement } from '../syntax/tree.ts';
import { Callable, Dict, PySet, type Value } from '../values.ts';
import { assign } from './assign.ts';
import { classOf } from './classes.ts';
import { closureOf } from './closure.ts';
import { evaluate, holds } from './evaluate.ts';
import { importAll } from './imports.ts';
import { ask } from './protocols.ts';
import type { Scope } from './scope.ts';

/** How a block was left, where it did not run to its end. */
export type Exit = { by: 'return' | 'break' | 'continue'; value?: Value } | undefined;

// Where a bare `raise` finds the exception being handled. No script can spell this name.
const HANDLED = ' exception';

async function loop(statement: Statement & { is: 'for' | 'while' | 'if' }, scope: Scope): Promise<Exit> {
  const items = statement.is === 'for' ? await scope.session.iterate(await evaluate(statement.source, scope)) : [];
  for (let at = 0; statement.is === 'for' ? at < items.length : await holds(statement.test, scope); at++) {
    if (statement.is === 'for') await assign(statement.target, items[at] ?? null, scope);
    const exit = await execute(statement.body, scope);
    if (exit?.by === 'break') return undefined;
    if (exit?.by === 'return') return exit;
  }
  return execute(statement.otherwise, scope);
}

async function attempt({ body, handlers, otherwise }: Statement & { is: 'try' }, scope: Scope): Promise<Exit> {
  let exit: Exit;
  try {
    scope.session.trying++;
    exit = await execute(body, scope).finally(() => scope.session.trying--);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    for (const handler of handlers) {
      if (!catches(handler.catches ? await evaluate(handler.catches, scope) : null, error.problem)) continue;
      for (const name of [HANDLED, handler.name ?? HANDLED]) scope.set(name, new Exception(error.problem));
      return execute(handler.body, scope);
    }
    throw error;
  }
  return exit ?? execute(otherwise, scope);
}

async function within({ items, body }: Statement & { is: 'with' }, scope: Scope): Promise<Exit> {
  const [{ session }, endings] = [scope, [] as (() => unknown)[]];
  try {
    for (const { value, name } of items) {
      const entered = await evaluate(value, scope);
      const ending = await ask(entered, session, (behaviour, self) => behaviour.enter?.(self, session));
      if (!ending)
        throw placed(unsupported('This use of “with”', 'It serves open(…), pl.Config(…) and pl.SQLContext(…).'), value);
      endings.unshift(ending);
      if (name !== undefined) scope.set(name, entered);
    }
    return await execute(body, scope);
  } finally {
    for (const ending of endings) await ending();
  }
}

async function raise(node: Node | undefined, scope: Scope): Promise<never> {
  const given = node ? await evaluate(node, scope) : scope.names.get(HANDLED);
  if (given === undefined) throw raised('RuntimeError', 'There is no exception to raise again.');
  const exception = given instanceof Callable ? await scope.session.call(given) : given;
  throw exception instanceof Exception ? new ProblemError(exception.problem) : wrongType(exception, 'be raised');
}

async function remove(target: Node, scope: Scope): Promise<void> {
  if (target.is === 'index') {
    await scope.session.method(await evaluate(target.owner, scope), 'pop', [await evaluate(target.index, scope)]);
  } else if (target.is !== 'name' || !scope.names.delete(target.name)) {
    throw raised('NameError', 'There is nothing to delete here.');
  }
}

/** The result of `old += value` or a like statement. A list, a dict or a set changes in place, under all its names. */
async function updated(old: Value, operator: Arithmetic, value: Value, cx: Context): Promise<Value> {
  if (Array.isArray(old) && operator === '+') await cx.method(old, 'extend', [value]);
  else if (old instanceof Dict && operator === '|') await cx.method(old, 'update', [value]);
  else {
    const result = await cx.operate(old, operator, value);
    if (old instanceof PySet && result instanceof PySet) {
      old.members.clear();
      for (const item of result.members.values()) old.add(item);
    } else if (Array.isArray(old) && Array.isArray(result)) {
      old.length = 0;
      for (const item of result) old.push(item);
    } else return result;
  }
  return old;
}

async function perform(statement: Statement, scope: Scope): Promise<Exit> {
  const { session } = scope;
  switch (statement.is) {
    case 'expression':
      return void (await evaluate(statement.value, scope));
    case 'assign': {
      const value = await evaluate(statement.value, scope);
      for (const target of statement.targets) await assign(target, value, scope);
      return;
    }
    case 'update': {
      const [old, value] = [await evaluate(statement.target, scope), await evaluate(statement.value, scope)];
      return void (await assign(statement.target, await updated(old, statement.operator, value, session), scope));
    }
    case 'import':
      return void (await importAll(statement, scope));
    case 'def':
      return void scope.set(statement.name, await closureOf(statement.name, statement.params, statement.body, scope));
    case 'class':
      return void scope.set(statement.name, await classOf(statement, scope));
    case 'return':
      return { by: 'return', value: statement.value && (await evaluate(statement.value, scope)) };
    case 'raise':
      return raise(statement.value, scope);
    case 'assert':
      if (await holds(statement.test, scope)) return;
      throw raised(
        'AssertionError',
        statement.message ? await session.text(await evaluate(statement.message, scope)) : '',
      );
    case 'if':
      return execute((await holds(statement.test, scope)) ? statement.body : statement.otherwise, scope);
    case 'for':
    case 'while':
      return loop(statement, scope);
    case 'try': {
      const outcome = attempt(statement, scope);
      await Promise.allSettled([outcome]);
      return (await execute(statement.last, scope)) ?? outcome;
    }
    case 'with':
      return within(statement, scope);
    case 'del':
      for (const target of statement.targets) await remove(target, scope);
      return;
    case 'global':
    case 'nonlocal':
      return void statement.names.forEach((name) => scope.tie(name, statement.is));
    case 'pass':
      return;
    case 'break':
    case 'continue':
      return { by: statement.is };
  }
}

export async function execute(statements: readonly Statement[], scope: Scope): Promise<Exit> {
  for (const statement of statements) {
    try {
      scope.session.spend(1);
      const exit = await perform(statement, scope);
      if (exit) return exit;
    } catch (error) {
      throw placed(error, statement);
    }
  }
  return undefined;
}

/** Runs a script, and gives the value of its last statement if that is an expression. */
export async function lastValue(statements: readonly Statement[], scope: Scope): Promise<Value> {
  const last = statements.at(-1);
  await execute(last?.is === 'expression' ? statements.slice(0, -1) : statements, scope);
  return last?.is === 'expression' ? evaluate(last.value, scope) : null;
}
