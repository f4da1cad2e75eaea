// What an expression is called, and what it is made of.
import { alias, nodes, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { nodeOf, type Members } from '../plan-tree.ts';

/** The members of each kind of node that hold expressions. The first gives the node its name. */
const INPUTS: Record<string, string[]> = {
  BinaryExpr: ['left', 'right'],
  Cast: ['expr'],
  Sort: ['expr'],
  Gather: ['expr', 'idx'],
  SortBy: ['expr', 'by'],
  Ternary: ['truthy', 'falsy', 'predicate'],
  Function: ['input'],
  Explode: ['input'],
  Filter: ['input', 'by'],
  Over: ['function', 'partition_by'],
  Rolling: ['function', 'index_column'],
  Slice: ['input', 'offset', 'length'],
  Eval: ['expr'],
  StructEval: ['expr', 'evaluation'],
  RenameAlias: ['expr'],
};

function inputsOf(node: Json): Json[] {
  const { kind, body } = nodeOf(node);
  if (kind === 'KeepName') return [body];
  if (kind === 'Alias') return (body as Json[]).slice(0, 1);
  if (kind !== 'Agg') return (INPUTS[kind] ?? []).flatMap((member) => (body as Members)[member] as Json);
  const { body: inner } = nodeOf(body);
  return Array.isArray(inner) ? inner.slice(0, 1) : [(inner as Members).input ?? inner];
}

/** Each node once, since composed functions share their inputs. */
function nodesIn(root: Json, seen = new Set<Json>()): Set<Json> {
  if (!seen.has(root)) for (const input of (seen.add(root), inputsOf(root))) nodesIn(input, seen);
  return seen;
}

const shapeOf = (node: Json): Json | undefined => ((node as Members).Function as Members | undefined)?.function;

const structShape = (node: Json) => (shapeOf(node) as { StructExpr?: Members } | undefined)?.StructExpr;

const picksMany = (node: Json) => nodeOf(node).kind === 'Selector' || structShape(node)?.SelectFields !== undefined;

/** Makes a test of whether any node of an expression passes. Answers are cached, since each link of a chain asks. */
function anyNode(passes: (node: Json) => boolean): (expr: Expr) => boolean {
  const answers = new WeakMap<object, boolean>();
  function has(node: Json): boolean {
    if (typeof node !== 'object' || node === null) return passes(node);
    const answer = answers.get(node) ?? (passes(node) || inputsOf(node).some(has));
    answers.set(node, answer);
    return answer;
  }
  return ({ expr }) => has(expr);
}

/** Whether it may stand for several columns. */
export const isMany = anyNode(picksMany);

export const readsRows = anyNode((node) =>
  ['Column', 'Selector', 'Element', 'Field', 'Len'].includes(nodeOf(node).kind),
);

const makesLists = (node: Json) =>
  nodeOf(node).kind === 'Eval' || /^(ListExpr|ArrayExpr|Range|RepeatBy|AsList)$/.test(nodeOf(shapeOf(node)).kind);

/** A quick guess, for a table that has no lists of its own. */
export const mayMakeLists = anyNode(makesLists);

export const rootNames = ({ expr }: Expr): string[] =>
  [...nodesIn(expr)].flatMap((node) => (nodeOf(node).kind === 'Column' ? (nodeOf(node).body as string) : []));

function renamed(name: string, how: Json): string | undefined {
  const { kind, body: text } = nodeOf(how);
  if (kind === 'Prefix') return `${text as string}${name}`;
  if (kind === 'Suffix') return `${name}${text as string}`;
  return kind === 'ToLowercase' ? name.toLowerCase() : kind === 'ToUppercase' ? name.toUpperCase() : undefined;
}

/** The result's name, unless it takes a table to tell. */
export function outputName({ expr }: Expr): string | undefined {
  const { kind, body } = nodeOf(expr);
  if (kind === 'Column') return body as string;
  if (kind === 'Alias') return (body as string[])[1];
  if (kind === 'Field') return (body as string[])[0];
  if (kind === 'Len') return 'len';
  if (kind === 'Element') return '';
  if (kind === 'Literal') return (body as Members).Series === undefined ? 'literal' : undefined;
  if (kind === 'KeepName') return rootNames({ expr })[0];
  if (picksMany(expr)) return undefined;
  const [first] = inputsOf(expr);
  const name = (structShape(expr)?.FieldByName as string | undefined) ?? (first && outputName({ expr: first }));
  if (typeof name !== 'string') return undefined;
  return kind === 'RenameAlias' ? renamed(name, (body as Members).function ?? null) : name;
}

export const keepName = ({ expr }: Expr): Expr => ({ expr: { KeepName: expr } });

/** Gives a composed result the name that Polars' own function would: that of its first input. */
export function namedAfter(self: Expr, result: Expr): Expr {
  const name = outputName(self);
  if (name !== undefined) return alias(result, name);
  return isMany(self) ? keepName(result) : result;
}

export function withoutAliases(self: Expr): Expr {
  const { kind } = nodeOf(self.expr);
  const [inner] = inputsOf(self.expr);
  return inner && ['Alias', 'KeepName', 'RenameAlias'].includes(kind) ? withoutAliases({ expr: inner }) : self;
}

export const operands = ({ expr }: Expr): Expr[] =>
  inputsOf(expr)
    .map((input) => ({ expr: input }))
    .reverse();
export const picksByPattern = ({ expr }: Expr): boolean =>
  [...nodesIn(expr)].some((node) => nodeOf(node).kind === 'Selector' && nodeOf(nodeOf(node).body).kind === 'Matches');
export const isColumn = ({ expr }: Expr): boolean => nodeOf(expr).kind === 'Column';
export const isLiteral = ({ expr }: Expr): boolean => nodeOf(expr).kind === 'Literal';
export const areAlike = (...pair: [Expr, Expr]): boolean =>
  new Set(nodes(pair).map((node) => JSON.stringify(node, (_, item) => (typeof item === 'bigint' ? `${item}n` : item))))
    .size === 1;

const rename = ({ expr }: Expr, how: Json): Expr => ({ expr: { RenameAlias: { function: how, expr } } });

export const prefix = (self: Expr, { prefix }: { prefix: string }): Expr => rename(self, { Prefix: prefix });
export const suffix = (self: Expr, { suffix }: { suffix: string }): Expr => rename(self, { Suffix: suffix });
export const lowercase = (self: Expr): Expr => rename(self, 'ToLowercase');
export const uppercase = (self: Expr): Expr => rename(self, 'ToUppercase');
export const replace = (self: Expr, how: { pattern: string; value: string; literal: boolean }): Expr =>
  rename(self, { Replace: { pattern: how.pattern, value: how.value, literal: how.literal } });
