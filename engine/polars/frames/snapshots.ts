// A DataFrame over a big file stays a plan, which must keep its values when the script overwrites that file. So its
// node carries a number, which Polars ignores, and by which the node can later be replaced with a saved copy.
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { amended, membersOf, nodeOf, replaceFrames } from '../plan-tree.ts';

const snapshotOf = (plan: Json) => membersOf(nodeOf(plan).body).snapshot;

export const isSnapshot = ({ plan }: Frame): boolean => snapshotOf(plan) !== undefined;

export const asSnapshot = ({ plan }: Frame, snapshot: number): Frame => ({ plan: amended(plan, { snapshot }) });

/** The same frame over the copies of those snapshots that have one. */
export async function overCopies(frame: Frame, copies: ReadonlyMap<Json | undefined, Frame>): Promise<Frame> {
  return copies.size === 0 ? frame : replaceFrames(frame, async ({ plan }) => copies.get(snapshotOf(plan)));
}
