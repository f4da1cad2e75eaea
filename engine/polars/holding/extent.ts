// How many rows a plan gives, as far as that can be told from its scans.
import type { Frame } from '../frame.ts';
import { reachOf } from '../batch/reach.ts';
import type { Json } from '../json.ts';
import { inputsOf, joinArgs, listOf, membersOf, nodeOf, planNodes } from '../plan-tree.ts';
import { expressionsOf, goesByRow } from './needs.ts';

export interface Scan {
  frame: Frame;
  /** Its files, folders or patterns. */
  paths: string[];
  /** Its files are lines of text, Arrow files of our own making, or packed. */
  form: 'lines' | 'stored' | 'packed';
}

/** A guess at how many rows `explode` or `unpivot` makes of each row. */
const FAN_OUT = 8;

function scanOf(plan: Json): Scan {
  const { sources, scan_type } = membersOf(nodeOf(plan).body);
  const { kind: type, body } = nodeOf(scan_type);
  const isOwn = type === 'Ipc' && membersOf(membersOf(body).options).checked === false;
  return {
    frame: { plan },
    paths: listOf(membersOf(sources).Paths).map((path) => String(membersOf(path).inner)),
    form: isOwn ? 'stored' : ['Csv', 'NDJson', 'Lines'].includes(type) ? 'lines' : 'packed',
  };
}

export const scansOf = (frame: Frame): Scan[] =>
  planNodes(frame.plan)
    .filter((node) => inputsOf(node).length === 0)
    .map(scanOf);

const isCrossJoin = (plan: Json) => joinArgs(plan).how === 'Cross';

export const crossesTables = (frame: Frame): boolean => planNodes(frame.plan).some(isCrossJoin);

/** Whether a frame has a row for each row of its scans, and its first rows come at once. */
export const isPlain = (frame: Frame): boolean =>
  planNodes(frame.plan).every((plan) => {
    const { kind, body } = nodeOf(plan);
    if (inputsOf(plan).length === 0 || ['HConcat', 'Union'].includes(kind)) return true;
    return nodeOf(membersOf(body).function).kind === 'RowIndex' || (kind !== 'Filter' && goesByRow({ plan }));
  });

/** Whether a frame gives the same rows in the same order each time, and at no more cost than that of reading them. */
export const isSteady = (frame: Frame): boolean =>
  planNodes(frame.plan).every((plan) => {
    const { kind, body } = nodeOf(plan);
    if (kind === 'Union') return membersOf(membersOf(body).args).maintain_order === true;
    if (inputsOf(plan).length === 0 || ['HConcat', 'Slice', 'MapFunction'].includes(kind)) return true;
    return expressionsOf({ plan })?.every((expr) => reachOf(expr) !== 'free') ?? false;
  });

/** Filters and groups count as keeping every row, and a join as having no more than its longer side. */
export function rowsAtMost(frame: Frame, rowsIn: (scan: Scan) => Promise<number>): Promise<number> {
  const done = new Map<Json, Promise<number>>();
  async function count(plan: Json): Promise<number> {
    const { kind, body } = nodeOf(plan);
    if (inputsOf(plan).length === 0) return rowsIn(scanOf(plan));
    const counts = await Promise.all(inputsOf(plan).map(visit));
    if (kind === 'Union') return counts.reduce((sum, rows) => sum + rows);
    if (isCrossJoin(plan)) return counts.reduce((product, rows) => product * rows);
    const [most, { len, expr, function: shape }] = [Math.max(...counts), membersOf(body)];
    if (kind === 'Slice') return Math.min(most, Number(len));
    if (kind === 'Select' && listOf(expr).every((one) => ['summary', 'constant'].includes(reachOf(one)))) return 1;
    return ['Explode', 'Unpivot'].includes(nodeOf(shape).kind) ? most * FAN_OUT : most;
  }
  function visit(plan: Json): Promise<number> {
    const rows = done.get(plan) ?? count(plan);
    done.set(plan, rows);
    return rows;
  }
  return visit(frame.plan);
}
