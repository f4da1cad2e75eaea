// What a join starts with when it is to match the nearest date or amount.
import type { Column } from '../../engine/model/column.ts';
import type { KeyPair, Nearness } from '../../engine/model/steps/reshape.ts';
import { columnIn, looksLikeId } from '../../engine/steps/parts/columns.ts';
import { canBeNear, haveClocks } from '../../engine/steps/parts/near-join.ts';
import { isDated } from '../../engine/steps/parts/suits.ts';

const [DAYS, CENT] = [3, 0.01];

/** The match on these two columns. The old tolerance is kept if its unit is unchanged. */
export function withColumns(before: Nearness | undefined, own: Column, other: Column): Nearness {
  const unit = isDated(own) ? ((haveClocks([own, other]) ? before?.unit : undefined) ?? 'd') : undefined;
  const fresh = unit ? DAYS : own.kind === 'integer' && other.kind === 'integer' ? 1 : CENT;
  const within = before && before.unit === unit ? before.within : fresh;
  return { own: own.name, other: other.name, within, unit, once: before?.once };
}

/** Dates before amounts, and of each a suggested pair first. Undefined where the tables have neither. */
export function likelyNearness(own: Column[], others: Column[], suggested: KeyPair[]): Nearness | undefined {
  const likely = suggested.map((key) => [columnIn(own, key.own), columnIn(others, key.other)] as const);
  const partnered = own.flatMap((column) => {
    const partner = others.find((other) => canBeNear(column, other) && !looksLikeId(other.name));
    return partner ? [[column, partner] as const] : [];
  });
  const pairs = [...likely, ...partnered].filter((pair) => canBeNear(...pair));
  const pair = pairs.find(([a]) => isDated(a)) ?? pairs.find(([a]) => !looksLikeId(a.name)) ?? pairs[0];
  return pair && withColumns(undefined, ...pair);
}
