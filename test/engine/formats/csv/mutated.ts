import { refusedAs } from '../../../mutations.ts';
import { read } from './reading.ts';

/** Reads a file after these edits of its bytes. It may be refused, but only with a problem that names the cause. */
export async function readMutated(seed: Buffer, changes: [place: number, cut: number, added: Uint8Array][]) {
  const mutated = changes.reduce((bytes, [place, cut, added]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
  }, seed);
  await read(mutated).catch(
    refusedAs('binary-file', 'empty-file', 'nothing-left', 'damaged-packing', 'damaged-zip', 'cut-off-zip'),
  );
}
