// Writes the two kinds of column that are worked out from row ids, for Polars to read beside the stored ones.
import { writeFile } from 'node:fs/promises';
import { ColumnFile, type ColumnType } from '../../formats/arrow/column-file.ts';

/** Small enough to stream in little memory, and large enough that a file's layout is quickly read. */
export const STORED_BATCH_ROWS = 2 ** 16;

/** `bits` is the width of a value. */
function write(path: string, field: string, type: ColumnType, bytes: Uint8Array, rows: number, bits: number) {
  const file = new ColumnFile(field, type);
  const pieces = file.start();
  for (let first = 0; first < Math.max(1, rows); first += STORED_BATCH_ROWS) {
    const after = Math.min(rows, first + STORED_BATCH_ROWS);
    const values = bytes.subarray((first * bits) / 8, Math.ceil((after * bits) / 8));
    pieces.push(...file.batch({ rows: after - first, values }));
  }
  pieces.push(...file.end());
  return writeFile(path, bytes.length < 2 ** 24 ? Buffer.concat(pieces) : pieces, { mode: 0o600 });
}

export function writeIntegers(path: string, field: string, values: Uint32Array): Promise<void> {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return write(path, field, { kind: 'row id' }, bytes, values.length, 32);
}

/** `bits` has one bit for each row, the lowest first. */
export const writeBooleans = (path: string, field: string, bits: Uint8Array, rows: number): Promise<void> =>
  write(path, field, { kind: 'boolean' }, bits, rows, 1);
