// An Arrow IPC file of one column, written on another thread from buffers that are lent to it.
import {
  Bool,
  DateDay,
  Field,
  Float64,
  Int64,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  Timestamp,
  TimeUnit,
  Utf8View,
  type Data,
  type DataType,
} from 'apache-arrow';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { Pieces } from '../../../spool/part.ts';
import type { Conversion } from './conversion.ts';

export interface Batch {
  rows: number;
  values: Uint8Array;
  valid: Uint8Array;
  /** What string views point into. */
  texts: Uint8Array;
}

const UNITS = { ms: TimeUnit.MILLISECOND, us: TimeUnit.MICROSECOND, ns: TimeUnit.NANOSECOND };

function dataOf({ kind, unit = 'us', utc }: Conversion, { rows: length, values, valid, texts }: Batch): Data {
  const { buffer, byteOffset } = values;
  // Arrow is slow to count the nulls of a batch that has none.
  const hasNulls = Buffer.compare(valid.subarray(1), valid.subarray(0, -1)) !== 0 || valid[0] !== 0xff;
  const common = { length, nullBitmap: hasNulls ? valid : null };
  if (kind === 'text') return makeData({ ...common, type: new Utf8View(), views: values, variadicBuffers: [texts] });
  if (kind === 'boolean') return makeData({ ...common, type: new Bool(), data: values });
  if (kind === 'date')
    return makeData({ ...common, type: new DateDay(), data: new Int32Array(buffer, byteOffset, length) });
  if (kind === 'float')
    return makeData({ ...common, type: new Float64(), data: new Float64Array(buffer, byteOffset, length) });
  const data = new BigInt64Array(buffer, byteOffset, length);
  if (kind === 'integer') return makeData({ ...common, type: new Int64(), data });
  return makeData({ ...common, type: new Timestamp(UNITS[unit], utc ? 'UTC' : null), data });
}

export class ArrowFile {
  private file: FileHandle | undefined;
  private readonly output = new Pieces();
  private readonly writer = new RecordBatchFileWriter().reset(this.output);

  constructor(
    private readonly path: string,
    private readonly name: string,
    private readonly conversion: Conversion,
  ) {}

  /** The batch's buffers must stay as they are until this has ended, and no other call may be made meanwhile. */
  write(batch: Batch): Promise<void> {
    const column = dataOf(this.conversion, batch);
    const fields = [new Field<DataType>(this.name, column.type, true)];
    const data = makeData({ type: new Struct(fields), length: batch.rows, nullCount: 0, children: [column] });
    this.writer.write(new RecordBatch(new Schema(fields), data));
    return this.flush();
  }

  async finish(): Promise<void> {
    this.writer.finish();
    await this.flush();
    await this.file?.close();
  }

  async discard(): Promise<void> {
    await this.file?.close().catch(() => {});
    await rm(this.path, { force: true }).catch(() => {});
  }

  private async flush(): Promise<void> {
    const pieces = this.output.pieces.splice(0);
    this.file ??= await open(this.path, 'w', 0o600);
    const { bytesWritten } = await this.file.writev(pieces);
    if (bytesWritten < pieces.reduce((sum, { length }) => sum + length, 0)) throw new Error('The disk is full');
  }
}
