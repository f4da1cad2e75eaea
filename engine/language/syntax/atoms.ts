import type { Span } from '../../model/problem.ts';
import { KEYWORDS, unquoteName } from '../editor/names.ts';
import { Cursor } from './cursor.ts';
import { expression, expressions, item, operation, targets } from './expressions.ts';
import { isSheetFunction } from './references.ts';
import { stringParts } from './strings.ts';
import { syntaxError, type Token } from './tokens.ts';
import { BINDING, type Argument, type Clause, type Node, type NodeOf, type NodeShape } from './tree.ts';

const CONSTANTS = new Map([
  ['None', null],
  ['...', null],
  ['True', true],
  ['False', false],
]);

function number(token: Token): bigint | number {
  const digits = token.text.replaceAll('_', '');
  if (!/^(\d+$|0[xob])/i.test(digits)) return Number(digits);
  if (/^0+[1-9]/.test(digits))
    throw syntaxError('A number cannot start with 0. If it is a code, put it in quotes.', token);
  if (Number.isNaN(Number(digits))) throw syntaxError('This is not a number.', token);
  return BigInt(digits);
}

function strings(cursor: Cursor): NodeShape {
  const isBytes = /^r?b/i.test(cursor.peek().text);
  const field = ({ from, to }: Span) => {
    const inner = new Cursor(cursor.source.slice(0, to), cursor.dialect, { start: from });
    const value = expressions(inner);
    return inner.peek().is === 'end' ? value : inner.fail('“}”');
  };
  const parts = [];
  while (cursor.peek().is === 'string') {
    const token = cursor.next();
    parts.push(...stringParts(cursor.source, token, cursor.dialect, field));
    // Python would drop the doubled quote of 'O''Neil', which in a formula is meant as one.
    const quote = token.text.slice(-1);
    if (cursor.dialect !== 'python' && cursor.source[token.to] === quote) parts.push(quote);
  }
  if (parts.some((part) => typeof part !== 'string')) return { is: 'f-string', parts };
  const text = parts.join('');
  return { is: 'constant', value: isBytes ? Uint8Array.from(text, (char) => char.charCodeAt(0)) : text };
}

function clauses(cursor: Cursor): Clause[] {
  const found: Clause[] = [];
  while (cursor.take('for')) {
    const target = targets(cursor);
    cursor.expect('in');
    const clause: Clause = { target, source: operation(cursor, BINDING.or), conditions: [] };
    while (cursor.take('if')) clause.conditions.push(operation(cursor, BINDING.or));
    found.push(clause);
  }
  return found;
}

/** Someone who separates arguments with semicolons means one number by `0,5`, and not two. */
function refuseDecimalComma(separators: Token[], source: string): void {
  const comma = separators.find(({ from }) => /^\d,\d$/.test(source.slice(from - 1, from + 2)));
  if (comma && separators.some(({ text }) => text === ';'))
    throw syntaxError(
      'A formula’s decimal mark is the point, as in 0.5. To part arguments, write “;” here too.',
      comma,
    );
}

/** Items between commas, and the `closer` after them. */
function listed<T>(cursor: Cursor, closer: string, parse: () => T, items: T[] = []): T[] {
  const separators: Token[] = [];
  const comma = () =>
    (cursor.word() === ',' || (cursor.dialect !== 'python' && cursor.word() === ';')) && separators.push(cursor.next());
  while ((items.length === 0 || comma()) && cursor.word() !== closer) items.push(parse());
  refuseDecimalComma(separators, cursor.source);
  if (!cursor.take(closer)) cursor.fail(`a comma or “${closer}”`);
  return items;
}

function comprehension(
  cursor: Cursor,
  makes: NodeOf<'comprehension'>['makes'],
  element: Node,
  closer: string,
): NodeShape {
  const shape: NodeShape = { is: 'comprehension', makes, element, clauses: clauses(cursor) };
  cursor.expect(closer);
  return shape;
}

