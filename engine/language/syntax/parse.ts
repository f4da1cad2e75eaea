// Our own parser, because @lezer/python reads `not a and b` as `not (a and b)`, refuses `1.`, and has no back-quotes.
import { ProblemError, type Span } from '../../model/problem.ts';
import { classStatement } from './classes.ts';
import { Cursor } from './cursor.ts';
import { expression, expressions, parameters, targets } from './expressions.ts';
import { syntaxError } from './tokens.ts';
import type { Arithmetic, Handler, Node, Statement } from './tree.ts';
import { childrenOf } from './walk.ts';

const REFUSED = new Map([
  ['match', 'Use if and elif, or pl.when for each row.'],
  ['yield', 'Return a list.'],
  ['async', 'Use a plain function.'],
  ['await', 'Use a plain function.'],
  ['@', 'Call the decorator as a function.'],
]);

const LONGEST_CHAIN = 1000;

/** Refuses a chain of operators or calls that is longer than whatever walks a tree or a plan can follow. */
function shortEnough<Tree extends Node | Statement[]>(tree: Tree, source: string): Tree {
  const left = (source.length > LONGEST_CHAIN ? childrenOf([tree].flat() as Statement[]) : []).map((node) => ({
    node,
    above: 0,
  }));
  for (let next; (next = left.pop());) {
    const { node, above } = next;
    if (above > LONGEST_CHAIN)
      throw new ProblemError({ kind: 'over-budget', of: 'length', span: { from: node.from, to: node.to } });
    const isCallee = (child: Node | Statement) => node.is === 'call' && child === node.callee;
    for (const child of childrenOf(node))
      left.push({ node: child, above: isCallee(child) && child.is === 'attribute' ? above : above + 1 });
  }
  return tree;
}

const atLineEnd = (cursor: Cursor) => cursor.peek().is === 'newline' || cursor.word() === ';';

function commas<T>(cursor: Cursor, parse: () => T): T[] {
  const items = [parse()];
  while (cursor.take(',') && cursor.word() !== ')') items.push(parse());
  return items;
}

function dotted(cursor: Cursor): string {
  const name = cursor.name();
  return cursor.take('.') ? `${name}.${dotted(cursor)}` : name;
}

function imports(cursor: Cursor, module?: string): (Statement & { is: 'import' })['names'] {
  if (module !== undefined && cursor.take('*')) return [{ path: module, as: '*' }];
  const bracketed = cursor.take('(');
  const names = commas(cursor, () => {
    const name = dotted(cursor);
    const path = module === undefined ? name : `${module}.${name}`;
    return cursor.take('as') ? { path, as: cursor.name() } : { path, as: name.replace(/\..*/, ''), whole: !module };
  });
  if (bracketed) cursor.expect(')');
  return names;
}

function assignment(cursor: Cursor): Statement {
  const first = expressions(cursor);
  const span = () => cursor.since(first);
  if (/^(\*\*|\/\/|<<|>>|[-+*/%@&|^])=$/.test(cursor.word())) {
    const operator = cursor.next().text.slice(0, -1) as Arithmetic;
    return { is: 'update', target: first, operator, value: expressions(cursor), ...span() };
  }
  const annotated = cursor.take(':') && expression(cursor);
  const [sides, last] = [[] as Node[], { value: first }];
  while (cursor.take('=')) {
    sides.push(last.value);
    last.value = expressions(cursor);
  }
  if (sides.length > 0) return { is: 'assign', targets: sides, ...last, ...span() };
  return annotated ? { is: 'pass', ...span() } : { is: 'expression', ...last, ...span() };
}

function simple(cursor: Cursor): Statement {
  const [start, is] = [cursor.peek(), cursor.word()];
  const span = (): Span => cursor.since(start);
  // Unless a value follows it, `match` is an ordinary name.
  const isName = is === 'match' && !/^(name|number|string)$/.test(cursor.peek(1).is);
  const instead = isName ? undefined : REFUSED.get(is);
  if (instead) {
    throw new ProblemError({
      kind: 'unsupported',
      what: `Python’s “${is}”`,
      instead,
      span: { from: start.from, to: start.to },
    });
  }
  if (!/^(pass|break|continue|return|raise|assert|del|global|nonlocal|import|from)$/.test(is))
    return assignment(cursor);
  cursor.next();
  if (is === 'pass' || is === 'break' || is === 'continue') return { is, ...span() };
  if (is === 'global' || is === 'nonlocal') return { is, names: commas(cursor, () => cursor.name()), ...span() };
  if (is === 'del') return { is, targets: commas(cursor, () => expression(cursor)), ...span() };
  if (is === 'assert') {
    return { is, test: expression(cursor), message: cursor.take(',') ? expression(cursor) : undefined, ...span() };
  }
  if (is === 'return' || is === 'raise') {
    const value = atLineEnd(cursor) ? undefined : expressions(cursor);
    if (is === 'raise' && cursor.take('from')) expression(cursor);
    return { is, value, ...span() };
  }
  const module = is === 'from' ? dotted(cursor) : undefined;
  if (module) cursor.expect('import');
  return { is: 'import', names: imports(cursor, module), ...span() };
}

