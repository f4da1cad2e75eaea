// The joins that a formula needs before its expression can run, each of which adds some columns and repeats no row.
import { ProblemError } from '../../model/problem.ts';
import { columnsIn, hasSelectors } from '../../polars/plan-tree.ts';
import { reachOf, type Reach } from '../../polars/batch/reach.ts';
import type { Frame } from '../../polars/frame.ts';
import { evaluate } from '../interpreter/evaluate.ts';
import { typesOf } from '../interpreter/library.ts';
import type { Scope } from '../interpreter/scope.ts';
import { OWN, Tables, type Named, type Reading } from '../ranges/tables.ts';
import type { Node } from '../syntax/tree.ts';
import { childrenOf, mapChildren } from '../syntax/walk.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import { unparse } from '../unparse.ts';
import { FrameValue } from '../values.ts';
import type { Columns } from './columns.ts';
import { formulaScope } from './scope.ts';

interface Join {
  keys: Named;
  answers: Node;
  values: Named;
}

/** Python that adds columns to `df`. The last assignment gives the table that has them. */
export interface Preparation {
  assignments: Named;
  added: string[];
}

const named = (name: string): Node => ({ is: 'name', name, from: -1, to: -1 });
const aliased = (columns: Named): Node[] => columns.map(([name, value]) => py`${value}.alias(${name})`);
const namesOf = (columns: Named): string[] => columns.map(([name]) => name);
const nodesOf = (columns: Named): Node[] => columns.map(([, value]) => value);

/** False for `pl.when(…).then(…)`, which is an expression but whose chain may go on. */
const isWhole = (node: Node) =>
  node.is !== 'call' || node.callee.is !== 'attribute' || !/^(when|then)$/.test(node.callee.name);

export class Joins extends Tables {
  readonly #joins: Join[] = [];
  readonly #summaries = new Map<string, Node>();
  /** The columns of `df` that the answers are made from. Undefined once a selector picks some. */
  #answeredFrom?: string[] = [];
  /** The name of the table with the columns that have been added so far. */
  readonly #joined: string;

  constructor(readonly columns: Columns) {
    super();
    this.#joined = columns.freshName('joined');
  }

  get source() {
    return this.columns.terms.session.source;
  }

  termOf = (node: Node): Promise<Term> => this.columns.terms.termOf(node);
  readingOf = (node: Node): Reading => this.columns.readingOf(node);
  freshName = (stem: string): string => this.columns.freshName(stem);

  async reachOf(node: Node): Promise<Reach | undefined> {
    const { session } = this.columns.terms;
    const value = await this.columns.terms.evaluated(node);
    return typesOf(value).includes('Expr') ? reachOf((await session.toExpr(value)).expr) : undefined;
  }

  async isFixed(value: Node, table: string): Promise<boolean> {
    const isAtHand = table === OWN || [...this.readingOf(value).columnsOf].every((read) => read === table);
    const reach = await this.reachOf(value);
    return reach === 'constant' || (reach === 'summary' && isAtHand);
  }

  #inOther(node: Node): Node {
    const extra = this.columns.extraAt(node);
    return extra && 'name' in extra ? py`pl.col(${extra.name})` : mapChildren(node, (child) => this.#inOther(child));
  }

  /** Rewrites a part so that it runs on the formula's own table. Each summary of another table becomes a joined column. */
  async local(node: Node): Promise<Node> {
    const { columnsOf, hasCells } = this.readingOf(node);
    const table = [...columnsOf].find((read) => read !== OWN);
    if (table === undefined) return node;
    if (this.columns.extraAt(node))
      throw new ProblemError({ kind: 'column-of-other-table', table, span: { from: node.from, to: node.to } });
    if (columnsOf.size === 1 && !hasCells && isWhole(node) && (await this.reachOf(node)) === 'summary')
      return this.#summary(node, table);
    const children = new Map<unknown, Node>();
    for (const child of childrenOf(node)) children.set(child, await this.local(child as Node));
    return mapChildren(node, (child) => children.get(child) ?? child);
  }

