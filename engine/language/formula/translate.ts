import { nearest } from '../../model/nearest.ts';
import { ProblemError } from '../../model/problem.ts';
import { placed, unsupported } from '../faults.ts';
import { entryAt, membersOf } from '../interpreter/library.ts';
import { PRELUDE } from '../interpreter/scope.ts';
import type { Session } from '../interpreter/session.ts';
import { OWN } from '../ranges/tables.ts';
import { isSpreadsheet, parseFormula } from '../syntax/parse.ts';
import type { Arithmetic, Node, NodeOf } from '../syntax/tree.ts';
import { childrenOf, descendantsOf, mapChildren, unbracketedSides } from '../syntax/walk.ts';
import { madeNumber } from '../spreadsheet/numbers-in-text.ts';
import { onColumns } from '../terms/builtins.ts';
import { amongMoments } from '../terms/dates.ts';
import { arithmetic, negated, type Manner } from '../terms/arithmetic.ts';
import { comparison } from '../terms/comparisons.ts';
import { allOf, anyOf, opposite } from '../terms/conditions.ts';
import { at, py } from '../terms/python.ts';
import { termFrom, type Insight, type Meaning, type Term, type TermOf } from '../terms/term.ts';
import type { Columns } from './columns.ts';
import type { Joins } from './joins.ts';
import { conditional, enclosed, formattedText, indexed, methodCall } from './python-forms.ts';
import { sheetArguments, sheetCall, type Translation } from './sheet-call.ts';

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function madeBy(meaning: Meaning, operation: Insight['operation']): Meaning {
  const { node, insight } = termFrom(meaning);
  return { node, ...insight, operation };
}

/** Turns a formula into the Python Polars that it means on the session's table. */
export class Translator implements Translation {
  readonly #columns: Columns;
  readonly #session: Session;
  readonly #termOf: TermOf;
  readonly #spreadsheet: boolean;
  /** The names that LET has given, in small letters. */
  #names: ReadonlyMap<string, Term> = new Map();
  /** How many spreadsheet functions enclose the part at hand. */
  #openFunctions = 0;
  /** While this is set, subtracting dates or times gives a duration, even under a spreadsheet's rules. */
  #wantsDuration = false;

  constructor(
    readonly formula: string,
    readonly joins: Joins,
  ) {
    this.#columns = joins.columns;
    this.#session = joins.columns.terms.session;
    this.#termOf = joins.termOf;
    this.#spreadsheet = isSpreadsheet(formula);
  }

