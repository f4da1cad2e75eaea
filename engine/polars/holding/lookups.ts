// Polars collects a whole column for `replace_strict`, and the other columns wait in memory beside it.
import { call, lit, when, type Expr } from '../expr.ts';
import { withValue } from '../functions/lists.ts';
import { isIn } from '../functions/values.ts';
import type { Json } from '../json.ts';
import { membersOf, nodeOf } from '../plan-tree.ts';
import { callOf, replaceParts } from './streams.ts';

/** As `replace_strict` with a default. It streams, since Polars goes through lists a batch at a time. */
export function streamingLookup(
  key: Expr,
  old: Expr,
  now: Expr,
  others: Expr,
  options: Json = { return_dtype: null },
): Expr {
  const isFound = isIn(key, old);
  const found = withValue(key, (element) => call({ ReplaceStrict: options }, element, old, now, lit(null)));
  return when(isFound, found, others);
}

const isList = ({ expr }: Expr): boolean => nodeOf(membersOf(membersOf(expr).Literal).Scalar).kind === 'List';

/** The same expression, with streaming look-ups of constants by the columns that number the rows, as a cell edit makes. */
export function withStreamingLookups({ expr }: Expr, rowNumbers: string[]): Expr {
  if (rowNumbers.length === 0) return { expr };
  const streaming = replaceParts(expr, (part) => {
    const { name, options, inputs } = callOf(part);
    const [key, old, now, others] = name === 'ReplaceStrict' ? inputs.map((input): Expr => ({ expr: input })) : [];
    if (!key || !old || !now || !others || ![old, now].every(isList)) return undefined;
    const isByNumber = rowNumbers.some((column) => column === membersOf(key.expr).Column);
    return isByNumber ? streamingLookup(key, old, now, others, options).expr : undefined;
  });
  return { expr: streaming };
}
