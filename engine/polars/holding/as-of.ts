// An as-of join within groups, for which Polars holds both tables. Without groups it streams.
import { asExprs, col, isNotNull, isNull, type Expr } from '../expr.ts';
import { filter, slice, type Frame } from '../frame.ts';
import { drop } from '../frames/verbs.ts';
import type { Json } from '../json.ts';
import { amended, joinArgs, listOf, membersOf } from '../plan-tree.ts';
import { byName } from '../selector.ts';
import { areKeys, columnsRead } from './keyed.ts';
import { laidOver } from './needs.ts';

export interface GroupedAsOf {
  /** The columns that make the groups. */
  by: { left: Expr[]; right: Expr[] };
  /**
   * The same join for the rows of one group. Rows with a null key get their own frame, as they mislead the streamed
   * join.
   */
  ofOneGroup(left: Frame, right: Frame): [withKeys: Frame, withNulls: Frame];
}

export function groupedAsOf({ plan }: Frame): GroupedAsOf | undefined {
  const { left_on, right_on, options } = membersOf(membersOf(plan).Join);
  const args = joinArgs(plan);
  const how = membersOf(membersOf(args.how).AsOf);
  const namesIn = (list?: Json) => listOf(list).map(String);
  const [leftBy, rightBy] = [namesIn(how.left_by), namesIn(how.right_by)];
  if (leftBy.length === 0 || args.slice || !areKeys(listOf(left_on)) || !areKeys(listOf(right_on))) return undefined;
  const rightOn = asExprs(listOf(right_on));
  if (columnsRead(rightOn).some((name) => rightBy.includes(name))) return undefined;

  const ungrouped = { AsOf: { ...how, left_by: null, right_by: null, check_sortedness: false } };
  const alone = { plan: amended(plan, { options: { ...membersOf(options), args: { ...args, how: ungrouped } } }) };
  // A null matches nothing.
  const tests = [...rightBy.map(col), ...rightOn].map(isNotNull);
  return {
    by: { left: leftBy.map(col), right: rightBy.map(col) },
    ofOneGroup(left, right) {
      const [key, others] = [{ expr: listOf(left_on)[0] ?? null }, drop(tests.reduce(filter, right), byName(rightBy))];
      return [
        laidOver(alone, [filter(left, isNotNull(key)), others]),
        laidOver(alone, [filter(left, isNull(key)), slice(others, 0, 0)]),
      ];
    },
  };
}
