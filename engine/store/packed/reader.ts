import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../bytes.ts';

/** What an unpacker throws for a file whose end is missing. Any other error of its own means damage. */
export const CUT_OFF = new Error('The file is cut off.');

const BLOCK_BYTES = 2 ** 16;

/** Reads a packed file forwards, in pieces of any size. */
export class PackedReader {
  at = 0;
  #block: Buffer = Buffer.alloc(0);
  #blockAt = 0;

  constructor(readonly bytes: Bytes) {}

  /** Gives fewer bytes only at the end of the file. */
  async peek(length: number): Promise<Buffer> {
    const { at } = this;
    if (at + length > this.#blockAt + this.#block.length) {
      const held = this.#block.subarray(at - this.#blockAt);
      const more = await this.bytes.read(at + held.length, Math.max(length - held.length, BLOCK_BYTES));
      [this.#block, this.#blockAt] = [held.length > 0 ? Buffer.concat([held, more]) : more, at];
    }
    return this.#block.subarray(at - this.#blockAt, at - this.#blockAt + length);
  }

  async take(length: number): Promise<Buffer> {
    const piece = await this.peek(length);
    if (piece.length < length) throw CUT_OFF;
    this.at += length;
    return piece;
  }

  async *chunks(end = Infinity): AsyncGenerator<Buffer> {
    for (let chunk; (chunk = await this.peek(Math.min(BLOCK_BYTES, end - this.at))).length > 0;) {
      this.at += chunk.length;
      yield chunk;
    }
  }

  unsupported(what: string): ProblemError {
    return new ProblemError({ kind: 'unsupported-file', file: this.bytes.name, what, advice: 'unpack it first' });
  }
}
