// Sorting numbers into bins, which the Node build lacks.
import type { DType } from '../dtype.ts';
import { alias, cast, lit, type Expr } from '../expr.ts';
import { structOf } from '../operators.ts';
import { atMost, below, choose } from './algebra.ts';
import { format } from './horizontal.ts';
import { namedAfter } from './names.ts';
import { isNotNan } from './numbers.ts';
import { stripSuffix } from './text.ts';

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

/** `edges` ascend, and there is one label more. */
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
