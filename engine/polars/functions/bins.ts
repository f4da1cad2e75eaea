// Sorting numbers into bins, which the Node build lacks.
import { categorical, type DType } from '../../model/dtype.ts';
import { alias, cast, lit, type Expr } from '../expr.ts';
import { structOf } from '../operators.ts';
import { max, min, sum } from './aggregates.ts';
import { above, and, atLeast, atMost, below, choose, divide, equal, minus, plus, times } from './algebra.ts';
import { concatLists, format } from './horizontal.ts';
import { namedAfter } from './names.ts';
import { isNotNan, round } from './numbers.ts';
import { explode } from './rows.ts';
import { stripSuffix } from './text.ts';
import { fillNull } from './values.ts';

export interface Binning {
  left_closed: boolean;
  include_breaks: boolean;
}

/** As Rust prints a float: never with an exponent, and whole numbers without `.0`. */
const spell = (edge: number): string =>
  Number.isFinite(edge)
    ? edge.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 })
    : `${edge < 0 ? '-' : ''}inf`;

function brackets<T>(edges: readonly T[], leftClosed: boolean, lowest: T, highest: T): (string | T)[][] {
  const [open, close] = leftClosed ? ['[', ')'] : ['(', ']'];
  return [...edges, highest].map((edge, at) => [open, edges[at - 1] ?? lowest, ', ', edge, close]);
}

export const labelsOf = (edges: readonly number[], leftClosed: boolean): string[] =>
  brackets(edges.map(spell), leftClosed, '-inf', 'inf').map((parts) => parts.join(''));

/** For edges that are known only once the query runs. */
export function computedLabels(edges: readonly Expr[], leftClosed: boolean): Expr[] {
  const spelt = edges.map((edge) => stripSuffix(cast(edge, 'String'), { suffix: lit('.0') }));
  return brackets(spelt, leftClosed, lit('-inf'), lit('inf')).map(format);
}

/** `edges` are in ascending order, and there is one label more than there are edges. */
export function cut(self: Expr, edges: readonly Expr[], labels: readonly Expr[], dtype: DType, how: Binning): Expr {
  const value = cast(self, 'Float64');
  // Halving keeps the plan shallow, however many bins there are.
  const search = (results: readonly Expr[], from: number, to: number): Expr => {
    const middle = (from + to) >> 1;
    const edge = edges[middle];
    if (from === to || !edge) return results[from] ?? lit(null);
    const inLowerHalf = (how.left_closed ? below : atMost)(value, edge);
    return choose(inLowerHalf, search(results, from, middle), search(results, middle + 1, to));
  };
  const pick = (results: readonly Expr[]) => choose(isNotNan(value), search(results, 0, edges.length));
  const category = cast(pick(labels), dtype);
  if (!how.include_breaks) return namedAfter(self, category);
  const breakpoint = cast(pick([...edges, lit(Infinity)]), 'Float64');
  return namedAfter(self, structOf([alias(breakpoint, 'breakpoint'), alias(category, 'category')]));
}

/** The edges of `count` equally wide bins from the least value to the greatest. */
export function evenEdges(self: Expr, count: number): Expr[] {
  const [least, most] = [fillNull(cast(min(self), 'Float64'), lit(0)), fillNull(cast(max(self), 'Float64'), lit(1))];
  const margin = choose(equal(least, most), 0.5, 0);
  const [from, to] = [minus(least, margin), plus(most, margin)];
  const width = divide(minus(to, from), count);
  return [...Array.from({ length: count }, (_, at) => plus(from, times(width, at))), to];
}

/** A row for each bin. The first bin holds its lower edge too. */
export function histogram(
  self: Expr,
  edges: readonly Expr[],
  shown: Record<`include_${'category' | 'breakpoint'}`, boolean>,
): Expr {
  const bins = edges.slice(1).map((to, at) => ({ from: edges[at] ?? to, to, first: at === 0 }));
  const column = (cell: (bin: (typeof bins)[number]) => Expr) => explode(concatLists(bins.map(cell)));
  const value = cast(self, 'Float64');
  const counts = column(({ from, to, first }) => sum(and((first ? atLeast : above)(value, from), atMost(value, to))));
  if (!shown.include_category && !shown.include_breakpoint) return namedAfter(self, counts);
  const short = (edge: Expr) => round(edge, { decimals: 6, mode: 'half_to_even' });
  const labels = column(({ from, to, first }) => format([first ? '[' : '(', short(from), ', ', short(to), ']']));
  const fields = [
    ...(shown.include_breakpoint
      ? [
          alias(
            column(({ to }) => to),
            'breakpoint',
          ),
        ]
      : []),
    ...(shown.include_category ? [alias(cast(labels, categorical()), 'category')] : []),
  ];
  return namedAfter(self, structOf([...fields, alias(counts, 'count')]));
}
