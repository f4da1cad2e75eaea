// Compiles a Python function to a Polars expression, if all of it has one that is exact.
import { Closure } from '../../../../language/interpreter/closure.ts';
import { BoundEntry } from '../../../../language/interpreter/library.ts';
import type { Scope } from '../../../../language/interpreter/scope.ts';
import type { Node, NodeOf, Statement } from '../../../../language/syntax/tree.ts';
import { descendantsOf } from '../../../../language/syntax/walk.ts';
import { Dict, Tuple, type Callable, type Value } from '../../../../language/values.ts';
import type { Native } from '../../../../polars/batch/computer.ts';
import { kindOf, type DType } from '../../../../model/dtype.ts';
import { cast, isNotNull, isNull, lit, not, type Expr } from '../../../../polars/expr.ts';
import { and, choose, or, plus } from '../../../../polars/functions/algebra.ts';
import { partsIn } from '../../../../polars/load.ts';
import { localsOf } from '../locals.ts';
import { asText, builtin, indexed, method, signed } from './calls.ts';
import { arithmetic, comparison } from './operators.ts';
import {
  columnOf,
  constant,
  doubt,
  DTYPES,
  either,
  negation,
  NotNative,
  onlyIf,
  refuse,
  termOf,
  truthOf,
  type Operand,
  type Path,
} from './terms.ts';

/** A name's value is written out at each use, so a short function can make a vast expression. */
const MOST_PARTS = 40_000;
const MOST_NODES = 300;
const MOST_RETURNS = 40;

interface Place extends Path {
  /** The function's own names. One that has no value yet is undefined. */
  names: ReadonlyMap<string, Operand | undefined>;
  outer: Scope;
}

const where = (place: Place, test: Expr): Place => ({ ...place, ...onlyIf(place, test) });

async function all(nodes: readonly Node[], place: Place): Promise<Operand[]> {
  const operands: Operand[] = [];
  for (const node of nodes) operands.push(await operandOf(node, place));
  return operands;
}

const constants = async (nodes: readonly Node[], place: Place): Promise<Value[]> =>
  (await all(nodes, place)).map((operand) => (operand.type === 'constant' ? operand.value : refuse()));

/** Where only its truth matters, the sides of `and` and `or` may be of any type. */
async function testOf(node: Node, place: Place): Promise<Expr> {
  if (node.is !== 'logic') return truthOf(await operandOf(node, place));
  const left = await testOf(node.left, place);
  if (node.operator === 'and') return and(left, await testOf(node.right, where(place, left)));
  return or(left, await testOf(node.right, where(place, not(left))));
}

async function called({ callee, args }: NodeOf<'call'>, place: Place): Promise<Operand> {
  const given = await all(
    args.map(({ name, value }) => (name === undefined ? value : refuse())),
    place,
  );
  if (callee.is === 'attribute') return method(await operandOf(callee.owner, place), callee.name, given, place);
  const [value] = await constants([callee], place);
  return value instanceof BoundEntry ? builtin(value.name, given, place) : refuse();
}

async function operandOf(node: Node, place: Place): Promise<Operand> {
  const of = (part: Node) => operandOf(part, place);
  switch (node.is) {
    case 'constant':
      return constant(node.value);
    case 'name':
      if (place.names.has(node.name)) return place.names.get(node.name) ?? refuse();
      return constant(await place.outer.get(node.name).catch(refuse));
    case 'list':
    case 'tuple':
    case 'set':
      return constant(new Tuple(await constants(node.items, place)));
    case 'dict': {
      const keys = await constants(
        node.entries.map(({ key }) => key ?? refuse()),
        place,
      );
      const values = await constants(
        node.entries.map(({ value }) => value),
        place,
      );
      return constant(new Dict(keys.map((key, at) => [key, values[at] ?? null])));
    }
    case 'f-string': {
      let expr = lit('');
      for (const part of node.parts) {
        if (typeof part !== 'string' && (part.conversion || part.spec.length > 0)) refuse();
        expr = plus(expr, asText(typeof part === 'string' ? constant(part) : await of(part.value), place).expr);
      }
      return { type: 'str', expr };
    }
    case 'index':
      return indexed(await of(node.owner), await of(node.index), place);
    case 'call':
      return called(node, place);
    case 'unary': {
      if (node.operator === 'not') return negation({ type: 'bool', expr: await testOf(node.operand, place) });
      const operand = node.operator === '-' ? await of(node.operand) : refuse();
      const { value }: { value?: Value } = operand.type === 'constant' ? operand : {};
      return typeof value === 'bigint' || typeof value === 'number' ? constant(-value) : signed(operand, '-', place);
    }
    case 'binary':
      return arithmetic(await of(node.left), node.operator, await of(node.right), place);
    case 'logic': {
      const left = await of(node.left);
      const goesOn = node.operator === 'and' ? truthOf(left) : negation(left).expr;
      return either(goesOn, await operandOf(node.right, where(place, goesOn)), left);
    }
    case 'compare': {
      let [left, holds] = [await of(node.first), lit(true)];
      for (const { operator, value } of node.rest) {
        const right = await operandOf(value, where(place, holds));
        [left, holds] = [right, and(holds, comparison(left, operator, right, where(place, holds)))];
      }
      return { type: 'bool', expr: holds };
    }
    case 'conditional': {
      const test = await testOf(node.test, place);
      return either(
        test,
        await operandOf(node.yes, where(place, test)),
        await operandOf(node.no, where(place, not(test))),
      );
    }
    default:
      return refuse();
  }
}

