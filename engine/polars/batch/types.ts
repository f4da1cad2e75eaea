// A function that declares no type is asked for it once, and the plan then states it.
import type { DType } from '../../model/dtype.ts';
import type { Frame } from '../frame.ts';
import type { Json } from '../json.ts';
import { mapInputs } from '../plan-tree.ts';
import { withoutBatches, schemaOf } from '../run.ts';
import { batchCallsIn, batchNode, type BatchCall } from '../markers/marker.ts';
import { rewriteNode } from '../markers/node.ts';
import { inputsOf } from '../markers/stand-ins.ts';

/** `inputs` has a column for each input of the call. */
export type InferType = (call: BatchCall, inputs: Frame) => Promise<DType>;

/** The same frame, in which every batch expression has a type. Its columns can then be found with no function at hand. */
export async function withTypes(frame: Frame, infer: InferType): Promise<Frame> {
  if (batchCallsIn(frame).every(({ dtype }) => dtype)) return frame;
  const node = await mapInputs(frame.plan, async (plan: Json) => (await withTypes({ plan }, infer)).plan);
  const plan = await rewriteNode(
    node,
    async (site, table) => {
      const dtype = site.call.dtype ?? (await infer(site.call, await withoutBatches(inputsOf(site, table.frame))));
      return batchNode({ ...site.call, dtype }, site.inputs);
    },
    schemaOf,
  );
  return { plan };
}
