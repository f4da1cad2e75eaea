// The checksum of a zstd frame.
import { loadModule } from '../assembly.ts';
import binary from './checksum.as';

interface Exports {
  reset(): void;
  add(at: number, end: number): void;
  finish(at: number, end: number, length: number): number;
}

export interface Checksum {
  reset(): void;
  add(chunk: Buffer): void;
  value(): number;
}

const STRIPE = 32;
/** The input follows the lanes. */
const INPUT = 32;

export async function startChecksum(): Promise<Checksum> {
  const { exports, memory } = await loadModule<Exports>(binary, 2 ** 17);
  let [length, held] = [0, 0];
  return {
    reset() {
      exports.reset();
      length = held = 0;
    },
    add(chunk) {
      length += chunk.length;
      for (let at = 0; at < chunk.length;) {
        const copied = chunk.copy(memory, INPUT + held, at);
        const end = INPUT + held + copied;
        [at, held] = [at + copied, (held + copied) % STRIPE];
        exports.add(INPUT, end - held);
        memory.copyWithin(INPUT, end - held, end);
      }
    },
    value: () => exports.finish(INPUT, INPUT + held, length) >>> 0,
  };
}
