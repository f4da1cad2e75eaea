// What an expression is called, and what it is made of.
import { alias, nodes, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';

type Node = Readonly<Record<string, Json | undefined>>;

function split(node: Json): [tag: string, body: Json] {
  if (typeof node === 'string') return [node, null];
  const [tag = '', body = null] = Object.entries(node as Node)[0] ?? [];
  return [tag, body];
}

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
  const [tag, body] = split(node);
  if (tag === 'KeepName') return [body];
  if (tag === 'Alias') return (body as Json[]).slice(0, 1);
  if (tag !== 'Agg') return (INPUTS[tag] ?? []).flatMap((member) => (body as Node)[member] as Json);
  const [, inner] = split(body);
  return Array.isArray(inner) ? inner.slice(0, 1) : [(inner as Node).input ?? inner];
}

/** Each node once, since composed functions share their inputs. */
function nodesIn(root: Json, seen = new Set<Json>()): Set<Json> {
  if (!seen.has(root)) for (const input of (seen.add(root), inputsOf(root))) nodesIn(input, seen);
  return seen;
}

const shapeOf = (node: Json): Json | undefined => ((node as Node).Function as Node | undefined)?.function;

const structShape = (node: Json) => (shapeOf(node) as { StructExpr?: Node } | undefined)?.StructExpr;

const picksMany = (node: Json) => split(node)[0] === 'Selector' || structShape(node)?.SelectFields !== undefined;

/** Makes a test of whether any node of an expression passes `isSo`. Answers are cached, since each link of a chain asks. */
function anyNode(isSo: (node: Json) => boolean): (expr: Expr) => boolean {
  const answers = new WeakMap<object, boolean>();
  function has(node: Json): boolean {
    if (typeof node !== 'object' || node === null) return isSo(node);
    const answer = answers.get(node) ?? (isSo(node) || inputsOf(node).some(has));
    answers.set(node, answer);
    return answer;
  }
  return ({ expr }) => has(expr);
}

/** Whether it may stand for several columns. */
export const isMany = anyNode(picksMany);

export const readsRows = anyNode((node) => ['Column', 'Selector', 'Element', 'Field', 'Len'].includes(split(node)[0]));

const makesLists = (node: Json) =>
  split(node)[0] === 'Eval' || /^(ListExpr|ArrayExpr|Range|RepeatBy|AsList)$/.test(split(shapeOf(node) ?? '')[0]);

/** A quick guess, for a table that has no lists of its own. */
export const mayMakeLists = anyNode(makesLists);

export const rootNames = ({ expr }: Expr): string[] =>
  [...nodesIn(expr)].flatMap((node) => (split(node)[0] === 'Column' ? (split(node)[1] as string) : []));

function renamed(name: string, how: Json): string | undefined {
  const [tag, text] = split(how);
  if (tag === 'Prefix') return `${text as string}${name}`;
  if (tag === 'Suffix') return `${name}${text as string}`;
  return tag === 'ToLowercase' ? name.toLowerCase() : tag === 'ToUppercase' ? name.toUpperCase() : undefined;
}

/** The result's name, unless it takes a table to tell. */
export function outputName({ expr }: Expr): string | undefined {
  const [tag, body] = split(expr);
  if (tag === 'Column') return body as string;
  if (tag === 'Alias') return (body as string[])[1];
  if (tag === 'Field') return (body as string[])[0];
  if (tag === 'Len') return 'len';
  if (tag === 'Element') return '';
  if (tag === 'Literal') return (body as Node).Series === undefined ? 'literal' : undefined;
  if (tag === 'KeepName') return rootNames({ expr })[0];
  if (picksMany(expr)) return undefined;
  const [first] = inputsOf(expr);
  const name = (structShape(expr)?.FieldByName as string | undefined) ?? (first && outputName({ expr: first }));
  if (typeof name !== 'string') return undefined;
  return tag === 'RenameAlias' ? renamed(name, (body as Node).function ?? null) : name;
}

export const keepName = ({ expr }: Expr): Expr => ({ expr: { KeepName: expr } });

/** Gives a composed result the name that Polars' own function would: that of its first input. */
export function namedAfter(self: Expr, result: Expr): Expr {
  const name = outputName(self);
  if (name !== undefined) return alias(result, name);
  return isMany(self) ? keepName(result) : result;
}

export function withoutAliases(self: Expr): Expr {
  const [tag] = split(self.expr);
  const [inner] = inputsOf(self.expr);
  return inner && ['Alias', 'KeepName', 'RenameAlias'].includes(tag) ? withoutAliases({ expr: inner }) : self;
}

export const operands = ({ expr }: Expr): Expr[] =>
  inputsOf(expr)
    .map((input) => ({ expr: input }))
    .reverse();
export const picksByPattern = ({ expr }: Expr): boolean =>
  [...nodesIn(expr)].some((node) => split(node)[0] === 'Selector' && split(split(node)[1])[0] === 'Matches');
export const isColumn = ({ expr }: Expr): boolean => split(expr)[0] === 'Column';
export const isLiteral = ({ expr }: Expr): boolean => split(expr)[0] === 'Literal';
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
