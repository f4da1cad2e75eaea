import { alias, col } from './expr.ts';
import { fingerprint } from './fingerprint.ts';
import { withColumns, type Frame } from './frame.ts';
import type { Json } from './json.ts';
import { amended, membersOf } from './plan-tree.ts';

/**
 * Typed columns and the text that they are converted from, in one scan, with each of the `names` of the text under
 * `rename`. Undefined unless the one frame is plainly made from the other.
 */
export function withTexts(
  typed: Frame,
  text: Frame,
  names: string[],
  rename: (name: string) => string,
): Frame | undefined {
  const copies = names.map((name) => alias(col(name), rename(name)));
  function over(plan: Json): Json | undefined {
    if (fingerprint(plan) === fingerprint(text.plan)) return withColumns({ plan }, copies).plan;
    const { input } = membersOf(membersOf(plan).HStack);
    const below = input && over(input);
    return below && amended(plan, { input: below });
  }
  const plan = over(typed.plan);
  return plan ? { plan } : undefined;
}
