import { isDeepStrictEqual } from 'node:util';
import { countIn, withJob } from '../run/batch/job.ts';
import { compileOnce, type Running } from '../run/compile-once.ts';
import { withinMemory } from '../run/memory.ts';
import { collectCells } from '../polars/cells.ts';
import { slice } from '../polars/frame.ts';
import { keepsRowCount } from '../polars/plan-tree.ts';
import type { Work } from '../model/channel.ts';
import type { Peek, Peeked } from '../model/peek.ts';
import type { Handle, Recipe, Step } from '../model/recipe.ts';
import { columnsOf } from './check.ts';
import type { Materialised } from './materialise.ts';
import { shortened } from './page.ts';
import type { Query } from '../run/query.ts';

/** All the rows of a finished view with steps. */
export interface Saved {
  recipe: Recipe<Handle>;
  rows: Materialised;
}

const inForce = (steps: Step[]) =>
  steps.filter(({ off }) => !off).map((step) => ({ ...step, off: undefined, title: undefined }));

function isStartOf(start: Recipe<Handle>, whole: Recipe<Handle>): boolean {
  const steps = inForce(start.steps);
  return (
    isDeepStrictEqual(start.source, whole.source) &&
    isDeepStrictEqual(start.functions, whole.functions) &&
    isDeepStrictEqual(steps, inForce(whole.steps).slice(0, steps.length)) &&
    (start.tables ?? []).every((table) => whole.tables?.some((other) => isDeepStrictEqual(table, other)))
  );
}

/** The query of `recipe`, over the saved rows that spare it the most steps. Its steps keep their numbers. */
export function shortcut(query: Query, recipe: Recipe<Handle>, saved: Saved[]): Query {
  const others = new Map(query.others);
  for (const { name, recipe: own } of recipe.tables ?? []) {
    const other = others.get(name);
    if (other) others.set(name, shortcut(other, own, saved));
  }
  const lengthOf = (view: Saved) => inForce(view.recipe.steps).length;
  const [best] = saved.filter((view) => isStartOf(view.recipe, recipe)).sort((a, b) => lengthOf(b) - lengthOf(a));
  if (!best) return { ...query, others };
  let spared = lengthOf(best);
  const steps = query.recipe.steps.map((step) => (!step.off && spared-- > 0 ? { ...step, off: true } : step));
  const { columns, rows, frame } = best.rows;
  const table = { format: query.table.format, columns, rows, frame, notices: [], detected: {}, spools: [] };
  return { ...query, recipe: { ...query.recipe, steps }, table, others };
}

async function firstRows(query: Running, ask: Peek, work: Work<Peeked>): Promise<Peeked> {
  const { frame, notices } = await compileOnce(query);
  const columns = await columnsOf(query, frame);
  // One row more tells whether the table ends here.
  const found = ask.rows > 0 ? await collectCells(await query.job.resolve(slice(frame, 0, ask.rows + 1))) : undefined;
  const whole = found?.slice(0, ask.rows) ?? [];
  const rows = ask.shorten ? whole.map((row) => row.map((cell) => cell && shortened(cell))) : whole;
  const first = { columns, rows, notices: [...notices, ...query.job.notices()] };
  if (found && found.length <= ask.rows) return { ...first, count: found.length };
  if (!ask.count) return first;
  const { table } = query;
  if (table.rows !== undefined && keepsRowCount(frame, table.frame)) return { ...first, count: table.rows };
  work.report(first);
  const count = await countIn(frame, query.job);
  return { ...first, count, notices: [...notices, ...query.job.notices()] };
}

/** A query's first rows, which are reported before the rest is counted. */
export const peek = (query: Query, ask: Peek, work: Work<Peeked>): Promise<Peeked> =>
  withJob({ signal: work.signal, policy: query.policy }, (job) => {
    const running = { ...query, job };
    return withinMemory(running, () => firstRows(running, ask, work));
  });
