// Counts a join's rows without making them. Keys that repeat on both sides can give billions.
import { alias, cast, col, len, lit } from './expr.ts';
import { select, type Frame } from './frame.ts';
import { aggregate } from './frames/groups.ts';
import { sum } from './functions/aggregates.ts';
import { fillNull } from './functions/values.ts';
import type { Json } from './json.ts';
import { hasBatches } from './markers/marker.ts';
import { amended, hiddenName, isCopy, listOf, membersIn, membersOf, nodeOf } from './plan-tree.ts';
import { collect } from './run.ts';

const MATCHES = hiddenName('matches');
const MULTIPLYING = ['Inner', 'Left', 'Right', 'Full', 'Cross'];

/** The join that a plan has as many rows as. */
function joinBehind(plan: Json | undefined): Json | undefined {
  const { kind, body } = nodeOf(plan);
  const { input, expr, slice, sort_options, function: shape } = membersOf(body);
  const keepsRows =
    kind === 'HStack' ||
    (kind === 'Select' && listOf(expr).every(isCopy)) ||
    (kind === 'Sort' && !slice && !membersOf(sort_options).limit) ||
    (kind === 'MapFunction' && ['Rename', 'RowIndex'].includes(nodeOf(shape).kind));
  return kind === 'Join' ? plan : keepsRows ? joinBehind(input) : undefined;
}

/**
 * Undefined unless the frame's rows are those of a join that can repeat them. Each row is joined to its number of matches.
 * `prepare` may replace the query that counts by an equal one.
 */
export async function joinSize(
  { plan }: Frame,
  prepare: (query: Frame) => Promise<Frame>,
): Promise<number | undefined> {
  const join = joinBehind(plan);
  if (!join || hasBatches(join)) return undefined;
  const { input_right = null, right_on, predicates, options } = membersOf(nodeOf(join).body);
  const args = membersOf(membersOf(options).args);
  const namesEachKey = [...membersIn(right_on)].every(([key]) => key !== 'Selector');
  const isPlain = namesEachKey && listOf(predicates).length === 0 && args.validation === 'ManyToMany';
  if (!isPlain || !MULTIPLYING.includes(nodeOf(args.how).kind)) return undefined;

  const keyName = (at: number) => hiddenName(`key ${at}`);
  const keys = listOf(right_on).map((expr, at) => alias({ expr }, keyName(at)));
  const [right, matches] = [{ plan: input_right }, [alias(cast(len, 'UInt64'), MATCHES)]];
  const counted = amended(join, {
    input_right: (keys.length > 0 ? aggregate(right, { keys, ordered: false }, matches) : select(right, matches)).plan,
    right_on: keys.map((_, at) => col(keyName(at)).expr),
    options: { ...membersOf(options), args: { ...args, coalesce: 'KeepColumns', maintain_order: 'Left' } },
  });
  const total = await collect(await prepare(select({ plan: counted }, [sum(fillNull(col(MATCHES), lit(1n)))])));
  return Number(total.getColumn(MATCHES).get(0));
}
