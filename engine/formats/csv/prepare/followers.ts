// Finding a file's dialect, header and types takes milliseconds. A follower skips that. It is a small file with the
// same header as an earlier one, its leader, and the scanner shows that the leader's types fit all its cells.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { ProblemError } from '../../../model/problem.ts';
import { withBytes } from '../../../store/with-bytes.ts';
import { isFilled } from '../../bounds/cells.ts';
import type { RowIndex } from '../../row-index.ts';
import type { CountFollower, Origin, Table } from '../../table.ts';
import { readingsKey } from '../../types/reading.ts';
import { withTable, type TextTable } from '../read/table.ts';
import { unpack } from '../read/unpack.ts';
import { scannerFor } from './picks.ts';
import type { Scanner } from './scanner.ts';

/** A larger file costs more to scan than to open. */
const MOST_BYTES = 2 ** 20;
const MOST_KNOWN = 16;
const [LF, CR] = [10, 13];

/** Zero for a file that cannot be read. The ordinary way of reading it then says why. */
function readStart(path: string, into: Buffer): number {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    let size = 0;
    for (let more; size < into.length && (more = readSync(file, into, size, into.length - size, size)) > 0;)
      size += more;
    return size;
  } catch {
    return 0;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Whether the last row that was passed may be totals or a note. */
function mayHaveFooter(scanner: Scanner, bytes: number, { body, text }: TextTable, isTyped: boolean): boolean {
  const { memory } = scanner;
  const { at, stride, rows } = scanner.passedCells(bytes);
  const cell = at + (rows - 1) * stride;
  const written = memory.toString('utf8', memory.readUInt32LE(cell) + 1, memory.readUInt32LE(cell + 4));
  const first = written[0] === text.dialect.quote ? written.slice(1, -1) : written;
  const isValue = isTyped && /\d/.test(first);
  return !isFilled(first) || body.footer?.mayEndAt(Infinity, false, 0, isValue ? undefined : first) === true;
}

function counterFor(
  scanner: Scanner,
  table: TextTable,
  header: Buffer,
  { dialect, readings }: RowIndex,
): CountFollower {
  const { memory } = scanner;
  const [window] = scanner.windows;
  const start = window + header.length;
  const { separator, quote } = dialect;
  const ways = readingsKey(readings);
  // A file with one of these might be detected as another dialect if it were read by itself.
  const otherQuoting = [`${separator}'`, "\n'", `\\${separator}`, `\\${quote}`, '\\\n'].map((text) =>
    Buffer.from(text),
  );
  const isTyped = table.typing.routine(0).cells !== 'all';
  /** Whether the cells that are not routine, such as `NA` or 29 February, leave the types as they are. */
  const keepsReadings = (end: number): boolean => {
    let fits = scanner.scan(start, end) === end;
    try {
      scanner.eachPick(
        (column, cell) => void (fits &&= table.typing.see(column, cell, 0)),
        () => void (fits = false),
      );
    } catch (error) {
      if (error instanceof ProblemError) return false;
      throw error;
    }
    return fits && readingsKey(table.typing.settle().readings) === ways;
  };
  return (path) => {
    const size = readStart(path, memory.subarray(window, window + MOST_BYTES));
    let end = window + size;
    if (size === MOST_BYTES || end <= start || memory[end - 1] === CR) return undefined;
    if (header.compare(memory, window, start) !== 0) return undefined;
    if (memory[end - 1] !== LF) memory[end++] = LF;
    const passed = scanner.pass(start, end);
    const body = memory.subarray(start - 1, end);
    if (passed.end !== end || !isUtf8(body) || otherQuoting.some((sign) => body.includes(sign))) return undefined;
    if (mayHaveFooter(scanner, end - start, table, isTyped)) return undefined;
    return scanner.passedRoutine() || keepsReadings(end) ? passed.rows : undefined;
  };
}

function canLead({ index, written, columns, notices }: Table, { options }: Origin): boolean {
  if (!index || !written?.hasHeader || columns.length < 2 || options.skip_totals || options.table_number) return false;
  const isSettled = notices.every(({ kind, column }) => column !== undefined && kind !== 'two-readings');
  return isSettled && !index.marks.filled && (index.marks.offsets.at(-1) ?? 0) < MOST_BYTES;
}

export async function followersOfText(
  origin: Origin,
  table: Table,
  known: Map<string, CountFollower>,
): Promise<CountFollower | undefined> {
  const { index, columns, detected } = table;
  if (!index || !canLead(table, origin)) return undefined;
  const [start = 0] = index.marks.offsets;
  const key = JSON.stringify([
    start,
    columns.map(({ name }) => name),
    index.dialect,
    readingsKey(index.readings),
    detected,
  ]);
  const counter =
    known.get(key) ??
    (await withBytes(origin.path, origin.name, async (bytes) =>
      withTable(await unpack(bytes), origin.options, undefined, async (text) => {
        const scanner = await scannerFor(text, index.dialect.separator, MOST_BYTES, 1);
        return counterFor(scanner, text, await bytes.read(0, start), index);
      }),
    ));
  // Each counter holds a scanner's memory, so few are kept.
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(key, counter);
  return counter;
}
