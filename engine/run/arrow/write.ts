// Writes the two kinds of column that are worked out from row ids, for Polars to read beside the stored ones.
import { writeFile } from 'node:fs/promises';
import type { Data } from 'apache-arrow';

/** Small enough to stream in little memory, and large enough that a file's layout is quickly read. */
export const STORED_BATCH_ROWS = 2 ** 16;

type Arrow = typeof import('apache-arrow');

async function write(
  path: string,
  field: string,
  rows: number,
  batch: (arrow: Arrow, first: number, length: number) => Data,
) {
  const arrow = await import('apache-arrow');
  const batches = Array.from({ length: Math.max(1, Math.ceil(rows / STORED_BATCH_ROWS)) }, (_, at) => {
    const first = at * STORED_BATCH_ROWS;
    return new arrow.RecordBatch({ [field]: batch(arrow, first, Math.min(STORED_BATCH_ROWS, rows - first)) });
  });
  const writer = arrow.RecordBatchFileWriter.writeAll(batches);
  const chunks: Uint8Array[] = [];
  for await (const chunk of writer) chunks.push(chunk);
  await writeFile(path, rows < 2 ** 24 ? Buffer.concat(chunks) : chunks, { mode: 0o600 });
}

export const writeIntegers = (path: string, field: string, values: Uint32Array): Promise<void> =>
  write(path, field, values.length, ({ makeData, Uint32 }, first, length) =>
    makeData({ type: new Uint32(), length, nullCount: 0, data: values.subarray(first, first + length) }),
  );

/** `bits` has one bit for each row, the lowest first. */
export const writeBooleans = (path: string, field: string, bits: Uint8Array, rows: number): Promise<void> =>
  write(path, field, rows, ({ makeData, Bool }, first, length) =>
    makeData({
      type: new Bool(),
      length,
      nullCount: 0,
      data: bits.subarray(first / 8, Math.ceil((first + length) / 8)),
    }),
  );
