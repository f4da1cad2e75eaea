// Copies some rows of an indexed file into a small one, so that Polars need not parse the others to reach them.
import { open } from 'node:fs/promises';
import type { Frame } from '../../../polars/frame.ts';
import { withCsvReplaced } from '../../../polars/scan-csv.ts';
import { fileError, readInto } from '../../../store/bytes.ts';
import { markRanges, type RowIndex } from '../../row-index.ts';
import { assertUnchanged } from './rows.ts';

const LF = 10;
const CR = 13;
const WINDOW_BYTES = 2 ** 22;

/** Where each line starts, and then where the last one ends. With a `quote`, a line break inside quotes ends none. */
function lineStarts(bytes: Buffer, quote?: number): number[] {
  const starts = [0];
  if (quote === undefined) for (let at = 0; (at = bytes.indexOf(LF, at) + 1) > 0;) starts.push(at);
  else
    for (let [at, isQuoted] = [0, false]; at < bytes.length; at++) {
      if (bytes[at] === quote) isQuoted = !isQuoted;
      else if (bytes[at] === LF && !isQuoted) starts.push(at + 1);
    }
  return starts;
}

type Wanted = (row: number) => boolean;

/** False if the lines between two marks are not as many as their rows. */
async function copyLines(index: RowIndex, wanted: Wanted, write: (bytes: Buffer) => Promise<unknown>) {
  const { path, name, dialect, marks } = index;
  const [rowAt, offsetAt] = [(mark: number) => marks.rows[mark] ?? 0, (mark: number) => marks.offsets[mark] ?? 0];
  function isWanted(from: number, to: number): boolean {
    for (let [row, end] = [rowAt(from), rowAt(to)]; row < end; row++) if (wanted(row)) return true;
    return false;
  }
  const file = await open(path).catch((error: unknown) => Promise.reject(fileError(error, name)));
  let room = Buffer.alloc(0);
  try {
    for (const [first, last] of markRanges(marks, WINDOW_BYTES)) {
      if (!isWanted(first, last)) continue;
      const size = offsetAt(last) - offsetAt(first);
      if (room.length < size) room = Buffer.allocUnsafe(2 * size);
      // The index counts one byte for the end of the last row, whatever the file has there.
      await readInto(file, room.subarray(0, size - 1), offsetAt(first), name);
      room[size - 1] = LF;
      let kept = 0;
      for (let mark = first; mark < last; mark++) {
        if (!isWanted(mark, mark + 1)) continue;
        const [from, row, rows] = [offsetAt(mark) - offsetAt(first), rowAt(mark), rowAt(mark + 1) - rowAt(mark)];
        const bytes = room.subarray(from, offsetAt(mark + 1) - offsetAt(first));
        // A blank line is copied with the row above it, and the frame leaves it out.
        const isRow = (start: number) => !marks.filled || (bytes[start] !== LF && bytes[start] !== CR);
        let starts = lineStarts(bytes).filter(isRow);
        if (starts.length !== rows + 1) starts = lineStarts(bytes, dialect.quote?.charCodeAt(0)).filter(isRow);
        if (starts.length !== rows + 1) return false;
        for (let at = 0; at < rows; at++)
          if (wanted(row + at)) kept += bytes.copy(room, kept, starts[at], starts[at + 1]);
      }
      await write(room.subarray(0, kept));
    }
  } finally {
    await file.close();
  }
  await assertUnchanged(index);
  return true;
}

/**
 * A frame that reads the indexed file row by row, over just the rows that are `wanted`. They go into a new
 * file at `path`. Undefined where the lines cannot be told apart.
 */
export async function overLines(
  frame: Frame,
  index: RowIndex,
  wanted: Wanted,
  path: string,
): Promise<Frame | undefined> {
  const copy = await open(path, 'ax', 0o600);
  try {
    // With a line to skip, no row can be taken for a byte order mark or for compressed data.
    await copy.appendFile('rows\n');
    if (!(await copyLines(index, wanted, (bytes) => copy.appendFile(bytes)))) return undefined;
  } finally {
    await copy.close();
  }
  return withCsvReplaced(frame, { path, skipLines: 1 });
}
