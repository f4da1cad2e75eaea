import {
  AsyncByteQueue,
  Field,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  Utf8,
} from 'apache-arrow';
import { closeSync, openSync, writevSync } from 'node:fs';
import { cacheError } from '../../store/cache-folder.ts';
import type { SpoolColumn } from './column.ts';

export type Placed = readonly [position: number, SpoolColumn];

/** Takes the writer's output as it comes, where Arrow's own queue would keep or copy it. */
class Pieces extends AsyncByteQueue {
  readonly pieces: Uint8Array[] = [];

  override write(piece: Uint8Array): void {
    this.pieces.push(piece);
  }
}

function writeAll(file: number, pieces: Uint8Array[]): number {
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  let written = writevSync(file, pieces);
  // A disk that is nearly full takes a part, and only the next write says why.
  while (written < size) written += writevSync(file, [Buffer.concat(pieces).subarray(written)]);
  return size;
}

/** One Arrow IPC file of a spool. Its fields are named by their columns' positions. */
export class SpoolPart {
  bytes = 0;
  private file: number | undefined;
  private readonly schema: Schema;
  private readonly output = new Pieces();
  private readonly writer = new RecordBatchFileWriter();

  constructor(
    readonly path: string,
    readonly columns: Placed[],
  ) {
    this.schema = new Schema(columns.map(([position]) => new Field(String(position), new Utf8(), true)));
    this.writer.reset(this.output, this.schema);
  }

  /** Writes the columns' first rows, which they then forget. */
  writeBatch(length: number): void {
    const children = this.columns.map(([, column]) => {
      column.padTo(length);
      const { data, offsets, valid } = column;
      const buffers = { data, valueOffsets: offsets, nullBitmap: valid.subarray(0, (length + 7) >> 3) };
      return makeData({ type: new Utf8(), length, nullCount: length - column.cellsIn(length), ...buffers });
    });
    const type = new Struct(this.schema.fields);
    this.writer.write(new RecordBatch(this.schema, makeData({ type, length, nullCount: 0, children })));
    this.flush();
    for (const [, column] of this.columns) column.drop(length);
  }

  finish(): void {
    this.writer.finish();
    this.flush();
    this.close();
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private flush(): void {
    try {
      this.file ??= openSync(this.path, 'w', 0o600);
      this.bytes += writeAll(this.file, this.output.pieces.splice(0));
    } catch (error) {
      this.close();
      throw cacheError(error);
    }
  }
}
