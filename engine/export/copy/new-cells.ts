// The lines of new cells, which arrive from Polars in chunks that may end anywhere.
import type { Builder } from './builder.ts';

export class NewCells {
  /** The complete lines that have not been used. */
  lines = 0;
  /** In the list of line ends, the entry before the next line. */
  next = 0;
  private text = 0;
  private ends = 0;
  private end = 0;

  /** `reload` loads the builder again, once it is safe to. */
  constructor(
    private readonly builder: Builder,
    private readonly chunks: AsyncIterator<Buffer>,
    private capacity: number,
    private readonly reload: () => Promise<void>,
  ) {
    this.reserve();
    this.end = this.text;
  }

  use(lines: number): void {
    this.lines -= lines;
    this.next += lines * 4;
  }

  /** Reads on until there is a line. False at the end. */
  async fill(): Promise<boolean> {
    const { builder } = this;
    for (let more = true; this.lines === 0 && more;) {
      this.moveRest(this.next === 0 ? this.text : builder.memory.readUInt32LE(this.next) + 1);
      // A line that spans many chunks is searched again only when it has doubled.
      const enough = (this.end - this.text) * 2;
      do more = await this.append();
      while (more && this.end - this.text < enough);
      this.lines = builder.exports.findLines(this.text, this.end, this.ends);
      this.next = this.ends;
    }
    return this.lines > 0;
  }

  private reserve(): void {
    this.text = this.builder.reserve(this.capacity);
    this.ends = this.builder.reserve(this.capacity * 4);
  }

  private moveRest(from: number): void {
    this.builder.memory.copyWithin(this.text, from, this.end);
    this.end += this.text - from;
  }

  private async append(): Promise<boolean> {
    const { done, value: chunk } = await this.chunks.next();
    if (done) return false;
    const [from, needed] = [this.text, this.end - this.text + chunk.length];
    if (needed > this.capacity) {
      this.capacity = needed * 2;
      this.reserve();
      await this.reload();
      this.moveRest(from);
    }
    this.end += chunk.copy(this.builder.memory, this.end);
    return true;
  }
}
