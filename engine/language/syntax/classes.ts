// The only classes are plain ones, which describe an LLM's answer: a docstring, and fields or an enum's members.
import { ProblemError, type Span } from '../../model/problem.ts';
import type { Cursor } from './cursor.ts';
import { expression } from './expressions.ts';
import { syntaxError } from './tokens.ts';
import type { ClassMember, Node, Statement } from './tree.ts';

const refused = (what: string, { from, to }: Span): ProblemError =>
  new ProblemError({
    kind: 'unsupported',
    what,
    instead: 'A class may only list fields, as the schema of an LLM column. Otherwise use a dict, or a function.',
    span: { from, to },
  });

function member(cursor: Cursor): ClassMember | Node | undefined {
  if (cursor.take('pass')) return undefined;
  if (cursor.peek().is === 'string' || cursor.word() === '...') return expression(cursor);
  if (!/^[:=]$/.test(cursor.word(1))) throw refused('This line of a class', cursor.peek());
  const name = cursor.name();
  const annotation = cursor.take(':') ? expression(cursor) : undefined;
  return { name, annotation, value: cursor.take('=') ? expression(cursor) : undefined };
}

function line(cursor: Cursor): (ClassMember | Node | undefined)[] {
  const parts = [member(cursor)];
  while (cursor.take(';') && cursor.peek().is !== 'newline') parts.push(member(cursor));
  if (cursor.peek().is !== 'newline') cursor.fail('the end of the line');
  cursor.next();
  return parts;
}

function body(cursor: Cursor): (ClassMember | Node | undefined)[] {
  const colon = cursor.peek();
  cursor.expect(':');
  if (cursor.peek().is !== 'newline') return line(cursor);
  cursor.next();
  if (cursor.next().is !== 'indent') throw syntaxError('An indented line must follow this colon.', colon);
  const parts = [];
  while (cursor.peek().is !== 'dedent') parts.push(...line(cursor));
  cursor.next();
  return parts;
}

export function classStatement(cursor: Cursor): Statement {
  const [start, name, bases] = [cursor.next(), cursor.name(), [] as Node[]];
  if (cursor.take('(')) {
    while (cursor.word() !== ')' && bases.push(expression(cursor)) && cursor.take(','));
    cursor.expect(')');
  }
  const parts = body(cursor);
  const [first] = parts;
  const members = parts.filter((part): part is ClassMember => part !== undefined && !('is' in part));
  if (bases.length === 0 && !members.some(({ annotation }) => annotation)) throw refused('Python’s “class”', start);
  const about = first && 'is' in first && first.is === 'constant' ? first.value : undefined;
  return {
    is: 'class',
    name,
    bases,
    members,
    about: typeof about === 'string' ? about : undefined,
    ...cursor.since(start),
  };
}