function sequence(cursor: Cursor, is: 'list' | 'tuple' | 'set', closer: string, first: Node): NodeShape {
  if (cursor.word() === 'for') return comprehension(cursor, is === 'tuple' ? 'generator' : is, first, closer);
  return { is, items: listed(cursor, closer, () => item(cursor), [first]) };
}

function braces(cursor: Cursor): NodeShape {
  const valueFor = (key: Node) => {
    cursor.expect(':');
    return { key, value: expression(cursor) };
  };
  const entry = () => (cursor.take('**') ? { value: expression(cursor) } : valueFor(expression(cursor)));
  if (cursor.word() === '}' || cursor.word() === '**') return { is: 'dict', entries: listed(cursor, '}', entry) };
  const key = item(cursor);
  if (cursor.word() !== ':') return sequence(cursor, 'set', '}', key);
  const first = valueFor(key);
  if (cursor.word() !== 'for') return { is: 'dict', entries: listed(cursor, '}', entry, [first]) };
  return comprehension(cursor, 'dict', { is: 'tuple', items: [key, first.value], ...cursor.since(key) }, '}');
}

function shape(cursor: Cursor): NodeShape & { grouped?: boolean } {
  const token = cursor.peek();
  if (token.is === 'string') return strings(cursor);
  if (token.is === 'number') return { is: 'constant', value: number(cursor.next()) };
  if (token.is === 'column') {
    if (cursor.dialect === 'python') throw syntaxError('Back-quotes work in formulas only. Use pl.col("…").', token);
    const { reference = { name: unquoteName(token.text) } } = cursor.next();
    const index = () => expression(new Cursor(cursor.source.slice(0, token.to), 'formula', { start: token.from }));
    return { is: 'column', ...reference, ...(reference.table !== undefined && { index }) };
  }
  if (CONSTANTS.has(token.text)) return { is: 'constant', value: CONSTANTS.get(cursor.next().text) ?? null };
  const isFunction = cursor.dialect !== 'python' && /^(if|and|or)$/.test(token.text) && cursor.word(1) === '(';
  if (token.is === 'name' && (isFunction || !KEYWORDS.has(token.text))) return { is: 'name', name: cursor.next().text };
  if (cursor.take('{')) return braces(cursor);
  if (cursor.take('['))
    return cursor.take(']') ? { is: 'list', items: [] } : sequence(cursor, 'list', ']', item(cursor));
  if (!cursor.take('(')) return cursor.fail('a value');
  if (cursor.take(')')) return { is: 'tuple', items: [] };
  const first = item(cursor);
  return cursor.take(')') ? { ...first, grouped: true } : sequence(cursor, 'tuple', ')', first);
}

export function atom(cursor: Cursor): Node {
  const start = cursor.peek();
  return { ...shape(cursor), ...cursor.since(start) };
}

function argument(cursor: Cursor, byName: boolean): Argument {
  const start = cursor.peek();
  if (cursor.take('**')) return { name: '**', value: expression(cursor), ...cursor.since(start) };
  if (byName && start.is === 'name' && cursor.word(1) === '=') {
    const name = cursor.name();
    cursor.next();
    return { name, value: expression(cursor), ...cursor.since(start) };
  }
  const element = item(cursor);
  if (cursor.word() !== 'for') return { value: element, ...cursor.since(start) };
  const generator: NodeShape = { is: 'comprehension', makes: 'generator', element, clauses: clauses(cursor) };
  return { value: { ...generator, ...cursor.since(start) }, ...cursor.since(start) };
}

/** A spreadsheet function has no keyword arguments, so in IF(a = 1, …) the sign compares. One may be left empty. */
function sheetArgument(cursor: Cursor): Argument {
  const { from, to } = cursor.peek();
  if (/^[,;]$/.test(cursor.word())) return { value: { is: 'constant', value: null, from, to }, from, to };
  const first = argument(cursor, false);
  if ((first.value.is !== 'name' && first.value.is !== 'column') || !cursor.take(':')) return first;
  const last = atom(cursor);
  if (last.is !== 'name' && last.is !== 'column') throw syntaxError('A column’s name must follow the colon.', last);
  return { value: { ...first.value, is: 'column', last: last.name, ...cursor.since(first) }, ...cursor.since(first) };
}

