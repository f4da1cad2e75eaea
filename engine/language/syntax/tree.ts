import type { Span } from '../../model/problem.ts';
import type { Reference } from './references.ts';

export type Ordering = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/' | '//' | '%' | '**' | '@' | '&' | '|' | '^' | '<<' | '>>';
export type Operator = Arithmetic | Ordering;
export type UnaryOperator = '-' | '+' | '~';
export type Comparison = Ordering | 'in' | 'not in' | 'is' | 'is not';
/** `lenient` marks a formula's `=` and `<>`, which are a spreadsheet's `==` and `!=`. */
export type Comparer = { operator: Comparison; lenient?: boolean };
export type Constant = null | boolean | bigint | number | string | Uint8Array;

/** `name` is `**` for a dict that is spread. */
export type Argument = Span & { name?: string; value: Node };
export type Parameter = { name: string; takes?: 'rest' | 'keywords' | 'star'; fallback?: Node };
export type Clause = { target: Node; source: Node; conditions: Node[] };
export type Replacement = { value: Node; conversion?: string; spec: TextPart[] };
export type TextPart = string | Replacement;

export type NodeShape =
  | { is: 'constant'; value: Constant }
  | { is: 'name'; name: string }
  // `index` reads `tags[n]` as Python does, for where `tags` proves to be no table.
  | ({ is: 'column'; index?: () => Node } & Reference)
  | { is: 'f-string'; parts: TextPart[] }
  | { is: 'list' | 'tuple' | 'set'; items: Node[] }
  | { is: 'dict'; entries: { key?: Node; value: Node }[] }
  | { is: 'starred'; value: Node }
  | { is: 'attribute'; owner: Node; name: string }
  | { is: 'index'; owner: Node; index: Node }
  | { is: 'slice'; start?: Node; stop?: Node; step?: Node }
  | { is: 'call'; callee: Node; args: Argument[] }
  | { is: 'unary'; operator: UnaryOperator | 'not'; operand: Node }
  /** `caret` marks a power that was written as `^`. */
  | { is: 'binary'; operator: Arithmetic; left: Node; right: Node; caret?: boolean }
  | { is: 'logic'; operator: 'and' | 'or'; left: Node; right: Node }
  | { is: 'compare'; first: Node; rest: (Comparer & { value: Node })[] }
  | { is: 'conditional'; test: Node; yes: Node; no: Node }
  | { is: 'lambda'; params: Parameter[]; body: Node }
  | { is: 'walrus'; name: string; value: Node }
  // A dict's element is a tuple of key and value.
  | { is: 'comprehension'; makes: 'list' | 'set' | 'dict' | 'generator'; element: Node; clauses: Clause[] };

/** An expression. `grouped` says that it stood in parentheses, which its span includes. */
export type Node = NodeShape & Span & { grouped?: boolean };
export type NodeOf<Is extends Node['is']> = Node & { is: Is };

export type Handler = { catches?: Node; name?: string; body: Statement[] };

/** A line of a class: a field, or a member of an enum. */
export type ClassMember = { name: string; annotation?: Node; value?: Node };

export type Statement = Span &
  (
    | { is: 'expression'; value: Node }
    | { is: 'assign'; targets: Node[]; value: Node }
    | { is: 'update'; target: Node; operator: Arithmetic; value: Node }
    // `path` is dotted, and `whole` is set by `import a.b`, which binds `a`.
    | { is: 'import'; names: { path: string; as: string; whole?: boolean }[] }
    | { is: 'def'; name: string; params: Parameter[]; body: Statement[] }
    | { is: 'class'; name: string; bases: Node[]; about?: string; members: ClassMember[] }
    | { is: 'return' | 'raise'; value?: Node }
    | { is: 'assert'; test: Node; message?: Node }
    | { is: 'if' | 'while'; test: Node; body: Statement[]; otherwise: Statement[] }
    | { is: 'for'; target: Node; source: Node; body: Statement[]; otherwise: Statement[] }
    | { is: 'try'; body: Statement[]; handlers: Handler[]; otherwise: Statement[]; last: Statement[] }
    | { is: 'with'; items: { value: Node; name?: string }[]; body: Statement[] }
    | { is: 'del'; targets: Node[] }
    | { is: 'global' | 'nonlocal'; names: string[] }
    | { is: 'pass' | 'break' | 'continue' }
  );

/** Each comparison with its sides swapped: `a < b` is `b > a`. */
export const MIRRORED: Partial<Record<string, Ordering>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** How tightly each operator holds its operands. */
export const BINDING = {
  lambda: 0,
  if: 1,
  or: 2,
  and: 3,
  not: 4,
  compare: 5,
  '|': 6,
  '^': 7,
  '&': 8,
  '<<': 9,
  '>>': 9,
  '+': 10,
  '-': 10,
  '*': 11,
  '/': 11,
  '//': 11,
  '%': 11,
  '@': 11,
  sign: 12,
  '**': 13,
  atom: 14,
} as const;