function line(cursor: Cursor): Statement[] {
  const statements = [simple(cursor)];
  while (cursor.take(';') && !atLineEnd(cursor)) statements.push(simple(cursor));
  if (cursor.peek().is !== 'newline') cursor.fail('the end of the line');
  cursor.next();
  return statements;
}

function block(cursor: Cursor): Statement[] {
  cursor.expect(':');
  if (cursor.peek().is !== 'newline') return line(cursor);
  const colon = cursor.peek(-1);
  cursor.next();
  if (cursor.next().is !== 'indent') throw syntaxError('An indented line must follow this colon.', colon);
  const body = cursor.nested(() => statementsUntil(cursor, 'dedent'));
  cursor.next();
  return body;
}

/** What a `with` enters, and the name that it gets. */
const withItem = (cursor: Cursor): { value: Node; name?: string } => ({
  value: expression(cursor),
  name: cursor.take('as') ? cursor.name() : undefined,
});

function compound(cursor: Cursor, is: string): Statement {
  const start = cursor.next();
  const span = () => cursor.since(start);
  const after = (word: string) => (cursor.take(word) ? block(cursor) : []);
  if (is === 'def') {
    const name = cursor.name();
    cursor.expect('(');
    const params = parameters(cursor, ')');
    if (cursor.take('->')) expression(cursor);
    return { is, name, params, body: block(cursor), ...span() };
  }
  if (is === 'for') {
    const target = targets(cursor);
    cursor.expect('in');
    return { is, target, source: expressions(cursor), body: block(cursor), otherwise: after('else'), ...span() };
  }
  if (is === 'with') {
    const bracketed = cursor.take('(');
    const items = commas(cursor, () => withItem(cursor));
    if (bracketed) cursor.expect(')');
    return { is, items, body: block(cursor), ...span() };
  }
  if (is === 'try') {
    const [body, handlers] = [block(cursor), [] as Handler[]];
    while (cursor.take('except')) {
      const catches = cursor.word() === ':' ? undefined : expression(cursor);
      handlers.push({ catches, name: cursor.take('as') ? cursor.name() : undefined, body: block(cursor) });
    }
    return { is, body, handlers, otherwise: after('else'), last: after('finally'), ...span() };
  }
  const [test, body] = [expression(cursor), block(cursor)];
  const otherwise = is === 'if' && cursor.word() === 'elif' ? [compound(cursor, is)] : after('else');
  return { is: is === 'if' ? is : 'while', test, body, otherwise, ...span() };
}

function statementsUntil(cursor: Cursor, end: 'dedent' | 'end'): Statement[] {
  const statements: Statement[] = [];
  while (cursor.peek().is !== end) {
    const word = cursor.word();
    if (word === 'class') statements.push(classStatement(cursor));
    else statements.push(...(/^(if|while|for|try|with|def)$/.test(word) ? [compound(cursor, word)] : line(cursor)));
  }
  return statements;
}

export const parseScript = (source: string): Statement[] =>
  shortEnough(statementsUntil(new Cursor(source, 'python', { lines: true }), 'end'), source);

/** Whether a formula follows a spreadsheet's rules where they differ from Python's. */
export const isSpreadsheet = (formula: string): boolean => /^\s*=/.test(formula);

export function parseFormula(formula: string): Node {
  const cursor = isSpreadsheet(formula)
    ? new Cursor(formula, 'spreadsheet', { start: formula.indexOf('=') + 1 })
    : new Cursor(formula, 'formula');
  const node = expression(cursor);
  return cursor.peek().is === 'end' ? shortEnough(node, formula) : cursor.fail('an operator');
}