  async #summary(node: Node, table: string): Promise<Node> {
    const code = unparse(node);
    if (!this.#summaries.has(code)) {
      const key: Named = [[this.freshName('key'), py`pl.lit(0)`]];
      const answers = await this.select(table, [...key, ['value', node]]);
      this.#summaries.set(code, (await this.joined(key, answers, [py`pl.col("value")`]))[0] as Node);
    }
    return this.#summaries.get(code) as Node;
  }

  async #allLocal(columns: Named): Promise<Named> {
    const local: [string, Node][] = [];
    for (const [name, value] of columns) local.push([name, await this.local(value)]);
    return local;
  }

  async select(table: string, columns: Named): Promise<Node> {
    if (table !== OWN) return py`${named(table)}.select(${aliased(columns).map((node) => this.#inOther(node))})`;
    const local = await this.#allLocal(columns);
    const { session } = this.columns.terms;
    for (const node of nodesOf(local)) {
      const { expr } = await session.toExpr(await evaluate(node, formulaScope(session)));
      this.#answeredFrom = hasSelectors(expr) ? undefined : this.#answeredFrom?.concat(columnsIn(expr));
    }
    // A plan that read the joined table each time would double with each join.
    const from = this.columns.extrasIn(nodesOf(local)).size > 0 ? this.#joined : OWN;
    return py`${named(from)}.select(${aliased(local)})`;
  }

  async joined(keys: Named, answers: Node, given: readonly Node[]): Promise<Node[]> {
    const { session } = this.columns.terms;
    const values: Named = given.map((value) => [this.freshName('found'), value]);
    const hasCells = nodesOf(keys).some((key) => this.readingOf(key).hasCells);
    this.#joins.push({ keys: await this.#allLocal(keys), answers, values });
    const typed = await evaluate(py`${answers}.select(${aliased(values)})`, this.#scopeOver(session.table as Frame));
    for (const field of await session.schema((typed as FrameValue).frame))
      await this.columns.addExtra(field, { table: OWN, hasCells });
    return values.map(([name]) => py`pl.col(${name})`);
  }

  #scopeOver(own: Frame): Scope {
    const scope = formulaScope(this.columns.terms.session);
    for (const [name, frame] of [...this.columns.tables, [OWN, own], [this.#joined, own]] as const)
      scope.set(name, new FrameValue(frame, true));
    return scope;
  }

  /** Just the joins that a local expression depends on. */
  preparationFor(expression: Node): Preparation {
    const needed = this.columns.extrasIn([expression]);
    const joins: Join[] = [];
    for (const join of this.#joins.toReversed()) {
      const values = join.values.filter(([name]) => needed.has(name));
      if (values.length === 0) continue;
      joins.unshift({ ...join, values });
      for (const name of this.columns.extrasIn([join.answers, ...nodesOf(join.keys)])) needed.add(name);
    }
    const assignments = joins.flatMap(({ keys, answers, values }, at): Named => {
      const [name, on] = [this.freshName('answers'), namesOf(keys)];
      const keyed = py`${named(at === 0 ? OWN : this.#joined)}.with_columns(${aliased(keys)})`;
      return [
        [name, py`${answers}.select(${[...on, ...aliased(values)]})`],
        [this.#joined, py`${keyed}.join(${named(name)}, on=[${on}], how="left", maintain_order="left")`],
      ];
    });
    return { assignments, added: joins.flatMap(({ keys, values }) => namesOf([...keys, ...values])) };
  }

  /** `earliestWith` gives a frame with the rows of `own` and these of its columns. */
  async prepared(own: Frame, { assignments }: Preparation, earliestWith: (names: string[]) => Frame): Promise<Frame> {
    const scope = this.#scopeOver(own);
    const answering = this.#answeredFrom ? earliestWith(this.#answeredFrom) : own;
    for (const [name, value] of assignments) {
      scope.set(OWN, new FrameValue(name === this.#joined ? own : answering, true));
      scope.set(name, await evaluate(value, scope));
    }
    return ((await scope.get(this.#joined)) as FrameValue).frame;
  }
}
