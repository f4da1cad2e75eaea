// Groups more than fits in memory. A group's place is that of its first row.
import { isDeepStrictEqual } from 'node:util';
import { alias, cast, col } from '../../polars/expr.ts';
import { select, withRowIndex, type Frame } from '../../polars/frame.ts';
import { aggregate } from '../../polars/frames/groups.ts';
import { first, min } from '../../polars/functions/aggregates.ts';
import { columnsRead, isSummary, type Grouped } from '../../polars/holding/keyed.ts';
import type { Need } from '../../polars/holding/needs.ts';
import { folds } from '../../polars/holding/streams.ts';
import { schemaOf } from '../../polars/run.ts';
import { hashable, partsOf } from './deal.ts';
import { ifFewKeys } from './few-keys.ts';
import { partedByLoneKeys } from './lone-keys.ts';
import { byPlace, Results } from './merge.ts';
import { estimate, measure, narrowed } from './size.ts';
import { onePiece, PLACE, type Cost, type Piece, type Saved, type Spill } from './spill.ts';

const AGG_BYTES = 16;

export const groupCost =
  (aggs: number): Cost =>
  ({ bytes, rows }) =>
    2 * bytes + rows * (48 + AGG_BYTES * aggs);

/** Undefined where Polars can run `frame`, the group's own plan, as it stands. */
export async function groupInPieces(
  group: Grouped,
  frame: Frame,
  need: Need,
  spill: Spill,
): Promise<Piece[] | undefined> {
  const { keys, aggs, having } = group;
  const [ordered, cost] = [group.ordered && need.ordered, groupCost(aggs.length)];
  const narrow = await narrowed(group.input, columnsRead([...keys, ...aggs, ...having]));
  const guess = await estimate(narrow, cost, spill);
  if (cost(guess) <= spill.budget) return undefined;
  const whole = (input: Frame) => aggregate(input, { keys, having, ordered }, aggs);
  const fields = await schemaOf(frame);
  if (!isDeepStrictEqual(await schemaOf(whole(narrow)).catch(() => []), fields)) return undefined;

  const streams = [...aggs, ...having].every(folds);
  const few = streams ? await ifFewKeys(guess, keys, whole, cost, spill) : undefined;
  if (few) return [few];
  const input = await measure(narrow, cost, spill);
  if (cost(input) <= spill.budget) return onePiece(whole(input.frame));

  const place = alias(min(col(PLACE)), PLACE);
  const groups = (part: Frame) => aggregate(part, { keys, having, ordered: false }, [...aggs, place]);
  // As a `select`, the summaries of one key are worked out without a list of its rows.
  const canSumUp =
    !streams && having.length === 0 && aggs.every(isSummary) && fields.length === keys.length + aggs.length;
  const summaries = (part: Frame) => {
    const cells = [...keys.map((key) => first(key)), ...aggs];
    return select(part, [
      ...fields.map(({ name, dtype }, at) => alias(cast(cells[at] ?? col(name), dtype), name)),
      place,
    ]);
  };
  // A row with a unique key is a group by itself. Such rows are grouped by their places, which ascend and so are
  // quicker than keys.
  const alone = (rows: Frame) => {
    const firsts = keys.map((key, at) => alias(first(key), fields[at]?.name ?? ''));
    const made = aggregate(rows, { keys: [col(PLACE)], having, ordered: true }, [...firsts, ...aggs]);
    return select(made, [...fields.map(({ name }) => col(name)), col(PLACE)]);
  };
  const [numbered, hashed] = [withRowIndex(input.frame, PLACE), await hashable(narrow, keys)];
  const isSame = isDeepStrictEqual(await schemaOf(alone(numbered)).catch(() => []), await schemaOf(groups(numbered)));
  const parted = isSame ? await partedByLoneKeys(input, hashed, spill) : undefined;
  const [dealt, sorts] = [parted?.others ?? { ...input, frame: numbered }, ordered || parted !== undefined];

  const results = new Results(spill, { ...need, ordered: sorts }, input);
  let rows = 0;
  for await (const { sides, hasOneKey } of dealt.rows > 0 ? partsOf([{ ...dealt, keys: hashed }], cost, spill) : []) {
    const part = sides[0] as Saved;
    rows += part.rows;
    if (hasOneKey && canSumUp) await results.add(await spill.inPieces(summaries(part.frame)));
    else await results.add(onePiece(sorts ? byPlace(groups(part.frame)) : groups(part.frame)));
  }
  if (!parted?.rows) return results.merged(rows, groups(numbered));
  const rowBytes = input.bytes / input.rows + AGG_BYTES * aggs.length;
  const between = (first: number, end: number) => alone(parted.lone(first, end));
  return results.merged(parted.rows, groups(numbered), { rowBytes, between });
}
