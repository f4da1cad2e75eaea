// A streamed join that repeats rows gives several batches the same sequence number. Some of Polars' nodes deal batches out
// to threads by those numbers, which shuffles the rows. Batches are numbered afresh between a slice and a filter.
import { alias, col, lit } from './expr.ts';
import { filter, MOST_ROWS, select, slice, withColumns } from './frame.ts';
import type { Json } from './json.ts';
import { hiddenName, inputsOf, joinArgs, membersIn, membersOf, nodeOf, withInputs, words } from './plan-tree.ts';
import { all, byName, selected, without } from './selector.ts';

const KEPT = hiddenName('kept');
const REPEATING = words('Inner Left Right Full Cross');
const DEALING = words('FillNullWithStrategy Interpolate GatherEvery');

function repeatsRows(join: Json): boolean {
  const { how, validation, maintain_order } = joinArgs(join);
  return REPEATING.has(nodeOf(how).kind) && maintain_order !== 'None' && validation !== 'OneToOne';
}

function dealsBatches(node: Json): boolean {
  const { kind, body } = nodeOf(node);
  const { expr, exprs, function: shape, maintain_order, options } = membersOf(body);
  if (kind === 'MapFunction') return nodeOf(shape).kind === 'RowIndex';
  if (kind === 'GroupBy') return maintain_order === true;
  if (kind === 'Distinct') return membersOf(options).maintain_order === true;
  if (kind === 'Join') return nodeOf(joinArgs(node).how).kind === 'AsOf';
  return [...membersIn(expr ?? exprs)].some(([key]) => DEALING.has(key));
}

/** The slice and both filters keep every row. The first filter stops the optimiser from moving the slice. */
function renumbered(plan: Json): Json {
  const marked = filter(withColumns({ plan }, [alias(lit(true), KEPT)]), col(KEPT));
  return select(filter(slice(marked, 0, MOST_ROWS - 1), col(KEPT)), [selected(without(all, byName([KEPT])))]).plan;
}

/** The same plan, in a form that keeps the order of a join's rows. */
export function withSafeOrder(plan: Json): Json {
  const done = new Map<Json, { plan: Json; repeats: boolean }>();
  function visit(node: Json): { plan: Json; repeats: boolean } {
    const known = done.get(node);
    if (known) return known;
    const { kind } = nodeOf(node);
    const inputs = inputsOf(node).map(visit);
    const meetsRepeats = inputs.some(({ repeats }) => repeats);
    const renumbers = meetsRepeats && dealsBatches(node);
    const made = {
      plan: withInputs(
        node,
        inputs.map(({ plan, repeats }) => (renumbers && repeats ? renumbered(plan) : plan)),
      ),
      repeats: (kind === 'Join' && repeatsRows(node)) || (meetsRepeats && !renumbers && kind !== 'Sort'),
    };
    done.set(node, made);
    return made;
  }
  return visit(plan).plan;
}
