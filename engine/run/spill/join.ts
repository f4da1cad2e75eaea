// Joins more than fits in memory. Polars holds one side, and streams the other, which leads the result's order.
import { alias, cast, col, isNotNull, lit, type Expr } from '../../polars/expr.ts';
import { filter, select, slice, withRowIndex, type Frame } from '../../polars/frame.ts';
import { join } from '../../polars/frames/joins.ts';
import { fillNull } from '../../polars/functions/values.ts';
import { plus } from '../../polars/functions/algebra.ts';
import { hashedAs } from '../../polars/holding/dealing.ts';
import { columnsRead, type Joined } from '../../polars/holding/keyed.ts';
import type { Need } from '../../polars/holding/needs.ts';
import { countRows, schemaOf } from '../../polars/run.ts';
import { partsOf, typesOf, type Side } from './deal.ts';
import { byPlace, Results } from './merge.ts';
import { inStretches } from './saved.ts';
import { sortedJoin } from './sorted-join.ts';
import { estimate, measure, narrowed } from './size.ts';
import { onePiece, PLACE, type Cost, type Piece, type Saved, type Sized, type Spill } from './spill.ts';

const cost: Cost = ({ bytes, rows }) => 2.5 * bytes + 48 * rows;
/** The first rows of a join are looked for among the matches of this many leading rows. */
const FIRST_ROWS = 2 ** 16;

/** A join in terms of the side that Polars streams (`lead`) and the side that it holds in memory (`held`). */
interface OrientedJoin {
  lead: Sized;
  held: Sized;
  /** The keys of each, in the types in which they are hashed. */
  keys: { lead: Expr[]; held: Expr[] };
  /** The held side's rows are in the result even without a match. */
  keepsHeld: boolean;
  /** Only whether a row has a match counts, not which. */
  filters: boolean;
  /** The join checks that keys are unique, for which it must see all their rows. */
  validates: boolean;
  /** In the order of the leading side, which makes Polars hold the other. Without it, Polars may hold either. */
  join(lead: Frame, held: Frame, ordered?: boolean): Frame;
}

async function ledBy(
  side: 'left' | 'right',
  left: Sized,
  right: Sized,
  { options }: Joined,
): Promise<OrientedJoin | undefined> {
  const { how, leftOn, rightOn } = options;
  const rightTypes = await typesOf(right.frame, rightOn);
  const types = (await typesOf(left.frame, leftOn)).map((dtype, at) => hashedAs(dtype, rightTypes[at]));
  if (!types.every((dtype) => dtype !== undefined)) return undefined;
  const typed = (keys: readonly Expr[]) => types.map((dtype, at) => cast(keys[at] as Expr, dtype));
  const filters = how === 'semi' || how === 'anti';
  const shared = {
    filters,
    keepsHeld: how === 'full' || how === (side === 'left' ? 'right' : 'left'),
    validates: options.validate !== 'm:m',
  };
  const inOrder = side === 'right' ? 'right_left' : filters ? 'left' : 'left_right';
  const joined = (one: Frame, other: Frame, ordered = true) =>
    join(one, other, { ...options, order: ordered ? inOrder : 'none' });
  const [own, others] = [typed(leftOn), typed(rightOn)];
  return side === 'left'
    ? { ...shared, lead: left, held: right, keys: { lead: own, held: others }, join: joined }
    : {
        ...shared,
        lead: right,
        held: left,
        keys: { lead: others, held: own },
        join: (lead, held, ordered) => joined(held, lead, ordered),
      };
}

/** Those of the held side's rows that may match these. The two sides' keys compare as they are hashed, so some others may be among them. */
function matching(lead: Frame, { held, keys }: OrientedJoin): Frame {
  const names = keys.lead.map((_, at) => String(at));
  const sought = select(
    lead,
    keys.lead.map((key, at) => alias(key, names[at] as string)),
  );
  return join(held.frame, sought, {
    how: 'semi',
    leftOn: keys.held,
    rightOn: names.map(col),
    nullsEqual: true,
    order: 'left',
  });
}

/** The join of a few leading rows, if their matches fit in memory. */
async function withMatches(lead: Frame, led: OrientedJoin, spill: Spill): Promise<Frame | undefined> {
  const matches = await spill.save(matching(lead, led));
  if (cost(matches) <= spill.budget) return led.join(lead, matches.frame);
  return void (await matches.discard());
}

async function firstRows(led: OrientedJoin, rows: number, spill: Spill): Promise<Frame | undefined> {
  const lead = await spill.save(slice(led.lead.frame, 0, Math.max(rows, FIRST_ROWS)));
  const joined = cost(lead) <= spill.budget && (await withMatches(lead.frame, led, spill));
  const first = joined ? await spill.save(slice(joined, 0, rows)) : undefined;
  return first?.rows === rows ? first.frame : undefined;
}

