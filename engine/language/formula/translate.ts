import type { DType, Field } from '../../model/dtype.ts';
import { nearest } from '../../model/nearest.ts';
import { ProblemError, type Span } from '../../model/problem.ts';
import { inferDType, isTemporal } from '../value-types.ts';
import { placed, unsupported } from '../faults.ts';
import { evaluate } from '../interpreter/evaluate.ts';
import { BoundEntry, entryAt, membersOf, typesOf } from '../interpreter/library.ts';
import { PRELUDE } from '../interpreter/scope.ts';
import type { Session } from '../interpreter/session.ts';
import { isSpreadsheet, parseFormula } from '../syntax/parse.ts';
import type { Node, NodeOf } from '../syntax/tree.ts';
import { childrenOf, descendantsOf, mapChildren, unbracketedSides } from '../syntax/walk.ts';
import { madeNumber } from '../spreadsheet/numbers-in-text.ts';
import { onColumns } from '../terms/builtins.ts';
import { amongMoments, besideMoment, inUnitOf } from '../terms/dates.ts';
import { arithmetic, negated, type Manner } from '../terms/arithmetic.ts';
import { comparison } from '../terms/comparisons.ts';
import { allOf, anyOf, opposite } from '../terms/conditions.ts';
import { exactCall } from '../terms/methods.ts';
import { at, columnNamed, py } from '../terms/python.ts';
import { Term, termFrom, type Insight, type Meaning } from '../terms/term.ts';
import { formulaScope } from './scope.ts';

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

const CHOOSING = /\.(IF|IFS|IFERROR|IFNA|CHOOSE|SWITCH|COALESCE|MIN|MAX)$/;

/** Turns a formula into the Python Polars that it means on the session's table. */
export class Translator {
  readonly #columns: Map<string, DType>;
  readonly #spreadsheet: boolean;
  readonly #terms = new WeakMap<Node, Term>();
  readonly #insights = new WeakMap<Node, Insight>();
  /** How many spreadsheet functions enclose the part at hand. */
  #openFunctions = 0;
  /** While it is set, dates and times subtract to a duration in every manner. */
  #wantsDuration = false;

  constructor(
    readonly formula: string,
    fields: readonly Field[],
    readonly session: Session,
  ) {
    this.#columns = new Map(fields.map(({ name, dtype }) => [name, dtype]));
    this.#spreadsheet = isSpreadsheet(formula);
  }

