import { datetime } from '../../model/dtype.ts';
import { cast, col, nodes, type Expr } from '../expr.ts';
import { withColumns, type Frame } from '../frame.ts';
import { variant } from '../functions/shapes.ts';
import type { Json } from '../json.ts';
import { parseInterval } from '../functions/interval.ts';

/** Windows over a sorted column: at steps of `every`, or else one for each row. */
export interface Windows {
  index: string;
  period: string;
  offset: string;
  closed: string;
  steps?: { every: string; label: string; startBy: string; boundaries: boolean | 'of dates' };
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
  return { dynamic: { ...shared, ...own, include_boundaries: boundaries !== false } };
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
  const result = grouped(frame, grouping, aggs);
  if (grouping.windows?.steps?.boundaries !== 'of dates') return result;
  // Polars announces dates here, and then gives datetimes.
  return withColumns(
    result,
    ['_lower_boundary', '_upper_boundary'].map((name) => cast(col(name), datetime())),
  );
}
