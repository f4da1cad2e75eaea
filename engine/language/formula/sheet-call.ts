// A call of a spreadsheet function: what its arguments stand for, and what it gives.
import { placed, raised, unsupported } from '../faults.ts';
import { BoundEntry } from '../interpreter/library.ts';
import type { Entry } from '../registry.ts';
import type { Node, NodeOf } from '../syntax/tree.ts';
import { amongMoments } from '../terms/dates.ts';
import { constantTerm, type Meaning, type Term } from '../terms/term.ts';
import type { Joins } from './joins.ts';

const CHOOSING = /^(IF|IFS|IFERROR|IFNA|CHOOSE|SWITCH|COALESCE|MIN|MAX)$/;
/** These summarise one argument, and work along the row with several. */
const ALONG_ROW = /^(SUM|AVERAGE|MIN|MAX)$/;
/** Which argument may be a whole table. */
const TAKES_TABLE: Record<string, number> = { VLOOKUP: 1, INDEX: 0 };

/** The translation that a call is part of. */
export interface Translation {
  readonly joins: Joins;
  term(node: Node): Promise<Term>;
  /** Translates with a name standing for a value. */
  withName<T>(name: string, value: Term, translate: () => Promise<T>): Promise<T>;
}

async function argumentTerms(node: Node, mayBeTable: boolean, translation: Translation): Promise<Term[]> {
  const { columns } = translation.joins;
  const isSpan = node.is === 'column' && node.last !== undefined;
  if (isSpan && node.isCell) return columns.columnsOf(node);
  if (isSpan && mayBeTable) return [await columns.blockOf(node)];
  const namesTable =
    mayBeTable && node.is === 'name' && !columns.own.has(node.name) && columns.tableNamed(node.name) !== undefined;
  return [
    namesTable
      ? await columns.blockOf({ table: node.name, from: node.from, to: node.to })
      : await translation.term(node),
  ];
}

/** The terms of LET's arguments. Each name is replaced by its value, and the last term is the result. */
async function letTerms([name, value, ...rest]: readonly Node[], translation: Translation): Promise<Term[]> {
  if (!name) throw raised('TypeError', 'LET needs a name, its value, and last the formula that uses it.');
  if (!value) return [await translation.term(name)];
  if (name.is !== 'name') throw placed(raised('TypeError', 'A plain name must stand here, such as total.'), name);
  const term = await translation.term(value);
  return [term, term, ...(await translation.withName(name.name, term, () => letTerms(rest, translation)))];
}

export async function sheetArguments(name: string, call: NodeOf<'call'>, translation: Translation): Promise<Term[]> {
  const nodes = call.args.map(({ value }) => value);
  if (name === 'LET') return letTerms(nodes, translation);
  const terms: Term[] = [];
  for (const [at, node] of nodes.entries()) {
    const { columns } = translation.joins;
    // VLOOKUP's second argument must be a table, so an unknown name there is reported as an unknown table.
    if (name === 'VLOOKUP' && at === 1 && node.is === 'name' && columns.ownNamed(node.name, true) === undefined)
      terms.push(await columns.blockOf({ table: node.name, from: node.from, to: node.to }));
    else terms.push(...(await argumentTerms(node, TAKES_TABLE[name] === at, translation)));
  }
  return terms;
}

export async function sheetCall(name: string, entry: Entry, given: Term[], joins: Joins): Promise<Meaning> {
  const readings = given.map(({ node }) => joins.readingOf(node));
  const [first] = readings;
  const isOneCell = readings.length === 1 && first?.hasCells && first.columnsOf.size === 0;
  const terms = isOneCell && ALONG_ROW.test(name) ? [...given, constantTerm(null)] : given;
  const args = CHOOSING.test(name) ? await Promise.all(amongMoments(terms).map(joins.termOf)) : terms;
  const callee = new BoundEntry(`excel.${name}`, entry, joins);
  const { node, insight } = (await joins.columns.terms.session.call(callee, args)) as Term;
  const summarisesCells =
    readings.some(({ hasCells }) => hasCells) &&
    joins.readingOf(node).hasCells &&
    (await joins.reachOf(node)) === 'summary' &&
    (await Promise.all(given.map((term) => joins.reachOf(term.node)))).some(
      (reach) => reach && !/^(summary|constant)$/.test(reach),
    );
  if (summarisesCells)
    throw unsupported(
      `${name} over this row’s cell`,
      'For the whole column, leave out the @. To pick rows by this row’s cell, use SUMIFS, COUNTIFS or MAXIFS.',
    );
  return { node, ...insight };
}
