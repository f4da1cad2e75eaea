// The columns that a formula can name: its table's, those of further tables, and those that its joins add.
import { selectorOf } from '../../model/column.ts';
import type { DType, Field } from '../../model/dtype.ts';
import { nearest } from '../../model/nearest.ts';
import { ProblemError, type Span } from '../../model/problem.ts';
import type { Frame } from '../../polars/frame.ts';
import { emptyTable } from '../../polars/run.ts';
import { declareSchema, typesByName } from '../../polars/schema.ts';
import { nameAmong } from '../editor/names.ts';
import { Block, OWN, type Reading } from '../ranges/tables.ts';
import type { Reference } from '../syntax/references.ts';
import type { Node } from '../syntax/tree.ts';
import { childrenOf } from '../syntax/walk.ts';
import { at, columnNamed, py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import type { KnownTerms } from './known-terms.ts';

/** A column that the formula's table lacks: a stand-in for another table's column, or one that a join adds. */
export type Extra = { table: string; name: string } | { table: typeof OWN; hasCells: boolean };

/** The name in `pl.col("name")`. */
function nameIn(node: Node): string | undefined {
  const isColumn = node.is === 'call' && node.callee.is === 'attribute' && node.callee.name === 'col';
  const given = isColumn ? node.args[0]?.value : undefined;
  return given?.is === 'constant' && typeof given.value === 'string' ? given.value : undefined;
}

const countsRows = (node: Node) =>
  node.is === 'attribute' && node.name === 'len' && node.owner.is === 'name' && node.owner.name === 'pl';

export class Columns {
  readonly own: ReadonlyMap<string, DType>;
  readonly #extras = new Map<string, Extra>();
  readonly #taken: Set<string>;
  readonly #cells = new WeakSet<Node>();
  readonly #readings = new WeakMap<Node, Reading>();

  /** `reserved` are further names that an extra column must not have. */
  constructor(
    readonly fields: readonly Field[],
    readonly tables: ReadonlyMap<string, Frame>,
    readonly terms: KnownTerms,
    reserved: readonly string[],
  ) {
    this.own = typesByName(fields);
    this.#taken = new Set([...tables.keys(), ...reserved]);
  }

  freshName(stem: string): string {
    let number = 1;
    while (this.#taken.has(`${stem}_${number}`) || this.own.has(`${stem}_${number}`)) number++;
    this.#taken.add(`${stem}_${number}`);
    return `${stem}_${number}`;
  }

  /** From now on, the types of the formula's parts are found on a table that has this column too. */
  async addExtra({ name, dtype }: Field, extra: Extra): Promise<void> {
    const { session } = this.terms;
    const fields = [...(await session.schema(session.table as Frame)), { name, dtype }];
    session.table = emptyTable(fields);
    declareSchema(session.table, fields);
    this.#extras.set(name, extra);
  }

  extraAt(node: Node): Extra | undefined {
    const name = this.#extras.size > 0 ? nameIn(node) : undefined;
    return name === undefined ? undefined : this.#extras.get(name);
  }

  /** The extra columns that some parts name. */
  extrasIn(nodes: readonly Node[]): Set<string> {
    const [seen, names] = [new Set(nodes), new Set<string>()];
    for (const node of seen) {
      if (this.extraAt(node)) names.add(nameIn(node) ?? '');
      for (const child of childrenOf(node)) seen.add(child as Node);
    }
    return names;
  }

  readingOf(node: Node): Reading {
    const reading = this.#readings.get(node) ?? this.#read(node);
    this.#readings.set(node, reading);
    return reading;
  }

  #read(node: Node): Reading {
    const extra = this.extraAt(node);
    if (this.#cells.has(node) || (extra && 'hasCells' in extra && extra.hasCells))
      return { columnsOf: new Set(), hasCells: true };
    if (nameIn(node) !== undefined || countsRows(node))
      return { columnsOf: new Set([extra?.table ?? OWN]), hasCells: false };
    const parts = childrenOf(node).map((child) => this.readingOf(child as Node));
    return {
      columnsOf: new Set(parts.flatMap(({ columnsOf }) => [...columnsOf])),
      hasCells: parts.some(({ hasCells }) => hasCells),
    };
  }

  ownNamed(name: string, anyCase: boolean): string | undefined {
    return this.own.has(name) ? name : anyCase ? nameAmong(name, [...this.own.keys()]) : undefined;
  }

  tableNamed(name: string): string | undefined {
    return name === OWN ? OWN : nameAmong(name, [...this.tables.keys()]);
  }

  /** A column of the formula's own table. */
  ownColumn({ name: typed, isCell, bare, from, to }: Span & Reference & { bare?: boolean }, anyCase: boolean): Term {
    const name = this.ownNamed(typed, anyCase);
    if (name === undefined) {
      const near = nearest(typed, this.own.keys());
      throw new ProblemError({ kind: 'unknown-column', bare, name: typed, nearest: near, span: { from, to } });
    }
    const node = at(columnNamed(name), { from, to });
    if (isCell) this.#cells.add(node);
    return this.terms.add(new Term(node, undefined, this.own.get(name), { isColumn: true }));
  }

  /** The columns of a reference, or without a name all those of its table. Their names match in any case. */
  async #fieldsOf({ table: typed = OWN, name, last = name, from, to }: Span & Partial<Reference>) {
    const [table, span] = [this.tableNamed(typed), { from, to }];
    if (table === undefined)
      throw new ProblemError({ kind: 'unknown-table', name: typed, nearest: nearest(typed, this.tables.keys()), span });
    const frame = table === OWN ? undefined : this.tables.get(table);
    const fields = frame ? await this.terms.session.schema(frame) : this.fields;
    if (name === undefined || last === undefined) return { table, fields };
    const names = fields.map((field) => field.name);
    const ends = [name, last].map((end) => {
      const found = nameAmong(end, names);
      if (found !== undefined) return names.indexOf(found);
      throw new ProblemError({ kind: 'unknown-column', name: end, nearest: nearest(end, names), span });
    });
    return { table, fields: fields.slice(Math.min(...ends), Math.max(...ends) + 1) };
  }

  async #termsOf(table: string, fields: readonly Field[], { isCell, from, to }: Span & Partial<Reference>) {
    const terms: Term[] = [];
    for (const { name, dtype } of fields) {
      if (table === OWN) terms.push(this.ownColumn({ name, isCell, from, to }, false));
      else {
        const standIn = this.freshName('other');
        await this.addExtra({ name: standIn, dtype }, { table, name: selectorOf(name) });
        terms.push(
          this.terms.add(new Term(at(columnNamed(standIn), { from, to }), undefined, dtype, { isColumn: true })),
        );
      }
    }
    return terms;
  }

  async columnsOf(reference: Span & Reference): Promise<Term[]> {
    const { table, fields } = await this.#fieldsOf(reference);
    return this.#termsOf(table, fields, reference);
  }

  async blockOf(reference: Span & Partial<Reference>): Promise<Block> {
    const { table, fields } = await this.#fieldsOf(reference);
    const columnAt = async (index: number) =>
      (await this.#termsOf(table, fields.slice(index, index + 1), reference))[0];
    return new Block(at(py`None`, reference), fields.length, columnAt as Block['columnAt']);
  }
}