  get #manner(): Manner {
    return this.#spreadsheet ? 'spreadsheet' : this.#openFunctions > 0 ? 'argument' : 'python';
  }

  get #anyCase(): boolean {
    return this.#manner !== 'python';
  }

  whole(): Promise<Term> {
    return this.term(parseFormula(this.formula));
  }

  async term(node: Node): Promise<Term> {
    return this.#termOf(await this.#python(node));
  }

  async withName<T>(name: string, value: Term, translate: () => Promise<T>): Promise<T> {
    const outer = this.#names;
    this.#names = new Map([...outer, [name.toLowerCase(), value]]);
    const translated = await translate();
    this.#names = outer;
    return translated;
  }

  async #python(node: Node): Promise<Node> {
    try {
      // Each part starts on an empty stack, so that a long chain cannot fill it.
      const { node: meant, insight } = termFrom(await this.#meaning(await Promise.resolve(node)));
      const copies = new Map<Node, Node>();
      const python = at(meant, node, copies);
      // The next part builds on this copy, and so need not copy and evaluate the whole chain again.
      const wide = insight.wide && at(insight.wide, node, copies);
      this.#columns.terms.note(python, { ...insight, wide });
      return python;
    } catch (error) {
      throw placed(error, node);
    }
  }

  #isValue(name: string): boolean {
    return this.#names.has(name.toLowerCase()) || this.#columns.own.has(name);
  }

  #name(node: NodeOf<'name'>): Node {
    const given = this.#names.get(node.name.toLowerCase());
    if (given) return given.node;
    if (!this.#columns.own.has(node.name)) {
      const word = WORDS.get(node.name.toLowerCase());
      if (word !== undefined) return py`${word}`;
      if (/^(int|float|str|bool)$/.test(node.name) || this.#session.setting.functions?.has(node.name)) return node;
    }
    return this.#columns.ownColumn({ ...node, bare: true }, this.#anyCase).node;
  }

  async #column(node: NodeOf<'column'>): Promise<Meaning> {
    const { table, last, index } = node;
    if (last !== undefined)
      throw unsupported('A range of several columns here', 'Name one column, or this row’s cells as in [@[a]:[c]].');
    if (table === undefined) return this.#columns.ownColumn(node, this.#anyCase).node;
    // `tags[n]` picks from a column.
    const python = this.#isValue(table) && this.#columns.tableNamed(table) === undefined && index?.();
    if (python && python.is === 'index') return this.#index(python);
    return ((await this.#columns.columnsOf(node))[0] as Term).node;
  }

  async #children<N extends Node>(node: N, except?: Node): Promise<N> {
    const translated = new Map<unknown, Node>();
    for (const child of childrenOf(node))
      if (child !== except) translated.set(child, await this.#python(child as Node));
    return mapChildren(node, (child) => translated.get(child) ?? child);
  }

  async #ownCall(call: NodeOf<'call'>): Promise<Node> {
    const args = [];
    for (const arg of call.args) args.push({ ...arg, value: at((await this.term(arg.value)).operand, arg) });
    return { ...call, args };
  }

  async #call(node: NodeOf<'call'>): Promise<Meaning> {
    const { callee } = node;
    if (callee.is !== 'name') return methodCall(await this.#children(node), this.#columns);
    const { name } = callee;
    const own = this.#session.setting.functions;
    // A function that a later release adds must not take the place of a recipe's own.
    if (own?.has(name)) return this.#ownCall(node);
    const isPython = PRELUDE.has(name) || entryAt(`builtins.${name}`) !== undefined;
    const byName = node.args.some((arg) => arg.name !== undefined || arg.value.is === 'starred');
    const found = !byName && (this.#spreadsheet || !isPython) && entryAt(`excel.${name.toUpperCase()}`);
    if (found) {
      this.#openFunctions++;
      const terms = await sheetArguments(name.toUpperCase(), node, this);
      this.#openFunctions--;
      return sheetCall(name.toUpperCase(), found.entry, terms, this.joins);
    }
    if (!isPython) {
      if (entryAt(`pl.${name}`))
        return this.#call({ ...node, callee: { ...callee, is: 'attribute', owner: { ...callee, name: 'pl' } } });
      const near = nearest(name, [...(own?.keys() ?? []), ...(membersOf('excel') ?? [])]);
      throw placed(new ProblemError({ kind: 'unknown-function', name, nearest: near }), callee);
    }
    const call = await this.#children(node, callee);
    if (byName) return call;
    const terms: Term[] = [];
    for (const { value } of call.args) terms.push(await this.#termOf(value));
    return onColumns(name, terms) ?? call;
  }

  async #compare(node: NodeOf<'compare'>): Promise<Meaning> {
    const { own } = this.#columns;
    const isText = (name: string) => own.get(this.#columns.ownNamed(name, this.#anyCase) ?? name) === 'String';
    const hasText = (side: Node) => descendantsOf(side).some((part) => 'name' in part && isText(part.name));
    const joinsText = (side: NodeOf<'binary'>) =>
      side.operator === '&' && node.rest.length === 1 && (this.#spreadsheet || hasText(side));
    const misread = unbracketedSides(node).find((side) => !joinsText(side));
    if (misread) throw new ProblemError({ kind: 'needs-parentheses', operator: misread.operator });
    const tests: Meaning[] = [];
    let left = await this.term(node.first);
    for (const { value, ...comparer } of node.rest) {
      const right = await this.term(value);
      const test = await comparison(left, comparer, right, this.#manner, this.#termOf);
      tests.push(madeBy(test, { operator: comparer.operator, left, right }));
      left = right;
    }
    const [only] = tests;
    return only && tests.length === 1 ? only : allOf(tests.map((test) => termFrom(test, 'Boolean')));
  }

  async #conditional(node: Node): Promise<Node> {
    const terms: Term[] = [];
    let rest = node;
    for (; rest.is === 'conditional'; rest = rest.no) terms.push(await this.term(rest.test), await this.term(rest.yes));
    return conditional(await Promise.all(amongMoments([...terms, await this.term(rest)]).map(this.#termOf)));
  }

  async #index(node: NodeOf<'index'>): Promise<Meaning> {
    const { owner, index, from, to } = node;
    const table = owner.is === 'name' && !this.#isValue(owner.name) && this.#columns.tableNamed(owner.name);
    const name = index.is === 'constant' ? String(index.value) : index.is === 'name' ? index.name : undefined;
    if (!table || name === undefined) return indexed(await this.#children(node), this.#termOf);
    return this.#column({ is: 'column', name, table: table === OWN ? undefined : table, from, to });
  }

  async #attribute(node: NodeOf<'attribute'>): Promise<Node> {
    const module = node.owner.is === 'name' ? PRELUDE.get(node.owner.name) : undefined;
    if (module !== undefined && (/^(pl|cs|np)$/.test(module) || membersOf(module)?.has(node.name))) return node;
    const owner = await this.#python(node.owner);
    const isDays = node.name === 'dt' && this.#manner !== 'python' && (await this.#termOf(owner)).isNumber;
    if (!isDays || this.#wantsDuration) return { ...node, owner };
    // A count of days has no `dt`, so `(stop - start).abs().dt` means the duration.
    this.#wantsDuration = true;
    const duration = await this.#python(node.owner);
    this.#wantsDuration = false;
    return { ...node, owner: duration };
  }

  #asNumber(term: Term): Term {
    return this.#manner === 'python' ? term : madeNumber(term, this.#session.source);
  }

  /** Between numbers, `^` and `&` are a power and a join to Excel, and work on bits in Polars. Only `pl.` tells which is meant. */
  #refuseBitwise(node: Node, operator: Arithmetic, left: Term, right: Term): void {
    const isIntegerColumn = ({ kind, constant }: Term) => kind === 'integer' && constant === undefined;
    const mayBePower = operator === '^' && left.isNumber;
    const mayJoin = operator === '&' && this.#manner !== 'spreadsheet' && [left, right].every(isIntegerColumn);
    if (!mayBePower && !mayJoin) return;
    const isPolars = descendantsOf(node).some((part) => part.is === 'name' && part.name === 'pl');
    const hasFraction = [left, right].some(({ isNumber, kind }) => isNumber && kind !== 'integer');
    if (hasFraction || !isPolars) throw new ProblemError({ kind: mayBePower ? 'caret-is-xor' : 'ampersand-is-and' });
  }

  async #binary(node: NodeOf<'binary'>): Promise<Meaning> {
    const [left, right] = [await this.term(node.left), await this.term(node.right)];
    // In IF(paid ^ sent, …), a caret between two conditions is Python's “one but not both”.
    const isEither = node.caret && !this.#spreadsheet && left.kind === 'boolean' && right.kind === 'boolean';
    const operator = isEither ? '^' : node.operator;
    this.#refuseBitwise(node, operator, left, right);
    const joins = operator === '&' || (operator === '+' && left.kind === 'text' && right.kind === 'text');
    const [a, b] = joins ? [left, right] : [this.#asNumber(left), this.#asNumber(right)];
    const result = arithmetic(a, operator, b, this.#wantsDuration ? 'python' : this.#manner);
    return madeBy(result, { operator, left: a, right: b });
  }

  async #unary(node: NodeOf<'unary'>): Promise<Meaning> {
    const operand = await this.term(node.operand);
    if (node.operator === 'not' || (node.operator === '~' && operand.insight.verdict)) return opposite(operand);
    if (node.operator !== '-') return { ...node, operand: operand.node };
    const number = this.#asNumber(operand);
    return madeBy(negated(number), { operator: '*', left: number, right: await this.#termOf(py`${-1n}`) });
  }

  async #meaning(node: Node): Promise<Meaning> {
    switch (node.is) {
      case 'name':
        return this.#name(node);
      case 'column':
        return this.#column(node);
      case 'attribute':
        return this.#attribute(node);
      case 'lambda':
      case 'comprehension':
        return enclosed(node, this.#columns);
      case 'call':
        return this.#call(node);
      case 'compare':
        return this.#compare(node);
      case 'conditional':
        return this.#conditional(node);
      case 'f-string':
        return formattedText(await this.#children(node), this.#termOf);
      case 'index':
        return this.#index(node);
      case 'logic':
        return (node.operator === 'and' ? allOf : anyOf)([await this.term(node.left), await this.term(node.right)]);
      case 'unary':
        return this.#unary(node);
      case 'binary':
        return this.#binary(node);
      default:
        return this.#children(node);
    }
  }
}
