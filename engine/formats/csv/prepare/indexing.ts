// The one pass over a regular CSV: it counts the rows, marks where they start, proves the types, and shows the cells
// to whatever stores columns.
import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { fileError, readInto, type NamedFile } from '../../../store/bytes.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import type { TextTable } from '../read/table.ts';
import type { Extent } from './extent.ts';
import { gapsToJudge, scannerFor, seePicks } from './picks.ts';
import type { Marks } from '../../row-index.ts';
import type { Cells, Scanner, Stretch } from './scanner.ts';
import { hasTableBelow } from './tail.ts';

export interface Strides {
  /** The bytes that are read at a time. The window grows if a row is longer. */
  window: number;
  /** A row that is longer than this sends the file to the spool. */
  widest: number;
  /** The bytes between two marks, which is the most that a page reads beyond its own rows. */
  mark: number;
}

/** Receives every row's cells, in order, once their types have been checked. */
export interface CellSink {
  /** What it needs of the scanner's memory. */
  bytes: number;
  open(scanner: Scanner, quote: string | null): Promise<void>;
  add(cells: Cells): Promise<void>;
  /** Called after each window, with the share of the rows' bytes that it has been shown. */
  limit(fraction: number): void;
  /** Called when the sink will get no further rows, so its columns are incomplete. */
  abandon(): void;
}

const STRIDES: Strides = { window: 2 ** 20, widest: 2 ** 24, mark: 2 ** 16 };
/** Each window has a cost in JavaScript, but a pass that only counts should stay small. */
const STORING_WINDOW = 2 ** 22;
const LF = 10;
/**
 * A gap is a blank line or an empty row, below which another table may start. If gaps are closer than this on average,
 * spooling the file is faster than judging each.
 */
const BYTES_A_GAP = 2 ** 14;
const FEW_GAPS = 200;

class Indexer {
  readonly marks: Marks;

  private line: number;
  /** The offsets of the gaps that are still to be judged. */
  private gaps: number[] = [];
  private judged = 0;
  private hasBlanks = false;
  private hasKeyless = false;

  constructor(
    private readonly table: TextTable,
    extent: Extent,
    private readonly stride: number,
  ) {
    this.marks = { rows: [0], offsets: [extent.start], rectangular: true };
    this.line = extent.skipLines + 1;
  }

  /** Where the next row starts in the file. */
  get offset(): number {
    return this.marks.offsets.at(-1) ?? 0;
  }

  /** Takes the complete rows in this stretch of memory, and gives their end, or nothing if they are irregular. */
  async take(scanner: Scanner, start: number, end: number, sink?: CellSink): Promise<number | undefined> {
    for (let at = start; ;) {
      const next = this.next(scanner, at, end);
      if (!next || next.end === at) return next?.end;
      if (sink) {
        const listed = next.plain ? [scanner.passedCells(next.end - at)] : scanner.cellsIn(at, next.end);
        for (const cells of listed) await sink.add(cells);
      }
      const { rows, offsets } = this.marks;
      rows.push((rows.at(-1) ?? 0) + next.rows);
      offsets.push(this.offset + next.end - at);
      this.line += next.lines;
      this.hasKeyless ||= next.keyless > 0;
      if (this.hasBlanks) this.marks.filled = this.hasKeyless ? 'any' : 'first';
      // Polars cannot tell a row of only separators from a blank line.
      if (this.hasBlanks && this.table.body.hasEmptyRow) return undefined;
      at = next.end;
    }
  }

  /** Whether the table is known to go on below each gap that has been taken. */
  async spansGaps({ path, name }: NamedFile): Promise<boolean> {
    const gaps = this.gaps.splice(0);
    if (gaps.length === 0) return true;
    if ((this.judged += gaps.length) > FEW_GAPS + this.offset / BYTES_A_GAP) return false;
    return withBytes(path, name, async (bytes) => {
      for (const gap of gaps) if (await hasTableBelow(bytes, gap, this.table)) return false;
      return true;
    });
  }

  /** A stride's worth of rows, or about one longer row. */
  private next(scanner: Scanner, start: number, end: number): (Stretch & { plain?: true }) | undefined {
    const { table, line, stride } = this;
    const isText = (to: number): boolean => isUtf8(scanner.memory.subarray(start, to));
    for (let length = stride; ; length *= 4) {
      const stop = Math.min(end, start + length);
      const plain = scanner.pass(start, stop);
      if (plain.end > start) {
        if (!isText(plain.end)) return undefined;
        if (scanner.passedRoutine()) return { ...plain, plain: true };
        scanner.scan(start, plain.end);
        return seePicks(scanner, table, line) ? { ...plain, plain: true } : undefined;
      }
      const done = scanner.scan(start, stop);
      if (done === start && stop < end) continue;
      if (done < 0 || !isText(done) || !seePicks(scanner, table, line)) return undefined;
      for (const gap of gapsToJudge(scanner, table)) this.gaps.push(this.offset + gap - start);
      this.hasBlanks ||= scanner.found('blanks') > 0;
      if (scanner.found('ragged') > 0) this.marks.rectangular = false;
      return {
        end: done,
        rows: scanner.found('rows'),
        lines: scanner.found('lines'),
        keyless: scanner.found('keyless'),
      };
    }
  }
}

/** Gives nothing if the file is not regular. `step` is called after each window. */
export async function indexFile(
  file: NamedFile,
  table: TextTable,
  extent: Extent,
  step: (fraction: number, sofar: Marks) => void,
  { sink, ...strides }: Partial<Strides> & { sink?: CellSink } = {},
): Promise<Marks | undefined> {
  const { window: first, widest, mark } = { ...STRIDES, ...(sink && { window: STORING_WINDOW }), ...strides };
  const indexer = new Indexer(table, extent, mark);
  const handle = await open(file.path).catch((error: unknown) => Promise.reject(fileError(error, file.name)));

  async function indexRest(window: number, sink?: CellSink): Promise<'regular' | 'irregular' | 'long row'> {
    const scanner = await scannerFor(table, extent.separator, window, sink?.bytes);
    await sink?.open(scanner, table.text.dialect.quote);
    const { memory } = scanner;
    const lengthAt = (position: number) => Math.max(0, Math.min(window, extent.end - position));
    const read = (into: number, position: number) =>
      readInto(handle, memory.subarray(into, into + lengthAt(position)), position, file.name);

    let [here, there] = scanner.windows;
    let reading = read(here, indexer.offset);
    try {
      let carried = 0;
      for (let position = indexer.offset; position < extent.end; position += window) {
        await reading;
        // The next window is read on another thread meanwhile.
        reading = read(there, position + window);
        let end = here + lengthAt(position);
        if (position + window >= extent.end) memory[end++] = LF;
        const done = await indexer.take(scanner, here - carried, end, sink);
        if (done === undefined || !(await indexer.spansGaps(file))) return 'irregular';
        if ((carried = end - done) > window) return position + window < extent.end ? 'long row' : 'irregular';
        memory.copyWithin(there - carried, done, end);
        [here, there] = [there, here];
        sink?.limit((indexer.offset - extent.start) / (extent.end + 1 - extent.start));
        step(position / extent.end, indexer.marks);
      }
      return carried === 0 ? 'regular' : 'irregular';
    } finally {
      await reading.catch(() => {});
    }
  }

  try {
    let found = await indexRest(Math.min(first, extent.end - extent.start + 1), sink);
    if (found === 'long row') sink?.abandon();
    for (let window = first * 4; found === 'long row' && window <= widest; window *= 4) found = await indexRest(window);
    return found === 'regular' ? indexer.marks : undefined;
  } finally {
    await handle.close();
  }
}
