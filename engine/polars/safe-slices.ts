// Polars' optimiser gets three kinds of slice wrong. It drops the order of a sliced join where a later step, such as a
// count, ignores order. It applies a slice from the end of a union to each of its parts. For the first rows of a sort,
// it reserves memory for as many as were asked for. Filtering on a row number prevents all three.
import { binary, col, lit } from './expr.ts';
import { filter, select, withRowIndex, type Frame } from './frame.ts';
import type { Json } from './json.ts';
import { amended, hiddenName, inputsOf, isCopy, listOf, membersOf, nodeOf, withInputs } from './plan-tree.ts';
import { all, byName, selected, without } from './selector.ts';

const ROW = hiddenName('sliced row');
const MOST_RESERVED_ROWS = 2 ** 22;
const REARRANGING = ['Join', 'Union', 'GroupBy', 'Distinct', 'Sort'];

function guarded(node: Json, input: Frame): Json {
  const { offset, len } = membersOf(nodeOf(node).body);
  const numbered = withRowIndex(input, ROW);
  const rows =
    offset === 0 && Number(len) > MOST_RESERVED_ROWS
      ? filter(numbered, binary(col(ROW), 'Lt', lit(BigInt(Number(len)))))
      : filter(
          { plan: amended(node, { input: numbered.plan }) },
          binary(col(ROW), 'GtEq', lit(BigInt(Math.max(0, Number(offset))))),
        );
  return select(rows, [selected(without(all, byName([ROW])))]).plan;
}

/** The same plan, with each slice that Polars might get wrong in a form that it gets right. */
export function withSafeSlices(plan: Json): Json {
  const done = new Map<Json, { plan: Json; rearranges: boolean }>();
  /** The rows of a node at the `top` go out as they are, so their order counts. */
  function visit(node: Json, top: boolean): { plan: Json; rearranges: boolean } {
    const known = top ? undefined : done.get(node);
    if (known) return known;
    const { kind, body } = nodeOf(node);
    const members = membersOf(body);
    const staysTop = top && (kind === 'Sink' || (kind === 'Select' && listOf(members.expr).every(isCopy)));
    const inputs = inputsOf(node).map((input) => visit(input, staysTop));
    const rearranges = REARRANGING.includes(kind) || inputs.some((input) => input.rearranges);
    const rebuilt = withInputs(
      node,
      inputs.map(({ plan }) => plan),
    );
    const isSafe = members.len === 0 || (top && Number(members.len) <= MOST_RESERVED_ROWS);
    const made = {
      plan: kind === 'Slice' && rearranges && !isSafe ? guarded(node, inputs[0] as Frame) : rebuilt,
      rearranges,
    };
    if (!top) done.set(node, made);
    return made;
  }
  return visit(plan, true).plan;
}
