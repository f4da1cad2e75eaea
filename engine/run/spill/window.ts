// Works out the windows of a large table over their own columns alone, and lays the results beside the table.
import { alias, col, len, not, type Expr } from '../../polars/expr.ts';
import { select, withColumns, type Frame } from '../../polars/frame.ts';
import { beside, distinct } from '../../polars/frames/verbs.ts';
import { first } from '../../polars/functions/aggregates.ts';
import { columnsRead } from '../../polars/holding/keyed.ts';
import type { Need } from '../../polars/holding/needs.ts';
import type { Window, Windows } from '../../polars/holding/windows.ts';
import { seriesLit } from '../../polars/inline.ts';
import { schemaOf } from '../../polars/run.ts';
import { keptRows } from './distinct.ts';
import { groupCost } from './group.ts';
import { figuresByKey, overColumns, withLookedUp, type NamedOver } from './over.ts';
import { ranks } from './rank.ts';
import { rereadable, saveAll } from './saved.ts';
import { estimate, narrowed } from './size.ts';
import type { Cost, Piece, Spill } from './spill.ts';

type Named = Window & { name: string };

/** Polars holds the other columns as they are. */
const cost: Cost = ({ bytes, rows }) => 1.5 * bytes + 48 * rows;
const ownCost = groupCost(0);

/** The summaries as constants, from one pass. A count of distinct values that does not fit takes a pass of its own. */
async function constantsOf(input: Frame, summaries: Named[], spill: Spill): Promise<Map<string, Expr>> {
  const tables = new Map<string, Frame>();
  for (const window of summaries) {
    const values = window.kind === 'summary' && window.distinctOf && select(input, [window.distinctOf]);
    if (!values) continue;
    const counted = select(distinct(values, { ordered: false }), [alias(len, window.name)]);
    tables.set(window.name, await spill.inBudget(counted));
  }
  const rest = summaries.filter(({ name }) => !tables.has(name));
  if (rest.length > 0) {
    const { frame } = await spill.save(
      select(
        input,
        rest.map(({ expr, name }) => alias(expr, name)),
      ),
    );
    for (const { name } of rest) tables.set(name, frame);
  }
  const constants = new Map<string, Expr>();
  for (const [name, table] of tables) constants.set(name, first(await seriesLit(select(table, [col(name)]))));
  return constants;
}

async function columnOf(input: Frame, window: Named, spill: Spill): Promise<Frame> {
  const { name, expr } = window;
  const own = await narrowed(input, columnsRead([expr]));
  if (window.kind === 'mark') {
    const kept = await keptRows(own, window.keys, window.keep, name, spill);
    return window.dropped ? select(kept, [not(col(name))]) : kept;
  }
  if (window.kind === 'rank' && ownCost(await estimate(own, ownCost, spill)) > spill.budget)
    return (await saveAll(await spill.inPieces(await ranks(own, window, name, spill)), spill)).frame;
  return (await spill.save(select(withColumns(own, [alias(expr, name)]), [col(name)]))).frame;
}

/** `below` is what the node, whose own plan is `frame`, needs of its input. Undefined where it fits as it stands. */
export async function windowsInPieces(
  node: Windows,
  frame: Frame,
  need: Need,
  below: Need,
  spill: Spill,
): Promise<Piece[] | undefined> {
  const narrow = await narrowed(node.input, below.columns);
  if (cost(await estimate(narrow, cost, spill)) <= spill.budget) return undefined;
  const input = await rereadable(narrow, spill);
  const windows = node.windows.map((window): Named => ({ ...window, name: spill.name() }));
  const constants = await constantsOf(
    input,
    windows.filter(({ kind }) => kind === 'summary'),
    spill,
  );

  const [columns, lookups] = [[] as Frame[], [] as [keys: Expr[], table: Frame][]];
  const overs = windows.filter((window): window is NamedOver => window.kind === 'over');
  for (const [by, { keys }] of new Map(overs.map((over) => [over.by, over]))) {
    const alike = overs.filter((over) => over.by === by);
    const figures = await figuresByKey(input, alike, spill);
    if (figures) lookups.push([keys, figures]);
    else columns.push(await overColumns(input, alike, spill));
  }
  for (const window of windows)
    if (window.kind !== 'summary' && window.kind !== 'over') columns.push(await columnOf(input, window, spill));

  const results = windows.map(({ name }, at): [Window, Expr] => [
    node.windows[at] as Window,
    constants.get(name) ?? col(name),
  ]);
  const namesOf = async (one: Frame) => (await schemaOf(one)).map(({ name }) => name);
  let wider = columns.length > 0 ? beside([input, ...columns]) : input;
  for (const [keys, table] of lookups) wider = await withLookedUp(wider, keys, table);
  const made = node.over(wider, new Map(results));
  const has = new Set(await namesOf(made));
  const wanted = (await namesOf(await narrowed(frame, need.columns))).filter((name) => has.has(name));
  return spill.inPieces(select(made, (wanted.length > 0 ? wanted : [...has].slice(0, 1)).map(col)), need);
}
