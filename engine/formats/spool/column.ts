import { copyBytes, SHORT } from './copy.ts';

const ROOMY = 2 ** 14;

function grown<T extends Uint8Array | Int32Array>(from: T, to: T): T {
  to.set(from);
  return to;
}

/** One column of a batch, in Arrow's layout for text. A row that is given no cell is null. */
export class SpoolColumn {
  data = Buffer.allocUnsafe(256);
  offsets = new Int32Array(65);
  valid = new Uint8Array(8);
  private size = 0;
  private cells = 0;
  /** The rows whose end is in `offsets`. */
  private rows = 0;

  putBytes(row: number, bytes: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    copyBytes(bytes, start, end, this.data, this.size);
    this.endCell(row, end - start);
  }

  /** Gives the number of bytes. */
  putText(row: number, text: string): number {
    this.reserve(text.length * 3);
    const { data, size } = this;
    let length = 0;
    if (text.length <= SHORT) {
      for (let code; (code = text.charCodeAt(length)) < 0x80;) data[size + length++] = code;
    }
    if (length < text.length) length = data.write(text, size);
    this.endCell(row, length);
    return length;
  }

  /** Fills up with nulls, leaving room for one more row. */
  padTo(rows: number): void {
    if (rows + 1 >= this.offsets.length) {
      const room = (rows + 1) * 2;
      this.offsets = grown(this.offsets, new Int32Array(room + 1));
      this.valid = grown(this.valid, new Uint8Array((room >> 3) + 1));
    }
    while (this.rows < rows) this.offsets[++this.rows] = this.size;
  }

  /** The cells among the first `rows`. One more may belong to a row that has not ended. */
  cellsIn(rows: number): number {
    return this.rows > rows ? this.cells - 1 : this.cells;
  }

  /** Drops the first `rows`, and keeps the cell of a row that has not ended. */
  drop(rows: number): void {
    const { data, size } = this;
    const pending = this.rows > rows ? this.offsets[rows] : undefined;
    this.size = this.cells = this.rows = 0;
    this.valid.fill(0);
    // The room for one huge cell is not kept for ever.
    if (data.length > ROOMY && data.length > size * 4) this.data = Buffer.allocUnsafe(size);
    if (pending !== undefined) this.putBytes(0, Buffer.from(data.subarray(pending, size)), 0, size - pending);
  }

  private reserve(length: number): void {
    if (this.size + length > this.data.length) {
      this.data = grown(this.data, Buffer.allocUnsafe(Math.ceil((this.size + length) * 1.5)));
    }
  }

  private endCell(row: number, length: number): void {
    this.padTo(row);
    this.offsets[++this.rows] = this.size += length;
    (this.valid[row >> 3] as number) |= 1 << (row & 7);
    this.cells++;
  }
}
