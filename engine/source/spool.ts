import { join } from 'node:path';
import { SpoolColumn } from './spool-column.ts';
import type { Spool } from './spool-frame.ts';
import { SpoolPart } from './spool-part.ts';

export { spoolFrame, type Spool } from './spool-frame.ts';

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

/**
 * Writes rows of text into a folder. Give each cell of a row once, in any order, and then end the row. A cell that is
 * not given is null, and a column may first appear in any row. Call `close` in a `finally`.
 */
export class SpoolWriter {
  /** The rows ended so far. */
  rows = 0;
  private readonly columns: (SpoolColumn | undefined)[] = [];
  private columnCount = 0;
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
    this.columnAt(0);
  }

  /** The bytes must be valid UTF-8. They are copied. */
  putBytes(position: number, bytes: Uint8Array, start: number, end: number): void {
    (this.columns[position] ?? this.columnAt(position)).putBytes(this.batchRows, bytes, start, end);
    this.batchBytes += end - start;
  }

  putText(position: number, text: string): void {
    this.batchBytes += (this.columns[position] ?? this.columnAt(position)).putText(this.batchRows, text);
  }

  endRow(): void {
    this.rows++;
    this.batchRows++;
    this.batchBytes += this.columnCount * OFFSET_BYTES;
    if (this.batchBytes < Math.max(this.sizes.batchBytes, this.columnCount * LEAST_COLUMN_BYTES)) return;
    const { firstPartBytes, partBytes } = this.sizes;
    if (this.writeBatch().bytes >= Math.min(partBytes, firstPartBytes * 2 ** this.done.parts.length)) this.endPart();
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

  private columnAt(position: number): SpoolColumn {
    while (this.columns.length <= position) this.columns.push(undefined);
    this.columnCount++;
    return (this.columns[position] = new SpoolColumn());
  }

  private writeBatch(): SpoolPart {
    if (this.part?.columns.length !== this.columnCount) this.endPart();
    this.part ??= new SpoolPart(
      join(this.done.folder, this.partName()),
      this.columns.flatMap((column, position) => (column ? [[position, column] as const] : [])),
    );
    this.part.writeBatch(this.batchRows);
    this.batchRows = this.batchBytes = 0;
    return this.part;
  }

  private partName(): string {
    return `part-${this.done.parts.length}.arrow`;
  }

  private endPart(): void {
    if (!this.part) return;
    const { columns } = this.part;
    this.part.finish();
    this.part = undefined;
    const { folder } = this.done;
    const schema = `columns-${columns.length}.arrow`;
    if (schema !== this.done.schema) new SpoolPart(join(folder, schema), columns).finish();
    const filled = columns.map(([position]) => position);
    const parts = [...this.done.parts, this.partName()];
    this.done = { folder, schema, parts, rows: this.rows - this.batchRows, width: (filled.at(-1) ?? 0) + 1, filled };
  }
}
