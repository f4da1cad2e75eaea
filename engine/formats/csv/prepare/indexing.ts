// The one pass over a regular CSV: it counts the rows, marks where they start, proves the types, and shows the cells
// to whatever stores columns.
import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { fileError, readInto } from '../../../store/bytes.ts';
import type { TextTable } from '../read/table.ts';
import type { Extent } from './extent.ts';
import { mayHoldHeader, scannerFor, seePicks } from './picks.ts';
import type { Marks } from '../../row-index.ts';
import type { Cells, Scanner, Stretch } from './scanner.ts';

export interface Strides {
  /** Read at a time. A longer row sends the file to the spool. */
  window: number;
  /** Between marks: what a page reads beyond its own rows. */
  mark: number;
}

/** Is shown every row's cells, in order, once their types have been checked. */
export interface CellSink {
  /** What it needs of the scanner's memory. */
  bytes: number;
  open(scanner: Scanner, quote: string | null): Promise<void>;
  add(cells: Cells): Promise<void>;
  /** Called after each window, with the share of the rows' bytes that it has been shown. */
  limit(fraction: number): void;
}

const STRIDES: Strides = { window: 2 ** 20, mark: 2 ** 16 };
/** Each window has a cost in JavaScript, but a pass that only counts should stay small. */
const STORING_WINDOW = 2 ** 22;
const LF = 10;

class Indexer {
  readonly marks: Marks;

  private line: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly table: TextTable,
    extent: Extent,
    private readonly stride: number,
    private readonly sink?: CellSink,
  ) {
    this.marks = { rows: [0], offsets: [extent.start], rectangular: true };
    this.line = extent.skipLines + 1;
  }

  /** Takes the complete rows in this stretch of memory, and gives their end, or nothing if they are irregular. */
  async take(start: number, end: number): Promise<number | undefined> {
    for (let at = start; ;) {
      const next = this.next(at, end);
      if (!next || next.end === at) return next?.end;
      if (this.sink) {
        const listed = next.plain ? [this.scanner.passedCells(next.end - at)] : this.scanner.cellsIn(at, next.end);
        for (const cells of listed) await this.sink.add(cells);
      }
      const { rows, offsets } = this.marks;
      rows.push((rows.at(-1) ?? 0) + next.rows);
      offsets.push((offsets.at(-1) ?? 0) + next.end - at);
      this.line += next.lines;
      at = next.end;
    }
  }

  private seePicks(): boolean {
    const { scanner, table, line } = this;
    return !mayHoldHeader(scanner, table, line) && seePicks(scanner, table, line);
  }

  /** A stride's worth of rows, or one longer row. */
  private next(start: number, end: number): (Stretch & { plain?: true }) | undefined {
    const { scanner } = this;
    const strideEnd = Math.min(end, start + this.stride);
    const isText = (to: number): boolean => isUtf8(scanner.memory.subarray(start, to));
    const plain = scanner.pass(start, strideEnd);
    if (plain.end > start) {
      if (!isText(plain.end)) return undefined;
      if (scanner.passedRoutine()) return { ...plain, plain: true };
      scanner.scan(start, plain.end);
      return this.seePicks() ? { ...plain, plain: true } : undefined;
    }
    let done = scanner.scan(start, strideEnd);
    if (done === start) done = scanner.scan(start, end);
    if (done < 0 || !isText(done) || !this.seePicks()) return undefined;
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
  { sink, ...strides }: Partial<Strides> & { sink?: CellSink } = {},
): Promise<Marks | undefined> {
  const { window: widest, mark } = { ...STRIDES, ...(sink && { window: STORING_WINDOW }), ...strides };
  const window = Math.min(widest, extent.end - extent.start + 1);
  const fail = (error: unknown): Promise<never> => Promise.reject(fileError(error, name));
  const scanner = await scannerFor(table, extent.separator, window, sink?.bytes);
  await sink?.open(scanner, table.text.dialect.quote);
  const indexer = new Indexer(scanner, table, extent, mark, sink);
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
      const done = await indexer.take(here - carried, end);
      if (done === undefined || (carried = end - done) > window) return undefined;
      memory.copyWithin(there - carried, done, end);
      [here, there] = [there, here];
      sink?.limit(((indexer.marks.offsets.at(-1) ?? 0) - extent.start) / (extent.end + 1 - extent.start));
      step(position / extent.end, indexer.marks);
    }
    return carried === 0 ? indexer.marks : undefined;
  } finally {
    await reading.catch(() => {});
    await handle.close();
  }
}
