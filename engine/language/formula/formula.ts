import { hasSelectors } from '../../polars/plan-tree.ts';
import type { Expr } from '../../polars/expr.ts';
import { select, type Frame } from '../../polars/frame.ts';
import { emptyLike, rehearse } from '../../polars/rehearse.ts';
import { runsOn } from '../../polars/type-of.ts';
import { placed, unsupported } from '../faults.ts';
import type { Session } from '../interpreter/session.ts';
import type { Node } from '../syntax/tree.ts';
import { childrenOf } from '../syntax/walk.ts';
import { isExpr } from '../values.ts';
import { at } from '../terms/python.ts';
import { Columns } from './columns.ts';
import { Joins, type Preparation } from './joins.ts';
import { KnownTerms } from './known-terms.ts';
import { Translator } from './translate.ts';

export interface Formula {
  expr: Expr;
  /** The same in Python Polars. */
  python: Node;
  /** The table that `expr` runs on: the formula's own, with the columns that `preparation` adds. */
  over: Frame;
  preparation: Preparation;
}

interface Surroundings {
  /** The further tables that it may read. */
  tables?: ReadonlyMap<string, Frame>;
  /** The column that it makes. */
  name?: string;
  /** The simplest frame that has the table's rows and these of its columns. */
  earliestWith?: (names: string[]) => Frame;
}

/** Runs a part on no rows, and gives Polars' error as `fault`, if any. Undefined unless the part is an expression. */
async function trialOf(node: Node, empty: Frame, terms: KnownTerms): Promise<{ fault: unknown } | undefined> {
  const [{ session }, value] = [terms, await terms.evaluated(node).catch(() => null)];
  if (!isExpr(value)) return undefined;
  const frame = select(empty, [value]);
  const trial = session
    .schema(frame)
    .then(() => session.finished(frame))
    .then(rehearse);
  return { fault: await trial.catch((error: unknown) => error) };
}

/**
 * The shortest start of a chain such as `a + b + c` that Polars refuses. It bisects, since each trial loads a whole
 * start.
 */
async function shortestRefused(whole: Node, empty: Frame, terms: KnownTerms): Promise<Node> {
  const starts = [whole];
  for (let start = whole; start.is === 'binary' && start.left.is === 'binary';) starts.push((start = start.left));
  let [refused, sound] = [0, starts.length];
  while (sound - refused > 1) {
    const middle = (refused + sound) >>> 1;
    if ((await trialOf(starts[middle] as Node, empty, terms))?.fault) refused = middle;
    else sound = middle;
  }
  return starts[refused] as Node;
}

/** Polars' error for the smallest part of an expression that it refuses. */
async function faultIn(node: Node, empty: Frame, terms: KnownTerms): Promise<unknown> {
  const trial = await trialOf(node, empty, terms);
  if (trial && !trial.fault) return undefined;
  const start = trial ? await shortestRefused(node, empty, terms) : node;
  if (start !== node) return faultIn(start, empty, terms);
  // Polars may refuse an argument alone that it takes in its place, as it does `pl.element()`.
  const inPlace =
    node.is === 'call' && node.callee.is === 'attribute' && /^(eval|agg|filter|with_fields)$/.test(node.callee.name);
  for (const child of inPlace ? [node.callee] : node.is === 'lambda' ? [] : childrenOf(node)) {
    const inner = await faultIn(child as Node, empty, terms);
    if (inner) return inner;
  }
  return trial && placed(trial.fault, node);
}

export async function compileFormula(
  formula: string,
  as: 'column' | 'filter',
  table: Frame,
  session: Session,
  { tables = new Map(), name = '', earliestWith = () => table }: Surroundings = {},
): Promise<Formula> {
  session.table = table;
  const terms = new KnownTerms(session);
  const joins = new Joins(new Columns(await session.schema(table), tables, terms, [name]));
  const term = await new Translator(formula, joins).whole();
  const python = at(await joins.local(as === 'filter' ? term.condition : term.expr), term.node);
  const expr = await session.toExpr(await terms.evaluated(python));
  const columns = await session.schema(session.table);
  const fault = (await runsOn(expr, columns))
    ? undefined
    : await faultIn(python, await emptyLike(await session.finished(session.table)), terms);
  if (fault) throw fault;
  const preparation = joins.preparationFor(python);
  if (preparation.added.length === 0) return { expr, python, over: table, preparation };
  // A selector would pick the added columns too.
  if (hasSelectors(expr.expr))
    throw unsupported('A selector of columns beside a lookup', 'Give the lookup a column of its own first.');
  const over = await joins.prepared(table, preparation, earliestWith);
  await rehearse(await session.finished(over), [table, ...tables.values()]);
  return { expr, python, over, preparation };
}
