// Turns a plan with batch expressions into one that Polars can run, computing no more rows than it must.
import { statSync } from 'node:fs';
import { fingerprint } from '../fingerprint.ts';
import { MOST_ROWS, slice, type Frame } from '../frame.ts';
import { survey } from '../frames/survey.ts';
import type { Json } from '../json.ts';
import { amended, listOf, mapInputs, membersOf, nodeOf } from '../plan-tree.ts';
import { countRows, schemaOf } from '../run.ts';
import type { Computer } from './computer.ts';
import { hasBatches } from '../markers/marker.ts';
import { rewriteNode } from '../markers/node.ts';
import { combined, reachOf } from './reach.ts';
import { computed } from './results.ts';
import { withStandIns } from '../markers/stand-ins.ts';

/** Behind a filter, these multiples of the rows wanted are tried before the whole table. */
const TRIES = [1, 16, 256];

const bodyOf = (plan: Json) => membersOf(nodeOf(plan).body);

/** Whether the start of a node's input gives the start of its output. */
function keepsPrefixes(plan: Json): boolean {
  const [{ kind }, { expr, exprs, predicate = null, function: shape }] = [nodeOf(plan), bodyOf(plan)];
  if (kind === 'MapFunction') return ['Rename', 'RowIndex', 'Unnest'].includes(nodeOf(shape).kind);
  if (kind === 'Select') return combined(listOf(expr).map(reachOf)) === 'row';
  if (kind !== 'HStack' && kind !== 'Filter') return false;
  return ['row', 'constant'].includes(combined(listOf(exprs ?? [predicate]).map(reachOf)));
}

function firstRows(plan: Json, rows: number): Json {
  const { offset, len } = membersOf(membersOf(plan).Slice);
  return Number(offset) >= 0 ? amended(plan, { len: Math.min(Number(len), rows) }) : slice({ plan }, 0, rows).plan;
}

/** Resolves a plan only far enough that its first `rows` rows are right. */
async function limited(plan: Json, rows: number, computer: Computer): Promise<Json> {
  if (Number(membersOf(membersOf(plan).Slice).offset) >= 0) return resolve(firstRows(plan, rows), computer);
  const chain: Json[] = [];
  let base = plan;
  for (; hasBatches(base) && keepsPrefixes(base); base = bodyOf(base).input ?? null) chain.push(base);
  if (chain.length === 0) return resolve(plan, computer);
  const filters = chain.some((node) => nodeOf(node).kind === 'Filter');
  const has = async (some: Json, count: number) => (await countRows(slice({ plan: some }, 0, count))) === count;
  for (const taken of TRIES.map((times) => Math.min(rows * times, MOST_ROWS))) {
    const start = await resolve(firstRows(base, taken), computer);
    const whole = chain.reduceRight<Json>((input, node) => amended(node, { input }), start);
    const result = await resolve(whole, computer);
    if (!filters || (await has(result, rows)) || !(await has(start, taken))) return result;
  }
  return resolve(plan, computer);
}

/** The plan without its last steps that cannot change the number of rows. */
function forCounting(plan: Json): Json {
  const { kind } = nodeOf(plan);
  const keeps = kind === 'HStack' || kind === 'Sort' || (kind !== 'Filter' && keepsPrefixes(plan));
  return keeps && hasBatches(plan) ? forCounting(bodyOf(plan).input ?? null) : plan;
}

const isCount = (expr: Json): boolean => expr === 'Len' || listOf(membersOf(expr).Alias)[0] === 'Len';

async function rewrite(plan: Json, computer: Computer): Promise<Json> {
  const [{ kind }, { input = null, offset, len, expr }] = [nodeOf(plan), bodyOf(plan)];
  if (kind === 'Slice' && len === 0) return withStandIns(plan, schemaOf);
  const end = Number(offset) + Number(len);
  if (kind === 'Slice' && Number(offset) >= 0 && end < MOST_ROWS)
    return amended(plan, { input: await limited(input, end, computer) });
  if (kind === 'Select' && listOf(expr).every(isCount))
    return amended(plan, { input: await resolve(forCounting(input), computer) });
  const node = await mapInputs(plan, (below) => resolve(below, computer));
  return rewriteNode(node, (site, table) => computed(site, table, computer), schemaOf);
}

/** A script may write to a file between two runs of a plan that reads it. */
const stampOf = (plan: Json): string =>
  survey({ plan })
    .paths.map((path) => statSync(path, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size} ${stats?.mtimeMs}`)
    .join();

async function resolve(plan: Json, computer: Computer): Promise<Json> {
  if (!hasBatches(plan)) return plan;
  const key = `${fingerprint(plan)} ${stampOf(plan)}`;
  const result = computer.resolved.get(key) ?? rewrite(plan, computer);
  computer.resolved.set(key, result);
  return result;
}

/** The same rows, with each batch expression computed. Every call must have its type. */
export const withResults = async (frame: Frame, computer: Computer): Promise<Frame> =>
  hasBatches(frame.plan) ? { plan: await resolve(frame.plan, computer) } : frame;
