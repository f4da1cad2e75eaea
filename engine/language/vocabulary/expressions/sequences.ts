// The methods that lists and arrays share.
import { lit, type Expr } from '../../../polars/expr.ts';
import * as of from '../../../polars/functions/aggregates.ts';
import { countMatches, element, evaluate, type ListNamespace } from '../../../polars/functions/lists.ts';
import { explode, reverse } from '../../../polars/functions/rows.ts';
import { unique } from '../../../polars/functions/values.ts';
import { p } from '../../params.ts';
import { define, type Entry } from '../../registry.ts';
import { plain } from './entries.ts';
import { ddof, no, order, ordered, yes } from './params.ts';
import { exploding } from './rows.ts';

const skippingNulls = { '*': p.star, ignore_nulls: yes };

/** `numbers` and `texts` start the examples, and end in the namespace. */
export function sequenceMethods(it: ListNamespace, numbers: string, texts: string): Record<string, Entry> {
  const truths = `${numbers}.eval(pl.element() > 5)${numbers.slice(numbers.lastIndexOf('.'))}`;
  const end = (index: bigint) => (self: Expr) => it.get(self, { index: lit(index), null_on_oob: true });
  return {
    len: plain('The number of items.', `${numbers}.len()`, it.length, 'lengths'),
    sum: plain('The total of the items.', `${numbers}.sum()`, it.sum),
    min: plain('The least item.', `${numbers}.min()`, it.min),
    max: plain('The greatest item.', `${numbers}.max()`, it.max),
    mean: plain('The average of the items.', `${numbers}.mean()`, it.mean),
    median: plain('The middle item.', `${numbers}.median()`, it.median),
    arg_min: plain('The position of the least item.', `${numbers}.arg_min()`, it.argMin),
    arg_max: plain('The position of the greatest item.', `${numbers}.arg_max()`, it.argMax),
    first: plain('The first item.', `${numbers}.first()`, end(0n)),
    last: plain('The last item.', `${numbers}.last()`, end(-1n)),
    reverse: plain('The items from last to first.', `${numbers}.reverse()`, (self) => it.map(self, reverse(element))),
    n_unique: plain('The number of distinct items.', `${numbers}.n_unique()`, (self) =>
      it.aggregate(self, of.distinctCount(element)),
    ),
    std: define({
      help: 'The standard deviation of the items.',
      example: `${numbers}.std().round(6)`,
      params: { ddof },
      lower: it.std,
    }),
    var: define({
      help: 'The variance of the items.',
      example: `${numbers}.var()`,
      params: { ddof },
      lower: it.variance,
    }),
    any: define({
      help: 'Whether any item is true.',
      example: `${truths}.any()`,
      params: skippingNulls,
      lower: (self, how) => it.aggregate(self, of.any(element, how)),
    }),
    all: define({
      help: 'Whether every item is true.',
      example: `${truths}.all()`,
      params: skippingNulls,
      lower: (self, how) => it.aggregate(self, of.all(element, how)),
    }),
    agg: define({
      help: 'Works an aggregate of `pl.element()` out over the items.',
      example: `${numbers}.agg(pl.element().product())`,
      params: { expr: p.expr },
      lower: (self, { expr }) => it.aggregate(self, expr),
    }),
    sort: define({
      help: 'The items in order.',
      example: `${numbers}.sort(descending=True)`,
      params: { ...order, descending: no.was('reverse') },
      lower: it.sort,
    }),
    unique: define({
      help: 'A list of each distinct item once.',
      example: `${numbers}.unique(maintain_order=True)`,
      params: { '*': p.star, maintain_order: no },
      lower: (self, { maintain_order }, cx) => evaluate(it.toList(self), unique(element, ordered(maintain_order, cx))),
    }),
    get: define({
      help: 'The item at a position; a negative one counts from the end.',
      example: `${numbers}.get(1)`,
      params: { index: p.expr, '*': p.star, null_on_oob: no },
      lower: it.get,
    }),
    contains: define({
      help: 'Whether any item is this value.',
      example: `${numbers}.contains(5)`,
      params: { item: p.literal, '*': p.star, nulls_equal: yes },
      lower: it.contains,
    }),
    count_matches: define({
      help: 'The number of items that are this value.',
      example: `${numbers}.count_matches(5)`,
      was: ['count_match'],
      params: { element: p.literal },
      lower: (self, args) => countMatches(it.toList(self), args.element),
    }),
    join: define({
      help: 'The items joined into one text.',
      example: `${texts}.join(", ")`,
      params: { separator: p.literal, ...skippingNulls },
      lower: it.join,
    }),
    shift: define({
      help: 'The items moved n places to the right.',
      example: `${numbers}.shift(1)`,
      params: { n: p.expr.or(1n).was('periods') },
      lower: it.shift,
    }),
    explode: define({
      help: 'One row for each item.',
      example: `${numbers}.explode(empty_as_null=True)`,
      params: exploding,
      lower: (self, how) => explode(it.toList(self), how),
    }),
  };
}
