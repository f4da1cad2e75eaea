import { alias, col, lit, nodes, type Expr } from '../expr.ts';
import { withColumns, type Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { parseInterval } from '../functions/interval.ts';
import { hiddenName } from '../plan-tree.ts';
import { byName } from '../selector.ts';
import { drop, variant } from './verbs.ts';

/** Windows over a sorted column: at steps of `every`, or else one for each row. */
export interface Windows {
  index: string;
  period: string;
  offset: string;
  closed: string;
  steps?: { every: string; label: string; startBy: string; boundaries: boolean };
}

export interface Grouping {
  keys: readonly Expr[];
  ordered: boolean;
  having?: readonly Expr[];
  windows?: Windows;
}

const RENAMED = new Map([
  ['datapoint', 'DataPoint'],
  ['window', 'WindowBound'],
]);
const named = (option: string) => RENAMED.get(option) ?? variant(option);

function windowOptions({ index, period, offset, closed, steps }: Windows): Record<string, Json> {
  const shared = {
    index_column: index,
    period: parseInterval(period),
    offset: parseInterval(offset),
    closed_window: variant(closed),
  };
  if (!steps) return { rolling: shared };
  const { every, label, startBy, boundaries } = steps;
  const own = { every: parseInterval(every), label: named(label), start_by: named(startBy) };
  return { dynamic: { ...shared, ...own, include_boundaries: boundaries } };
}

const grouped = ({ plan }: Frame, grouping: Grouping, aggs: readonly Expr[]): Frame => ({
  plan: {
    GroupBy: {
      input: plan,
      keys: nodes(grouping.keys),
      predicates: nodes(grouping.having ?? []),
      aggs: nodes(aggs),
      maintain_order: grouping.ordered,
      options: { dynamic: null, rolling: null, slice: null, ...(grouping.windows && windowOptions(grouping.windows)) },
      apply: null,
    },
  },
});

export function aggregate(frame: Frame, grouping: Grouping, aggs: readonly Expr[]): Frame {
  if (!grouping.windows?.steps?.boundaries || grouping.keys.length > 0) return grouped(frame, grouping, aggs);
  // The streaming engine garbles the boundaries of dates, and leaves windows with a key to the other engine.
  const key = hiddenName('window');
  const keyed = withColumns(frame, [alias(lit(true), key)]);
  return drop(grouped(keyed, { ...grouping, keys: [col(key)] }, aggs), byName([key]));
}