/** The matches of one key in stretches that fit. */
function stretchesOf(held: Saved, { filters, validates }: OrientedJoin, { budget }: Spill): Frame[] {
  if (filters) return [slice(held.frame, 0, 1)];
  return validates ? [held.frame] : inStretches(held, cost(held) / budget);
}

async function inParts(led: OrientedJoin, columns: Expr[], need: Need, spill: Spill): Promise<Piece[]> {
  const [leadRow, heldRow] = [spill.name(), spill.name()];
  const numbered = (side: 'lead' | 'held', name: string): Side => ({
    ...led[side],
    frame: withRowIndex(led[side].frame, name),
    keys: led.keys[side],
  });
  const [held, lead] = [numbered('held', heldRow), numbered('lead', leadRow)];
  // The rows that only the held side has come last.
  const leadRows = led.keepsHeld && need.ordered ? await countRows(led.lead.frame) : 0;
  const after = cast(plus(cast(col(heldRow), 'Int64'), lit(BigInt(leadRows))), 'UInt32');
  const placed = (rows: Frame) =>
    select(rows, [...columns, alias(led.keepsHeld ? fillNull(col(leadRow), after) : col(leadRow), PLACE)]);

  const rowBytes = held.bytes / held.rows + lead.bytes / Math.max(1, lead.rows);
  const results = new Results(spill, need, { rows: 1, bytes: rowBytes });
  let end = 0;
  for await (const { sides, hasOneKey } of partsOf([held, lead], cost, spill)) {
    const [others, own] = sides as [Saved, Saved];
    end += others.rows + own.rows;
    for (const [at, stretch] of (hasOneKey ? stretchesOf(others, led, spill) : [others.frame]).entries()) {
      const joined = led.join(own.frame, stretch, need.ordered || cost(own) + cost(others) > spill.budget);
      // A leading row without a match has come with the first stretch.
      const rows = placed(at === 0 ? joined : filter(joined, isNotNull(col(heldRow))));
      // Polars gives the held rows that have no match in any order.
      await results.add(led.keepsHeld && need.ordered ? await spill.inPieces(byPlace(rows)) : onePiece(rows));
    }
  }
  return results.merged(end, placed(led.join(lead.frame, held.frame)));
}

/** `below` is what the join needs of its sides. Undefined where Polars can do it as the plan stands. */
export async function joinInPieces(asked: Joined, need: Need, below: Need, spill: Spill): Promise<Piece[] | undefined> {
  const { how, order } = asked.options;
  const fits = (size: Sized) => cost(size) <= spill.budget;
  const filters = how === 'semi' || how === 'anti';
  const guess = async (frame: Frame, columns = below.columns) => estimate(await narrowed(frame, columns), cost, spill);
  const right = await guess(asked.right, filters ? columnsRead(asked.options.rightOn) : undefined);
  if (fits(right) && (filters || order.startsWith('left'))) return undefined;
  const left = await guess(asked.left);
  if (fits(left) && !filters && (order.startsWith('right') || fits(right))) return undefined;

  const ordered = need.ordered && order !== 'none';
  const isRightLed = !filters && (ordered ? order.startsWith('right') : cost(right) > cost(left));
  const guessed = await ledBy(isRightLed ? 'right' : 'left', left, right, asked);
  if (!guessed) return undefined;
  const mayDrop = !guessed.keepsHeld && !guessed.validates;
  const first =
    mayDrop && need.rows !== undefined && !fits(guessed.held) && (await firstRows(guessed, need.rows, spill));
  if (first) return onePiece(first);
  const merged = !fits(guessed.held) && !isRightLed && (await sortedJoin(left, right, asked, spill));
  if (merged) return merged;

  const led = { ...guessed, held: await measure(guessed.held.frame, cost, spill) };
  if (fits(led.held)) return onePiece(led.join(led.lead.frame, led.held.frame));
  led.lead = await measure(led.lead.frame, cost, spill);
  // The search is a pass over the held side, which is wasted unless a match for each leading row would fit.
  const mayFit = fits(led.lead) && cost(led.held) * led.lead.rows <= spill.budget * led.held.rows;
  const few = mayDrop && mayFit && (await withMatches((await spill.save(led.lead.frame)).frame, led, spill));
  if (few) return onePiece(few);

  const result = await narrowed(led.join(led.lead.frame, led.held.frame), need.columns);
  const columns = (await schemaOf(result)).map(({ name }) => col(name));
  return inParts(led, columns, { ...need, ordered }, spill);
}
