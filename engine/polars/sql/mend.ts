// The SQL of the Node build is a release older than Python's, and gives these wrong answers with no error.
import { ProblemError } from '../../model/problem.ts';
import { alias, cast, col, len, type Expr } from '../expr.ts';
import { concat, select, withColumns } from '../frame.ts';
import { join } from '../frames/joins.ts';
import { drop } from '../frames/verbs.ts';
import { above, choose, times } from '../functions/algebra.ts';
import type { Json } from '../json.ts';
import { structOf } from '../operators.ts';
import { amended, hiddenName, listOf, membersOf, nodeOf, words } from '../plan-tree.ts';
import { all, byName, selected } from '../selector.ts';

/** Polars' counts are unsigned, so `COUNT(*) - 10` would wrap round. */
const signed = (count: Json): Json => cast({ expr: count }, 'Int64').expr;

/** The members in which the word `Len` is the number of rows, and not a name or a text. */
const EXPRESSIONS = words('expr exprs aggs by by_column input left right truthy falsy predicate predicates function');

function withSignedLengths(key: string, part: Json): Json {
  const isExpr = (at: number) => EXPRESSIONS.has(key) || (key === 'Alias' && at === 0);
  const mend = (item: Json, at: number) => (item === len.expr && isExpr(at) ? signed(item) : item);
  return Array.isArray(part) ? part.map(mend) : mend(part, 0);
}

/** `SUM(1)` would be 1, whatever the number of rows. */
function sumOfConstant(constant: Expr): Json {
  return choose(above(len, 0n), times(constant, { expr: signed(len.expr) })).expr;
}

const ROW = hiddenName('left row');

/**
 * A join on more than equal keys is always run as an inner one, so the rows without a partner are added here. A row is
 * known by its values, since its number could differ between the two times that its table is read.
 */
function outerJoin(node: Json, how: Json | undefined): Json {
  if (how !== 'Left')
    throw new ProblemError({
      kind: 'unsupported',
      what: `${String(how).toUpperCase()} JOIN on more than equal keys`,
      instead: 'Use a LEFT JOIN or an INNER JOIN.',
    });
  const { input_left = null, options } = membersOf(nodeOf(node).body);
  const left = withColumns({ plan: input_left }, [alias(structOf([selected(all)]), ROW)]);
  const inner = { ...membersOf(options), args: { ...membersOf(membersOf(options).args), how: 'Inner' } };
  const pairs = { plan: amended(node, { input_left: left.plan, options: inner }) };
  const keys = [col(ROW)];
  const alone = join(left, select(pairs, keys), {
    how: 'anti',
    leftOn: keys,
    rightOn: keys,
    nullsEqual: true,
    order: 'left',
  });
  return drop(concat([pairs, alone], { diagonal: true }), byName([ROW])).plan;
}

/** One object of a plan, whose parts have been mended already. */
export function mended(given: Json): Json {
  const members = Object.entries(membersOf(given)).map(([key, part]) => [key, part && withSignedLengths(key, part)]);
  const node: Json = Object.fromEntries(members);
  const { kind, body } = nodeOf(node);
  const { Count, NUnique, Sum = null, function: shape, predicates, options } = membersOf(body);
  if (kind === 'Agg' && membersOf(membersOf(Sum).Literal).Dyn) return sumOfConstant({ expr: Sum });
  if (kind === 'Agg' ? Count || NUnique : kind === 'Function' && membersOf(shape).CumCount) return signed(node);
  const { how } = membersOf(membersOf(options).args);
  const isOuter = kind === 'Join' && how !== 'Inner' && how !== 'Cross';
  return isOuter && listOf(predicates).length > 0 ? outerJoin(node, how) : node;
}
