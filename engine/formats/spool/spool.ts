import { join } from 'node:path';
import { SpoolColumn } from './column.ts';
import type { Spool } from './frame.ts';
import { SpoolPart, type Placed } from './part.ts';

export { spoolFrame, type Spool } from './frame.ts';

export interface SpoolSizes {
  /** Polars reads whole batches, so small ones make a page cheap. */
  batchBytes: number;
  /** Only finished parts can be read, so the first is small and each next one is twice as large. */
  firstPartBytes: number;
  partBytes: number;
}

const SIZES: SpoolSizes = { batchBytes: 2 ** 20, firstPartBytes: 2 ** 20, partBytes: 2 ** 25 };
const OFFSET_BYTES = 4;
/** Each column of a batch has a fixed cost, which a very wide table must spread over enough rows. */
const LEAST_COLUMN_BYTES = 1024;
const EMPTY_COLUMNS = 256;

/**
 * Writes rows of text into a folder. Give each cell of a row once, in any order, and then end the row. A cell that is
 * not given is null, and a column may first appear in any row. Call `close` in a `finally`.
 */
export class SpoolWriter {
  /** The rows ended so far. */
  rows = 0;
  private readonly columns: (SpoolColumn | undefined)[] = [];
  /** The columns that the next batch holds. */
  private live: Placed[] = [];
  private readonly filled = new Set<number>();
  private batchRows = 0;
  private batchBytes = 0;
  private part: SpoolPart | undefined;
  private done: Spool;

  constructor(
    folder: string,
    private readonly sizes = SIZES,
  ) {
    this.done = { folder, schema: '', parts: [], rows: 0, width: 0, filled: [] };
    // Arrow keeps no rows without a column.
    this.addColumn(0);
  }

  /** The bytes must be valid UTF-8. They are copied. */
  putBytes(position: number, bytes: Uint8Array, start: number, end: number): void {
    (this.columns[position] ?? this.addColumn(position)).putBytes(this.batchRows, bytes, start, end);
    this.batchBytes += end - start;
  }

  putText(position: number, text: string): void {
    const length = (this.columns[position] ?? this.addColumn(position)).putText(this.batchRows, text);
    this.batchBytes += length;
  }

  endRow(): void {
    this.rows++;
    this.batchRows++;
    this.batchBytes += this.live.length * OFFSET_BYTES;
    if (this.isBatchFull()) this.writeBatch();
  }

  /** The rows that can be read already. They stay readable, and there may be none yet. */
  written(): Spool | undefined {
    return this.done.parts.length > 0 ? this.done : undefined;
  }

  finish(): Spool {
    if (this.batchRows > 0 || this.rows === 0) this.writeBatch();
    this.endPart();
    return this.done;
  }

  close(): void {
    this.part?.close();
  }

  private isBatchFull(): boolean {
    return this.batchBytes >= Math.max(this.sizes.batchBytes, this.live.length * LEAST_COLUMN_BYTES);
  }

  private addColumn(position: number): SpoolColumn {
    // A new column is null in all earlier rows of the batch, which adds up when thousands appear in one row.
    this.batchBytes += this.batchRows * OFFSET_BYTES;
    if (this.batchRows > 0 && this.isBatchFull()) this.writeBatch();
    const column = new SpoolColumn();
    while (this.columns.length <= position) this.columns.push(undefined);
    this.live.push([position, (this.columns[position] = column)]);
    this.filled.add(position);
    return column;
  }

  /** Nulls take room too, so columns with no cell in this batch are left out of the next part. */
  private dropEmptyColumns(): void {
    const filled = this.live.filter(([position, column]) => position === 0 || column.cellsIn(Infinity) > 0);
    if (this.live.length < filled.length * 2 + EMPTY_COLUMNS) return;
    this.columns.fill(undefined);
    for (const [position, column] of filled) this.columns[position] = column;
    this.live = filled;
    this.endPart();
  }

  private writeBatch(): void {
    const { folder, parts } = this.done;
    this.dropEmptyColumns();
    if (this.part?.columns.length !== this.live.length) this.endPart();
    this.part ??= new SpoolPart(
      join(folder, this.partName()),
      this.live.toSorted(([a], [b]) => a - b),
    );
    this.part.writeBatch(this.batchRows);
    this.batchRows = this.batchBytes = 0;
    if (this.part.bytes >= Math.min(this.sizes.partBytes, this.sizes.firstPartBytes * 2 ** parts.length))
      this.endPart();
  }

  private partName(): string {
    return `part-${this.done.parts.length}.arrow`;
  }

  private endPart(): void {
    if (!this.part) return;
    this.part.finish();
    this.part = undefined;
    const { folder } = this.done;
    const filled = [...this.filled].sort((a, b) => a - b);
    const schema = `columns-${filled.length}.arrow`;
    if (schema !== this.done.schema) {
      const empty = new SpoolColumn();
      new SpoolPart(
        join(folder, schema),
        filled.map((position) => [position, empty]),
      ).finish();
    }
    const parts = [...this.done.parts, this.partName()];
    this.done = { folder, schema, parts, rows: this.rows - this.batchRows, width: this.columns.length, filled };
  }
}
