import { atom, trailers } from './atoms.ts';
import type { Cursor } from './cursor.ts';
import { BINDING, type Arithmetic, type Comparer, type Comparison, type Node, type Parameter } from './tree.ts';

function takeComparison(cursor: Cursor): Comparer | undefined {
  const word = cursor.word();
  const pair = `${word} ${cursor.word(1)}`;
  if (pair === 'not in' || pair === 'is not') {
    cursor.next();
    cursor.next();
    return { operator: pair };
  }
  const operator = word === '=' && cursor.equalsCompares ? '==' : word === '<>' ? '!=' : word;
  if (!/^([=!]=|[<>]=?|in|is)$/.test(operator)) return undefined;
  cursor.next();
  return { operator: operator as Comparison, lenient: operator !== word };
}

function prefixed(cursor: Cursor, least: number): Node {
  const start = cursor.peek();
  const word = cursor.word();
  const negates = word === 'not' || (word === 'NOT' && cursor.dialect !== 'python' && cursor.word(1) !== '(');
  if (negates && least <= BINDING.not) {
    cursor.next();
    return { is: 'unary', operator: 'not', operand: operation(cursor, BINDING.not), ...cursor.since(start) };
  }
  if (word !== '-' && word !== '+' && word !== '~') return trailers(cursor, atom(cursor));
  cursor.next();
  // A spreadsheet's sign holds tighter than its power: -2^2 is 4.
  const operand = operation(cursor, cursor.dialect === 'spreadsheet' ? BINDING.atom : BINDING.sign, true);
  return { is: 'unary', operator: word, operand, ...cursor.since(start) };
}

/** An expression whose operators all bind at least as tightly as `least`. After a sign, it ends at a `^` that is a power. */
export const operation = (cursor: Cursor, least: number, afterSign = false): Node =>
  cursor.nested(() => {
    let left = prefixed(cursor, least);
    for (;;) {
      const rest = [];
      for (let comparer; least <= BINDING.compare && (comparer = takeComparison(cursor));) {
        rest.push({ ...comparer, value: operation(cursor, BINDING.compare + 1) });
      }
      if (rest.length > 0) left = { is: 'compare', first: left, rest, ...cursor.since(left) };
      const word = cursor.word();
      if (!/^(and|or|\*\*|\/\/|<<|>>|[-+*/%@&|^])$/.test(word)) return left;
      const caret = word === '^' && cursor.caretIsPower;
      const operator = (caret ? '**' : word) as Arithmetic | 'and' | 'or';
      if (BINDING[operator] < least || (caret && afterSign)) return left;
      cursor.next();
      const right = operation(cursor, word === '**' ? BINDING.sign : BINDING[operator] + 1);
      const sides: { left: Node; right: Node; from: number; to: number } = { left, right, ...cursor.since(left) };
      left =
        operator === 'and' || operator === 'or'
          ? { is: 'logic', operator, ...sides }
          : { is: 'binary', operator, ...sides, ...(caret && { caret }) };
    }
  });

/** The parameters of a `def` (which may be annotated) or a `lambda`, and the `closer` after them. */
export function parameters(cursor: Cursor, closer: ')' | ':'): Parameter[] {
  const params: Parameter[] = [];
  while (cursor.word() !== closer) {
    if (!cursor.take('/')) {
      const takes = cursor.take('**') ? 'keywords' : cursor.take('*') ? 'rest' : undefined;
      const param: Parameter =
        takes === 'rest' && cursor.word() === ',' ? { name: '*', takes: 'star' } : { name: cursor.name(), takes };
      if (closer === ')' && cursor.take(':')) expression(cursor);
      params.push(cursor.take('=') ? { ...param, fallback: expression(cursor) } : param);
    }
    if (!cursor.take(',')) break;
  }
  cursor.expect(closer);
  return params;
}

export function expression(cursor: Cursor): Node {
  const start = cursor.peek();
  const inner = () => cursor.nested(() => expression(cursor));
  if (cursor.take('lambda'))
    return { is: 'lambda', params: parameters(cursor, ':'), body: inner(), ...cursor.since(start) };
  if (start.is === 'name' && cursor.word(1) === ':=') {
    const name = cursor.name();
    cursor.next();
    return { is: 'walrus', name, value: inner(), ...cursor.since(start) };
  }
  const yes = operation(cursor, BINDING.or);
  if (!cursor.take('if')) return yes;
  const test = operation(cursor, BINDING.or);
  cursor.expect('else');
  return { is: 'conditional', test, yes, no: inner(), ...cursor.since(start) };
}

/** An item of a list, which may be starred. */
export function item(cursor: Cursor, parse = expression): Node {
  const start = cursor.peek();
  return cursor.take('*') ? { is: 'starred', value: parse(cursor), ...cursor.since(start) } : parse(cursor);
}

/** One expression, or a tuple of several without parentheses. */
export function expressions(cursor: Cursor, parse = expression): Node {
  const first = item(cursor, parse);
  if (cursor.word() !== ',') return first;
  const items = [first];
  const ends = () => cursor.peek().text.trim() === '' || /^([=:;\])]|in)$/.test(cursor.word());
  while (cursor.take(',') && !ends()) items.push(item(cursor, parse));
  return { is: 'tuple', items, ...cursor.since(first) };
}

/** What a `for` assigns to. */
export const targets = (cursor: Cursor): Node => expressions(cursor, () => operation(cursor, BINDING['|']));