function callOf(cursor: Cursor, callee: Node): NodeShape {
  const isDotted = callee.is === 'attribute' && callee.owner.is === 'name';
  const name = isDotted ? cursor.source.slice(callee.from, callee.to) : callee.is === 'name' ? callee.name : '';
  const isSheet = cursor.dialect !== 'python' && isSheetFunction(name);
  const outer = cursor.inSheetCall;
  cursor.inSheetCall = isSheet && name === name.toUpperCase();
  const args = listed(cursor, ')', () => (isSheet ? sheetArgument(cursor) : argument(cursor, true)));
  cursor.inSheetCall = outer;
  if (!isSheet) return { is: 'call', callee, args };
  // `rank.eq(x)` is Polars' method on a column called rank, and not RANK.EQ.
  if (args.length === 1 && /^rank\.eq$/i.test(name) && name.endsWith('eq')) return { is: 'call', callee, args };
  // In VLOOKUP(sku, Prices, 2,) the empty last argument asks for an exact match.
  const { from, to, text } = cursor.peek(-2);
  if (/^(VLOOKUP|MATCH)$/i.test(name) && /^[,;]$/.test(text))
    args.push({ value: { is: 'constant', value: null, from, to }, from, to });
  return { is: 'call', callee: { is: 'name', name, from: callee.from, to: callee.to }, args };
}

function subscript(cursor: Cursor): Node {
  const token = cursor.peek();
  const part = () => (/^[:,\]]$/.test(cursor.word()) ? undefined : expression(cursor));
  const start = cursor.word() === ':' ? undefined : expression(cursor);
  if (!cursor.take(':') && start) return start;
  return { is: 'slice', start, stop: part(), step: cursor.take(':') ? part() : undefined, ...cursor.since(token) };
}

/** Whether the token ahead touches a number before it, as in `10%`. */
const touchesNumber = (cursor: Cursor) => cursor.peek(-1).is === 'number' && cursor.peek(-1).to === cursor.peek().from;

/**
 * A `%` with no value after it is a percentage. Without a leading `=` it must touch a number, so `price * 10% + 1` has a
 * percentage and `qty % -3` a remainder.
 */
const isPercent = (cursor: Cursor) =>
  (cursor.dialect === 'spreadsheet' || (cursor.dialect === 'formula' && touchesNumber(cursor))) &&
  cursor.word() === '%' &&
  cursor.word(1) !== '(' &&
  /symbol|end/.test(cursor.peek(1).is);

/** Attributes, calls and indexes after an atom. */
export function trailers(cursor: Cursor, first: Node): Node {
  for (let owner = first; ;) {
    if (cursor.take('.')) {
      if (cursor.peek().is !== 'name') cursor.fail('a name');
      owner = { is: 'attribute', owner, name: cursor.next().text, ...cursor.since(first) };
    } else if (cursor.take('[')) {
      const items = listed(cursor, ']', () => subscript(cursor));
      const [only = cursor.fail('an index')] = items;
      const index: Node = items.length > 1 ? { is: 'tuple', items, ...cursor.since(only) } : only;
      owner = { is: 'index', owner, index, ...cursor.since(first) };
    } else if (cursor.take('(')) {
      owner = { ...callOf(cursor, owner), ...cursor.since(first) };
    } else if (isPercent(cursor)) {
      const { from, to } = cursor.next();
      owner = {
        is: 'binary',
        operator: '/',
        left: owner,
        right: { is: 'constant', value: 100n, from, to },
        ...cursor.since(first),
      };
    } else return owner;
  }
}
