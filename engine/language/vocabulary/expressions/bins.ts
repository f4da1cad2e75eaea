import { lit, type Expr } from '../../../polars/expr.ts';
import { quantile } from '../../../polars/functions/aggregates.ts';
import { equal, or, unless } from '../../../polars/functions/algebra.ts';
import { computedLabels, cut, evenEdges, histogram, labelsOf } from '../../../polars/functions/bins.ts';
import { categorical } from '../../../model/dtype.ts';
import { enumOf } from '../../../polars/enums.ts';
import { dropNans } from '../../../polars/functions/rows.ts';
import { iterable } from '../../builtins/collections.ts';
import { raised } from '../../faults.ts';
import { p, Param } from '../../params.ts';
import { define, type Vocabulary } from '../../registry.ts';
import { NUMBERS, suiting } from './entries.ts';
import { finite, no } from './params.ts';

const binning = { '*': p.star, labels: p.list(p.text).orNone(), left_closed: no, include_breaks: no };
const edgeList = new Param('a list of finite numbers', iterable.map(p.list(finite).read).read);

function ascending(edges: readonly number[], labels: readonly string[] | null): number[] {
  if (labels && labels.length !== edges.length + 1) {
    throw raised('ShapeError', `${edges.length} breaks make ${edges.length + 1} bins, so give that many labels.`);
  }
  if (new Set(edges).size < edges.length) throw raised('DuplicateError', 'The breaks must be unique.');
  return edges.toSorted((a, b) => a - b);
}

export const bins: Vocabulary = {
  name: 'bins',
  entries: {
    Expr: suiting(NUMBERS, {
      cut: define({
        help: 'The bin that each number falls into, between the given breaks.',
        example: 'price.cut([3, 10], labels=["low", "mid", "high"])',
        params: { breaks: edgeList, ...binning },
        async lower(self, args) {
          const edges = ascending(args.breaks, args.labels);
          const labels = args.labels ?? labelsOf(edges, args.left_closed);
          return cut(self, edges.map(lit), labels.map(lit), await enumOf(labels), args);
        },
      }),
      hist: define({
        help: 'How many numbers fall into each bin, between given edges or among equally wide bins.',
        example: 'price.hist(bin_count=2, include_breakpoint=True)',
        params: {
          bins: edgeList.orNone(),
          '*': p.star,
          bin_count: p.count.orNone(),
          include_category: no,
          include_breakpoint: no,
        },
        lower(self, { bins, bin_count, ...shown }, cx) {
          if (bins && bin_count !== null) throw raised('ComputeError', 'Give bins or bin_count, not both.');
          const count = bins ? bins.length - 1 : (bin_count ?? 10);
          if (count < 1 || bins?.some((edge, at) => edge <= (bins[at - 1] ?? -Infinity))) {
            throw raised('ComputeError', 'A histogram needs at least one bin, and edges that increase.');
          }
          cx.spend(count * 100);
          return histogram(self, bins?.map(lit) ?? evenEdges(self, count), shown);
        },
      }),
      qcut: define({
        help: 'The bin that each number falls into, between quantiles or among n equally full bins.',
        example: 'price.qcut(2)',
        params: { quantiles: p.either(p.count, p.list(finite)), ...binning, allow_duplicates: no },
        lower(self, { quantiles, labels, ...how }, cx) {
          if (typeof quantiles === 'number') cx.spend(quantiles * 100);
          const even = (count: number) => Array.from({ length: count - 1 }, (_, at) => (at + 1) / count);
          const shares = ascending(typeof quantiles === 'number' ? even(quantiles) : quantiles, labels);
          const edgeAt = (share: number): Expr =>
            quantile(dropNans(self), { quantile: lit(share), interpolation: 'linear' });
          const edges = shares.map(edgeAt);
          const repeats = edges.flatMap((edge, at) => (at > 0 ? equal(edge, edges[at - 1] ?? null) : []));
          const checked =
            how.allow_duplicates || repeats.length === 0
              ? self
              : unless(repeats.reduce(or), 'quantiles repeat; pass allow_duplicates=True', self);
          return cut(checked, edges, labels?.map(lit) ?? computedLabels(edges, how.left_closed), categorical(), how);
        },
      }),
    }),
  },
};