function asResult(operand: Operand, to: DType, path: Path): Expr {
  const { type, expr } = termOf(operand);
  const narrows = type === 'int' && kindOf(to) === 'integer' && to !== 'Int64';
  if (type !== 'None' && DTYPES[type] !== to && !narrows && !(type === 'int' && to === 'Float64')) refuse();
  const result = cast(expr, to, { strict: false });
  if (narrows) doubt(path, and(isNotNull(expr), isNull(result)));
  return result;
}

/** What follows an `if` is compiled once for each branch, with the names as that branch leaves them. */
async function returned(
  statements: readonly Statement[],
  place: Place,
  to: DType,
  left: { returns: number },
): Promise<Expr> {
  const [statement, ...rest] = statements;
  const next = (block: readonly Statement[], at = place) => returned([...block, ...rest], at, to, left);
  const fork = async (node: Node, yes: Statement[], no: Statement[]) => {
    const test = await testOf(node, place);
    return choose(test, await next(yes, where(place, test)), await next(no, where(place, not(test))));
  };
  if (!statement || statement.is === 'return') {
    const value = statement?.value;
    if (value?.is === 'conditional' && statement)
      return fork(value.test, [{ ...statement, value: value.yes }], [{ ...statement, value: value.no }]);
    if (--left.returns < 0) refuse();
    return asResult(value ? await operandOf(value, place) : constant(null), to, place);
  }
  if (statement.is === 'if') return fork(statement.test, statement.body, statement.otherwise);
  if (statement.is === 'pass' || (statement.is === 'expression' && statement.value.is === 'constant')) return next([]);
  if (statement.is !== 'assign') refuse();
  const [names, value] = [new Map(place.names), await operandOf(statement.value, place)];
  for (const target of statement.targets) names.set(target.is === 'name' ? target.name : refuse(), value);
  return next([], { ...place, names });
}

const anyOf = (tests: Expr[]): Expr =>
  tests.length <= 1
    ? (tests[0] ?? lit(false))
    : or(anyOf(tests.slice(0, tests.length >> 1)), anyOf(tests.slice(tests.length >> 1)));

export interface Mapping {
  input: Expr;
  from: DType;
  to: DType;
  skipNulls: boolean;
}

export async function nativeOf(callee: Callable, { input, from, to, skipNulls }: Mapping): Promise<Native | undefined> {
  if (!(callee instanceof Closure) || descendantsOf(callee.body).length > MOST_NODES) return undefined;
  const [first, ...others] = callee.slots;
  if (!first || callee.slots.some(({ takes }) => takes) || others.some(({ fallback }) => fallback === undefined))
    return undefined;
  try {
    const names = new Map<string, Operand | undefined>([...localsOf(callee.body)].map((name) => [name, undefined]));
    for (const { name, fallback = null } of others) names.set(name, constant(fallback));
    names.set(first.name, columnOf(input, from, !skipNulls));
    // It reads the input either way, so that a constant result still has a value for each row.
    const reached = skipNulls ? isNotNull(input) : or(isNotNull(input), isNull(input));
    const place: Place = { reached, doubts: [], names, outer: callee.scope };
    const value = choose(reached, await returned(callee.body, place, to, { returns: MOST_RETURNS }));
    const doubt = place.doubts.length > 0 ? anyOf(place.doubts) : undefined;
    return partsIn(value) + (doubt ? partsIn(doubt) : 0) <= MOST_PARTS ? { value: cast(value, to), doubt } : undefined;
  } catch (error) {
    if (error instanceof NotNative) return undefined;
    throw error;
  }
}
