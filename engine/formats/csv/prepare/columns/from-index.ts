// Writes columns of a file that has been indexed, in half the time that Polars takes to parse them.
import { open } from 'node:fs/promises';
import { fileError, readInto } from '../../../../store/bytes.ts';
import { markRanges, type RowIndex } from '../../../row-index.ts';
import { scannedSeparator } from '../extent.ts';
import { assertUnchanged } from '../rows.ts';
import { loadScanner } from '../scanner.ts';
import { ColumnSink, type WrittenColumn } from './column-sink.ts';
import type { ColumnPlan } from './plans.ts';

const WINDOW_BYTES = 2 ** 22;
const LF = 10;

async function showCells({ path, name, dialect, readings, marks }: RowIndex, sink: ColumnSink, signal: AbortSignal) {
  // Each window is a list of marks' offsets, and ends where the next starts.
  const windows = Array.from(markRanges(marks, WINDOW_BYTES), ([first, last]) => marks.offsets.slice(first, last + 1));
  const bytesIn = (offsets: number[]) => (offsets.at(-1) ?? 0) - (offsets[0] ?? 0);
  const widest = windows.reduce((most, offsets) => Math.max(most, bytesIn(offsets)), 1);
  const separator = scannedSeparator(dialect) as string;
  const scanner = await loadScanner({ ...dialect, separator }, readings.length, widest, sink.bytes);
  await sink.open(scanner, dialect.quote);

  const file = await open(path).catch((error: unknown) => Promise.reject(fileError(error, name)));
  async function read(offsets: number[] | undefined, into: number): Promise<void> {
    if (!offsets) return;
    // The index counts one byte for the end of the last row, whatever the file has there.
    const last = into + bytesIn(offsets) - 1;
    await readInto(file, scanner.memory.subarray(into, last), offsets[0] as number, name);
    scanner.memory[last] = LF;
  }

  let [here, there] = scanner.windows;
  let reading = read(windows[0], here);
  try {
    for (const [at, offsets] of windows.entries()) {
      await reading;
      signal.throwIfAborted();
      (reading = read(windows[at + 1], there)).catch(() => {});
      let start = here;
      for (const offset of offsets.slice(1)) {
        const end = here + offset - (offsets[0] as number);
        const isPlain = scanner.pass(start, end).end === end;
        for (const cells of isPlain ? [scanner.passedCells(end - start)] : scanner.cellsIn(start, end))
          await sink.add(cells);
        start = end;
      }
      [here, there] = [there, here];
    }
  } finally {
    await reading.catch(() => {});
    await file.close();
  }
}

/** Gives those of the columns that it could write into the folder. */
export async function writeColumns(
  index: RowIndex,
  plans: ColumnPlan[],
  folder: string,
  signal: AbortSignal,
): Promise<WrittenColumn[]> {
  const sink = new ColumnSink(plans, folder, Infinity);
  try {
    // A change also explains any other failure.
    await showCells(index, sink, signal).finally(() => assertUnchanged(index));
  } catch (error) {
    await sink.end();
    throw error;
  }
  return sink.end(index.readings);
}
