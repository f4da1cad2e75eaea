// Counts a join's rows without making them. Keys that repeat on both sides can give billions.
import { alias, cast, col, len, lit } from './expr.ts';
import { filter, select, slice, type Frame } from './frame.ts';
import { aggregate } from './frames/groups.ts';
import { sum } from './functions/aggregates.ts';
import { above } from './functions/algebra.ts';
import { fillNull } from './functions/values.ts';
import type { Json } from './json.ts';
import { hasBatches } from './markers/marker.ts';
import { amended, hiddenName, isCopy, joinArgs, listOf, membersIn, membersOf, nodeOf } from './plan-tree.ts';
import { collect, countRows } from './run.ts';
import { matchesOnce } from './unique-keys.ts';

const MATCHES = hiddenName('matches');
const MULTIPLYING = ['Inner', 'Left', 'Right', 'Full', 'Cross'];

/** The join under a plan's top nodes, if those nodes keep the number of rows. */
function joinBehind(plan: Json | undefined): Json | undefined {
  const { kind, body } = nodeOf(plan);
  const { input, expr, slice: cut, sort_options, function: shape } = membersOf(body);
  const keepsRows =
    kind === 'HStack' ||
    (kind === 'Select' && listOf(expr).every(isCopy)) ||
    (kind === 'Sort' && !cut && !membersOf(sort_options).limit) ||
    (kind === 'MapFunction' && ['Rename', 'RowIndex'].includes(nodeOf(shape).kind));
  return kind === 'Join' ? plan : keepsRows ? joinBehind(input) : undefined;
}

type Prepare = (query: Frame) => Promise<Frame>;

/**
 * Each left row with its number of matches, or with `onlyRepeats`, those that have several. Undefined unless the frame's
 * rows are those of a join that can repeat them.
 */
async function withMatches({ plan }: Frame, onlyRepeats: boolean): Promise<Frame | undefined> {
  const join = joinBehind(plan);
  if (!join || hasBatches(join)) return undefined;
  const { input_right = null, right_on, predicates, options } = membersOf(nodeOf(join).body);
  const args = joinArgs(join);
  const namesEachKey = [...membersIn(right_on)].every(([key]) => key !== 'Selector');
  const isPlain = namesEachKey && listOf(predicates).length === 0 && args.validation === 'ManyToMany';
  if (!isPlain || !MULTIPLYING.includes(nodeOf(args.how).kind) || (await matchesOnce(join))) return undefined;

  const keyName = (at: number) => hiddenName(`key ${at}`);
  const keys = listOf(right_on).map((expr, at) => alias({ expr }, keyName(at)));
  const [right, matches] = [{ plan: input_right }, [alias(cast(len, 'UInt64'), MATCHES)]];
  const having = onlyRepeats ? [above(len, 1n)] : [];
  const counts =
    keys.length > 0
      ? aggregate(right, { keys, having, ordered: false }, matches)
      : filter(select(right, matches), above(col(MATCHES), onlyRepeats ? 1n : 0n));
  const how = onlyRepeats && keys.length > 0 ? 'Inner' : (args.how ?? null);
  const counted = amended(join, {
    input_right: counts.plan,
    right_on: keys.map((_, at) => col(keyName(at)).expr),
    options: { ...membersOf(options), args: { ...args, how, coalesce: 'KeepColumns', maintain_order: 'Left' } },
  });
  return { plan: counted };
}

/** Whether a join gives some left row twice. Only the keys that repeat are held. */
export async function repeatsLeftRow(frame: Frame, prepare: Prepare): Promise<boolean> {
  const repeated = await withMatches(frame, true);
  return !!repeated && (await countRows(slice(repeated, 0, 1), prepare)) > 0;
}

/** Undefined unless the frame is a join that can repeat rows. `prepare` may replace the query that counts by an equal one. */
export async function joinSize(frame: Frame, prepare: Prepare): Promise<number | undefined> {
  const counted = await withMatches(frame, false);
  if (!counted) return undefined;
  const total = await collect(await prepare(select(counted, [sum(fillNull(col(MATCHES), lit(1n)))])));
  return Number(total.getColumn(MATCHES).get(0));
}