  get #manner(): Manner {
    return this.#spreadsheet ? 'spreadsheet' : this.#openFunctions > 0 ? 'argument' : 'python';
  }

  whole(): Promise<Term> {
    return this.#term(parseFormula(this.formula));
  }

  /** Finds out about a node that is Python already. */
  readonly termOf = async (node: Node): Promise<Term> => {
    const known = this.#terms.get(node);
    if (known) return known;
    const value = await evaluate(node, formulaScope(this.session));
    const scalar = value === null || typeof value !== 'object' || isTemporal(value);
    const term = typesOf(value).includes('Expr')
      ? new Term(
          node,
          undefined,
          await this.session.dtypeOf(await this.session.toExpr(value)),
          this.#insights.get(node),
        )
      : new Term(node, value, scalar ? inferDType([value]) : undefined);
    this.#terms.set(node, term);
    return term;
  };

  async #term(node: Node): Promise<Term> {
    return this.termOf(await this.#python(node));
  }

  async #python(node: Node): Promise<Node> {
    try {
      const meant = termFrom(await this.#meaning(node));
      const python = at(meant.node, node);
      this.#insights.set(python, meant.insight);
      return python;
    } catch (error) {
      throw placed(error, node);
    }
  }

  #column({ name, from, to, bare }: Span & { name: string; bare?: boolean }): Node {
    const dtype = this.#columns.get(name);
    if (dtype === undefined) {
      throw new ProblemError({
        kind: 'unknown-column',
        bare,
        name,
        nearest: nearest(name, this.#columns.keys()),
        span: { from, to },
      });
    }
    const node = at(columnNamed(name), { from, to });
    this.#terms.set(node, new Term(node, undefined, dtype, { isColumn: true }));
    return node;
  }

  #name(node: NodeOf<'name'>): Node {
    if (this.#columns.has(node.name)) return this.#column(node);
    const word = WORDS.get(node.name.toLowerCase());
    if (word !== undefined) return py`${word}`;
    const isCallable = /^(int|float|str|bool)$/.test(node.name) || this.session.setting.functions?.has(node.name);
    return isCallable ? node : this.#column({ ...node, bare: true });
  }

  /** Inside a lambda or a comprehension Python's rules hold, and only its free names may be columns. */
  #enclosed(whole: Node): Node {
    const own = [whole, ...descendantsOf(whole)].flatMap((node) => {
      if (node.is === 'lambda') return node.params.map(({ name }) => name);
      const targets =
        node.is === 'comprehension' ? node.clauses.flatMap(({ target }) => [target, ...descendantsOf(target)]) : [];
      return targets.flatMap((target) => (target.is === 'name' ? target.name : []));
    });
    const isColumn = (name: string) => this.#columns.has(name) && !own.includes(name) && !/^(pl|cs|np)$/.test(name);
    const visit = (node: Node): Node => {
      if (node.is === 'column' || (node.is === 'name' && isColumn(node.name))) return this.#column(node);
      return mapChildren(node, (child) =>
        node.is === 'call' && child === node.callee && child.is === 'name' ? child : visit(child),
      );
    };
    return visit(whole);
  }

  async #children(node: Node, except?: Node): Promise<Node> {
    const translated = new Map<unknown, Node>();
    for (const child of childrenOf(node))
      if (child !== except) translated.set(child, await this.#python(child as Node));
    return mapChildren(node, (child) => translated.get(child) ?? child);
  }

  /** Where Polars would take text for a column that there is not, it is text, or a date beside a date. */
  async #withTexts(call: NodeOf<'call'>): Promise<NodeOf<'call'>> {
    const { callee } = call;
    if (
      callee.is !== 'attribute' ||
      !/^(then|otherwise|is_between|clip|fill_null|eq|ne|lt|le|gt|ge)$/.test(callee.name)
    )
      return call;
    const args = [];
    for (const arg of call.args) {
      const term = await this.termOf(arg.value);
      const isText =
        typeof term.constant === 'string' &&
        !this.#columns.has(term.constant) &&
        !/^(closed|strategy)$/.test(arg.name ?? '');
      if (!isText || args.length > 1) args.push(arg);
      else if (/^(then|otherwise)$/.test(callee.name)) args.push({ ...arg, value: at(term.expr, arg) });
      else
        args.push({
          ...arg,
          value: at((await this.termOf(besideMoment(term, await this.termOf(callee.owner)))).operand, arg),
        });
    }
    return { ...call, args };
  }

  async #method(node: NodeOf<'call'>): Promise<Meaning> {
    const call = await this.#withTexts(node);
    const bySize = call.callee.is === 'attribute' && /^(is_between|lt|le|gt|ge)$/.test(call.callee.name);
    return bySize ? { node: call, verdict: call } : ((await exactCall(call, this.termOf)) ?? call);
  }

  async #ownCall(call: NodeOf<'call'>): Promise<Node> {
    const args = [];
    for (const arg of call.args) args.push({ ...arg, value: at((await this.#term(arg.value)).operand, arg) });
    return { ...call, args };
  }

  async #call(node: NodeOf<'call'>): Promise<Meaning> {
    const { callee } = node;
    if (callee.is !== 'name') return this.#method((await this.#children(node)) as NodeOf<'call'>);
    const { name } = callee;
    const own = this.session.setting.functions;
    // A function that a later release adds must not take the place of a recipe's own.
    if (own?.has(name)) return this.#ownCall(node);
    const isPython = PRELUDE.has(name) || entryAt(`builtins.${name}`) !== undefined;
    const byName = node.args.some((arg) => arg.name !== undefined || arg.value.is === 'starred');
    const found = !byName && (this.#spreadsheet || !isPython) && entryAt(`excel.${name.toUpperCase()}`);
    if (!found && !isPython) {
      if (entryAt(`pl.${name}`))
        return this.#call({ ...node, callee: { ...callee, is: 'attribute', owner: { ...callee, name: 'pl' } } });
      const near = nearest(name, [...(own?.keys() ?? []), ...(membersOf('excel') ?? [])]);
      throw placed(new ProblemError({ kind: 'unknown-function', name, nearest: near }), callee);
    }
    if (found) this.#openFunctions++;
    const call = (await this.#children(node, callee)) as NodeOf<'call'>;
    if (found) this.#openFunctions--;
    if (byName) return call;
    const terms: Term[] = [];
    for (const { value } of call.args) terms.push(await this.termOf(value));
    if (!found) return onColumns(name, terms) ?? call;
    const args = CHOOSING.test(found.path) ? await this.#alike(terms) : terms;
    const result = (await this.session.call(new BoundEntry(found.path, found.entry, null), args)) as Term;
    return { node: result.node, ...result.insight };
  }

  async #compare(node: NodeOf<'compare'>): Promise<Meaning> {
    const hasText = (side: Node) =>
      descendantsOf(side).some((part) => 'name' in part && this.#columns.get(part.name) === 'String');
    const joinsText = (side: NodeOf<'binary'>) =>
      side.operator === '&' && node.rest.length === 1 && (this.#spreadsheet || hasText(side));
    const misread = unbracketedSides(node).find((side) => !joinsText(side));
    if (misread) throw new ProblemError({ kind: 'needs-parentheses', operator: misread.operator });
    const tests: Term[] = [];
    let left = await this.#term(node.first);
    for (const { value, ...comparer } of node.rest) {
      const right = await this.#term(value);
      tests.push(termFrom(await comparison(left, comparer, right, this.#manner, this.termOf), 'Boolean'));
      left = right;
    }
    const [only] = tests;
    return only && tests.length === 1 ? { node: only.node, ...only.insight } : allOf(tests);
  }

  #alike(terms: readonly Term[]): Promise<Term[]> {
    return Promise.all(amongMoments(terms).map(this.termOf));
  }

  async #conditional(node: Node): Promise<Node> {
    const terms: Term[] = [];
    let rest = node;
    for (; rest.is === 'conditional'; rest = rest.no)
      terms.push(await this.#term(rest.test), await this.#term(rest.yes));
    const alike = await this.#alike([...terms, await this.#term(rest)]);
    return alike.reduce(
      (chain, term, at) => {
        if (at % 2 === 1) return py`${chain}.then(${inUnitOf(alike, term).operand})`;
        return at === terms.length
          ? py`${chain}.otherwise(${inUnitOf(alike, term).operand})`
          : py`${chain}.when(${term.condition})`;
      },
      py`pl`,
    );
  }

  async #text(node: NodeOf<'f-string'>): Promise<Node> {
    const python = (await this.#children(node)) as NodeOf<'f-string'>;
    const parts: Node[] = [];
    for (const part of python.parts.filter((part) => part !== '')) {
      const term = typeof part === 'string' ? undefined : await this.termOf(part.value);
      if (typeof part === 'string') parts.push(py`pl.lit(${part})`);
      else if (term?.constant !== undefined) parts.push(py`pl.lit(${{ ...python, parts: [part] }})`);
      else if (part.spec.length === 0 && !part.conversion) parts.push(part.value);
      else
        throw placed(
          unsupported('A format on a column in an f-string', 'Use round, str.zfill or dt.strftime.'),
          part.value,
        );
    }
    return py`pl.concat_str(${parts})`;
  }

  async #index(node: NodeOf<'index'>): Promise<Node> {
    const { index } = node;
    const isTable = node.owner.is === 'name' && node.owner.name === 'df' && !this.#columns.has('df');
    if (isTable && index.is === 'constant' && typeof index.value === 'string')
      return this.#column({ ...node, name: index.value });
    const python = (await this.#children(node)) as NodeOf<'index'>;
    const owner = await this.termOf(python.owner);
    if (owner.constant !== undefined || (owner.kind !== 'text' && owner.kind !== 'nested')) return python;
    if (owner.kind === 'nested')
      return typeof owner.dtype === 'object' && 'Struct' in owner.dtype
        ? py`${owner.node}.struct.field(${python.index})`
        : py`${owner.node}.list.get(${python.index}, null_on_oob=True)`;
    if (python.index.is !== 'slice') return py`${owner.text}.str.slice(${python.index}, 1)`;
    const { start, stop, step } = python.index;
    const fromEnd = start && Number((await this.termOf(start)).constant) < 0;
    if (step || (fromEnd && stop)) throw unsupported('This slice of text', 'Use str.slice(offset, length).');
    const head = stop ? py`${owner.text}.str.head(${stop})` : owner.text;
    return start ? py`${head}.str.slice(${start})` : head;
  }

  async #attribute(node: NodeOf<'attribute'>): Promise<Node> {
    const module = node.owner.is === 'name' ? PRELUDE.get(node.owner.name) : undefined;
    if (module !== undefined && (/^(pl|cs|np)$/.test(module) || membersOf(module)?.has(node.name))) return node;
    const owner = await this.#python(node.owner);
    const isDays = node.name === 'dt' && this.#manner !== 'python' && (await this.termOf(owner)).isNumber;
    if (!isDays || this.#wantsDuration) return { ...node, owner };
    // A count of days has no `dt`, so `(stop - start).abs().dt` means the duration.
    this.#wantsDuration = true;
    const duration = await this.#python(node.owner);
    this.#wantsDuration = false;
    return { ...node, owner: duration };
  }

  #asNumber(term: Term): Term {
    return this.#manner === 'python' ? term : madeNumber(term, this.session.source);
  }

  async #binary(node: NodeOf<'binary'>): Promise<Meaning> {
    const { operator, from, to } = node;
    const [left, right] = [await this.#term(node.left), await this.#term(node.right)];
    if (operator === '^' && left.isNumber) this.session.notice({ kind: 'caret-is-xor', span: { from, to } });
    const areColumnsOfIntegers = [left, right].every(
      ({ kind, constant }) => kind === 'integer' && constant === undefined,
    );
    if (operator === '&' && areColumnsOfIntegers && this.#manner !== 'spreadsheet')
      this.session.notice({ kind: 'ampersand-is-and', span: { from, to } });
    const joins = operator === '&' || (operator === '+' && left.kind === 'text' && right.kind === 'text');
    const side = (term: Term) => (joins ? term : this.#asNumber(term));
    return arithmetic(side(left), operator, side(right), this.#wantsDuration ? 'python' : this.#manner);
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
        return this.#enclosed(node);
      case 'call':
        return this.#call(node);
      case 'compare':
        return this.#compare(node);
      case 'conditional':
        return this.#conditional(node);
      case 'f-string':
        return this.#text(node);
      case 'index':
        return this.#index(node);
      case 'logic':
        return (node.operator === 'and' ? allOf : anyOf)([await this.#term(node.left), await this.#term(node.right)]);
      case 'unary': {
        const operand = await this.#term(node.operand);
        if (node.operator === 'not' || (node.operator === '~' && operand.insight.verdict)) return opposite(operand);
        return node.operator === '-' ? negated(this.#asNumber(operand)) : { ...node, operand: operand.node };
      }
      case 'binary':
        return this.#binary(node);
      default:
        return this.#children(node);
    }
  }
}
