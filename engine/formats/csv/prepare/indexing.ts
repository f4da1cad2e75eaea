// The one pass over a regular CSV: it counts the rows, marks where they start, and proves the types.
import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { fileError, readInto } from '../../../store/bytes.ts';
import type { TextTable } from '../read/table.ts';
import type { Extent } from './extent.ts';
import { scannerFor, seePicks } from './picks.ts';
import type { Marks } from './rows.ts';
import type { Scanner, Stretch } from './scanner.ts';

export interface Strides {
  /** Read at a time. A longer row sends the file to the spool. */
  window: number;
  /** Between marks: what a page reads beyond its own rows. */
  mark: number;
}

const STRIDES: Strides = { window: 2 ** 20, mark: 2 ** 16 };
const LF = 10;

class Indexer {
  readonly marks: Marks;

  private line: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly table: TextTable,
    extent: Extent,
    private readonly stride: number,
  ) {
    this.marks = { rows: [0], offsets: [extent.start], rectangular: true };
    this.line = extent.skipLines + 1;
  }

  /** Takes the complete rows in this stretch of memory, and gives their end, or nothing if they are irregular. */
  take(start: number, end: number): number | undefined {
    for (let at = start; ;) {
      const next = this.next(at, end);
      if (!next || next.end === at) return next?.end;
      const { rows, offsets } = this.marks;
      rows.push((rows.at(-1) ?? 0) + next.rows);
      offsets.push((offsets.at(-1) ?? 0) + next.end - at);
      this.line += next.lines;
      at = next.end;
    }
  }

  /** A stride's worth of rows, or one longer row. */
  private next(start: number, end: number): Stretch | undefined {
    const { scanner } = this;
    const strideEnd = Math.min(end, start + this.stride);
    const isText = (to: number): boolean => isUtf8(scanner.memory.subarray(start, to));
    const plain = scanner.pass(start, strideEnd);
    if (plain.end > start) return isText(plain.end) ? plain : undefined;
    let done = scanner.scan(start, strideEnd);
    if (done === start) done = scanner.scan(start, end);
    if (done < 0 || !isText(done) || !seePicks(scanner, this.table, this.line)) return undefined;
    if (scanner.found('ragged') > 0) this.marks.rectangular = false;
    return { end: done, rows: scanner.found('rows'), lines: scanner.found('lines') };
  }
}

interface File {
  path: string;
  name: string;
}

/** Gives nothing if the file is not regular. `step` is called after each window. */
export async function indexFile(
  { path, name }: File,
  table: TextTable,
  extent: Extent,
  step: (fraction: number, sofar: Marks) => void,
  strides = STRIDES,
): Promise<Marks | undefined> {
  const window = Math.min(strides.window, extent.end - extent.start + 1);
  const fail = (error: unknown): Promise<never> => Promise.reject(fileError(error, name));
  const scanner = await scannerFor(table, extent.separator, window);
  const indexer = new Indexer(scanner, table, extent, strides.mark);
  const { memory } = scanner;
  const handle = await open(path).catch(fail);
  const lengthAt = (position: number) => Math.max(0, Math.min(window, extent.end - position));
  const read = (into: number, position: number) =>
    readInto(handle, memory.subarray(into, into + lengthAt(position)), position, name);

  let [here, there] = scanner.windows;
  let reading = read(here, extent.start);
  try {
    let carried = 0;
    for (let position = extent.start; position < extent.end; position += window) {
      await reading;
      // The next window is read on another thread meanwhile.
      reading = read(there, position + window);
      let end = here + lengthAt(position);
      if (position + window >= extent.end) memory[end++] = LF;
      const done = indexer.take(here - carried, end);
      if (done === undefined || (carried = end - done) > window) return undefined;
      memory.copyWithin(there - carried, done, end);
      [here, there] = [there, here];
      step(position / extent.end, indexer.marks);
    }
    return carried === 0 ? indexer.marks : undefined;
  } finally {
    await reading.catch(() => {});
    await handle.close();
  }
}
