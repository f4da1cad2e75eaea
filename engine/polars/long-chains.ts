// Polars' planning time grows with the square of an expression's depth, so a long chain of operators is computed in
// stretches.
import { alias, col, type Expr } from './expr.ts';
import { withColumns, type Frame } from './frame.ts';
import type { Json } from './json.ts';
import { amended, hasSelectors, hiddenName, membersOf, nodeOf } from './plan-tree.ts';
import { canBeColumn } from './type-of.ts';

const STRETCH = 32;
/** The member through which a chain such as `a + b + c` goes on. */
const LINKS: Record<string, string> = { BinaryExpr: 'left', Cast: 'expr' };

/**
 * Moves the start of a long chain into columns of the frame, and gives that frame and the rest of the chain. The
 * operators keep their order.
 */
export function inStretches(frame: Frame, whole: Expr, name: string): [Frame, Expr] {
  const links: [node: Json, member: string][] = [];
  let { expr } = whole;
  for (let member; (member = LINKS[nodeOf(expr).kind]); expr = membersOf(nodeOf(expr).body)[member] ?? null)
    links.push([expr, member]);
  if (links.length <= 2 * STRETCH || hasSelectors(whole.expr)) return [frame, whole];
  const soFar = hiddenName(`start of ${name}`);
  for (const [at, [node, member]] of links.reverse().entries()) {
    if (at > 0 && at % STRETCH === 0 && canBeColumn(expr))
      [frame, { expr }] = [withColumns(frame, [alias({ expr }, soFar)]), col(soFar)];
    expr = amended(node, { [member]: expr });
  }
  return [frame, { expr }];
}
