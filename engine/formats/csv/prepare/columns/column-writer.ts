// One column on its way from the scanner's cells to its file. One batch is filled while the last is being written.
import { isMarker } from '../../../types/guess.ts';
import { unpadded } from '../../../types/reading.ts';
import type { Cells } from '../scanner.ts';
import { ArrowFile } from './arrow-file.ts';
import { KINDS, LONGEST_FORMAT, longNumber, type Conversion } from './conversion.ts';
import type { ColumnPlan } from './plans.ts';

export interface Converter {
  memory: Buffer;
  /** The address at which `convert` lists the odd cells: those that it cannot read. */
  oddCells: number;
  convert(
    kind: number,
    cell: number,
    stride: number,
    row: number,
    after: number,
    values: number,
    valid: number,
    spelling: number,
    perSecond: number,
  ): number;
  convertText(
    cell: number,
    stride: number,
    row: number,
    after: number,
    views: number,
    valid: number,
    texts: number,
    used: number,
  ): number;
}

const VALUE_BITS = { integer: 64, float: 64, date: 32, datetime: 64, boolean: 1, text: 128 };
const PER_SECOND = { ms: 1e3, us: 1e6, ns: 1e9 };
/** A text column is given up where its cells in one stretch of rows are longer than this. */
const LONGEST_STRETCH = 2 ** 18;
const TEXT_BYTES_A_ROW = 32;
const MOST_NULL_SPELLINGS = 100;
const SLACK = 64;

const aligned = (bytes: number): number => Math.ceil(bytes / SLACK + 1) * SLACK;

function sizesOf({ kind }: Conversion, batchRows: number) {
  const values = aligned((batchRows * VALUE_BITS[kind]) / 8);
  const valid = aligned(batchRows / 8);
  const texts = kind === 'text' ? LONGEST_STRETCH + batchRows * TEXT_BYTES_A_ROW : 0;
  return { values, valid, texts, batch: values + valid + aligned(texts) };
}

export class ColumnWriter {
  /** The spellings that were stored as null. The column is kept only if its final reading agrees. */
  readonly nulls = new Set<string>();
  /** The column has been given up, for lack of room or because a cell is spelt in a way that only Polars reads. */
  stopped = false;
  private readonly file: ArrowFile;
  private readonly sizes: ReturnType<typeof sizesOf>;
  private readonly spelling: number;
  private batches: [filled: number, written: number];
  private rows = 0;
  private used = 0;
  private flushedBytes = 0;
  private writing = Promise.resolve();

  static bytesFor = (conversion: Conversion, batchRows: number): number =>
    LONGEST_FORMAT + 1 + sizesOf(conversion, batchRows).batch * 2;

  /** The writer owns `bytesFor` bytes of memory from `at` on, which must be zero. */
  constructor(
    readonly plan: ColumnPlan,
    readonly path: string,
    private readonly converter: Converter,
    at: number,
    private readonly batchRows: number,
  ) {
    const { format, mark = '.' } = plan.conversion;
    this.file = new ArrowFile(path, plan.name, plan.conversion);
    this.sizes = sizesOf(plan.conversion, batchRows);
    converter.memory.write(format ?? '', at);
    this.spelling = format ? at : mark.charCodeAt(0);
    const first = at + LONGEST_FORMAT + 1;
    this.batches = [first, first + this.sizes.batch];
    this.startBatch();
  }

  /** The size of its file with the rows so far. */
  get bytes(): number {
    return this.stopped ? 0 : this.flushedBytes + this.valueBytes + this.used;
  }

  private get valueBytes(): number {
    return Math.ceil((this.rows * VALUE_BITS[this.plan.conversion.kind]) / 8);
  }

  /** An upper bound on this column's bytes in some rows. They are added up only if the rows together are too long. */
  private mostBytesIn({ at, stride, rows, bytes }: Cells): number {
    if (bytes <= LONGEST_STRETCH) return bytes;
    const { memory } = this.converter;
    let sum = 0;
    for (let row = 0, cell = at + this.plan.position * 4; row < rows; row++, cell += stride)
      sum += memory.readUInt32LE(cell + 4) - memory.readUInt32LE(cell);
    return sum;
  }

  async add(cells: Cells): Promise<void> {
    const { at, stride, rows } = cells;
    const isText = this.plan.conversion.kind === 'text';
    const bytes = isText ? this.mostBytesIn(cells) : 0;
    if (isText && bytes > LONGEST_STRETCH) this.stopped = true;
    for (let done = 0; done < rows && !this.stopped;) {
      if (this.rows === this.batchRows || (isText && this.used + bytes > this.sizes.texts)) await this.flush();
      const count = Math.min(rows - done, this.batchRows - this.rows);
      this.convert(at + this.plan.position * 4 + done * stride, stride, count);
      done += count;
    }
  }

  /** Completes the file, or removes it if the column has stopped. */
  async end(): Promise<void> {
    if (!this.stopped) await this.flush();
    await this.writing;
    if (!this.stopped) await this.file.finish().catch(() => (this.stopped = true));
    if (this.stopped) await this.file.discard();
  }

  private startBatch(): void {
    const valid = this.batches[0] + this.sizes.values;
    this.converter.memory.fill(0xff, valid, valid + this.sizes.valid);
    this.rows = this.used = 0;
  }

  private async flush(): Promise<void> {
    await this.writing;
    const [values] = this.batches;
    const valid = values + this.sizes.values;
    const part = (at: number, bytes: number) => new Uint8Array(this.converter.memory.buffer, at, bytes);
    const batch = {
      rows: this.rows,
      values: part(values, this.valueBytes),
      valid: part(valid, Math.ceil(this.rows / 8)),
      texts: this.sizes.texts > 0 ? part(valid + this.sizes.valid, this.used) : undefined,
    };
    this.writing = this.file.write(batch).catch(() => void (this.stopped = true));
    this.flushedBytes += this.valueBytes + this.used;
    this.batches.reverse();
    this.startBatch();
  }

  private convert(cell: number, stride: number, count: number): void {
    const { converter, rows: row } = this;
    const { kind, unit = 'us' } = this.plan.conversion;
    const [values] = this.batches;
    const valid = values + this.sizes.values;
    const after = (this.rows += count);
    if (kind === 'text') {
      this.used = converter.convertText(cell, stride, row, after, values, valid, valid + this.sizes.valid, this.used);
      return;
    }
    const code = KINDS.indexOf(kind);
    const odd = converter.convert(code, cell, stride, row, after, values, valid, this.spelling, PER_SECOND[unit]);
    const listed = new Uint32Array(converter.memory.buffer, converter.oddCells, odd * 3);
    for (let at = 0; at < listed.length && !this.stopped; at += 3) {
      this.putOdd(listed[at] as number, converter.memory.toString('utf8', listed[at + 1], listed[at + 2]));
    }
  }

  private putOdd(row: number, cell: string): void {
    const { memory } = this.converter;
    const [values] = this.batches;
    const number = longNumber(cell, this.plan.conversion);
    if (typeof number === 'number') memory.writeDoubleLE(number, values + row * 8);
    else if (number !== undefined) memory.writeBigInt64LE(BigInt.asIntN(64, number), values + row * 8);
    else if (this.nulls.has(cell) || (this.nulls.size < MOST_NULL_SPELLINGS && this.mayBeNull(cell))) {
      this.nulls.add(cell);
      (memory[values + this.sizes.values + (row >> 3)] as number) &= ~(1 << (row & 7));
    } else this.stopped = true;
  }

  private mayBeNull(cell: string): boolean {
    return this.plan.reading.nulls.includes(cell) || isMarker(unpadded(cell));
  }
}
