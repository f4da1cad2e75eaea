import { MOST_SAMPLE_BYTES, sampleTooLarge } from './limits.ts';
import { WHOLE_PART, type ScannedPart } from './part.ts';

export interface StringSink {
  /** The bytes are UTF-8, and are valid only during the call. Gives true to stop. */
  add(bytes: Buffer, start: number, end: number): boolean;
}

export type StringsPart = ScannedPart<StringSink>;

/** The strings of a head, by index. */
export class PickedStrings extends Map<number, Buffer> {
  private bytes = 0;

  keep(index: number, bytes: Buffer, start: number, end: number): void {
    if ((this.bytes += end - start) > MOST_SAMPLE_BYTES) throw sampleTooLarge();
    this.set(index, Buffer.from(bytes.subarray(start, end)));
  }
}

/** Reads the table only as far as the highest of these indexes, and keeps only their strings. */
export async function pickStrings(part: StringsPart | undefined, indexes: Set<number>): Promise<Map<number, Buffer>> {
  const wanted = Float64Array.from(indexes).sort();
  const picked = new PickedStrings();
  let [index, next] = [0, wanted[0]];
  if (!part || next === undefined) return picked;
  const add = (bytes: Buffer, start: number, end: number) => {
    if (index++ !== next) return false;
    picked.keep(next, bytes, start, end);
    return (next = wanted[picked.size]) === undefined;
  };
  // Small chunks are collected sooner, which keeps a long pass in little memory.
  await part.scan({ add });
  return picked;
}

/** Tells which indexes have an empty string, at one bit a string. */
export async function emptyStrings(part: StringsPart | undefined): Promise<(index: number) => boolean> {
  const SHORTEST = '<si/>'.length;
  const bits = new Uint8Array(Math.min(2 ** 28, Math.ceil((part?.size ?? 0) / SHORTEST / 8)));
  let index = 0;
  const add = (_bytes: Buffer, start: number, end: number) => {
    if (start === end) (bits[index >> 3] as number) |= 1 << (index & 7);
    index++;
    return false;
  };
  if (part) await part.scan({ add }, WHOLE_PART);
  return (at) => ((bits[at >> 3] ?? 0) & (1 << (at & 7))) !== 0;
}
