// A whole sheet on disk, in blocks of rows that are read by position.
import { open } from 'node:fs/promises';
import type { Work } from '../../model/channel.ts';
import type { RowBlock, SheetProgress, ViewRow } from '../../model/sheet-view.ts';
import { readInto } from '../../store/bytes.ts';
import { shortened } from './sink.ts';

/** A block ends at whichever of these limits comes first. */
export const BLOCK_ROWS = 256;
export const BLOCK_BYTES = 2 ** 18;
/** A block of lines may end in a line of any length, of which this much is read. */
const MOST_OF_LINES = BLOCK_BYTES + 2 ** 18;
const REPORT_EVERY_MS = 250;

export interface StoredSheet extends SheetProgress {
  path: string;
  /** A block is a JSON list of rows, or lines of UTF-8. */
  holds: 'rows' | 'lines';
  /** For each block since the last report, the row and the byte after its last. */
  ends: number[];
}

/** Gives a function to call often. It stops work that is cancelled, and reports less often as reports grow. */
export function reporting({ signal, report }: Work<StoredSheet>): (soFar: () => StoredSheet) => void {
  let due = Date.now() + REPORT_EVERY_MS;
  return (soFar) => {
    signal.throwIfAborted();
    if (Date.now() < due) return;
    const stored = soFar();
    report(stored);
    due = Date.now() + REPORT_EVERY_MS + stored.heights.length / 200;
  };
}

export const lineRow = (row: number, line: string): ViewRow => ({ row, cells: [[0, 0, shortened(line)]] });

export const LINE_END = /\r\n?|\n/;

/** The blocks of a sheet, as far as they have been reported. */
export class StoredBlocks {
  readonly #rowEnds: number[] = [];
  readonly #byteEnds: number[] = [];
  #file?: Pick<StoredSheet, 'path' | 'holds'>;

  constructor(private readonly name: string) {}

  add({ path, holds, ends }: StoredSheet): void {
    // A reader may start over in another file.
    if (path !== this.#file?.path) this.#rowEnds.length = this.#byteEnds.length = 0;
    this.#file = { path, holds };
    ends.forEach((end, at) => (at % 2 === 0 ? this.#rowEnds : this.#byteEnds).push(end));
  }

  /** The block that holds a row. Past the last block, it gives an empty block of that one row. */
  async blockAt(row: number): Promise<RowBlock> {
    const at = this.#rowEnds.findIndex((end) => end > row);
    if (at < 0 || !this.#file) return { first: row, end: row + 1, rows: [] };
    const { path, holds } = this.#file;
    const [first = 0, end = 0] = [this.#rowEnds[at - 1], this.#rowEnds[at]];
    const [start = 0, stop = 0] = [this.#byteEnds[at - 1], this.#byteEnds[at]];
    const bytes = Buffer.allocUnsafe(holds === 'lines' ? Math.min(stop - start, MOST_OF_LINES) : stop - start);
    const file = await open(path);
    await readInto(file, bytes, start, this.name).finally(() => file.close());
    const text = bytes.toString();
    if (holds === 'rows') return { first, end, rows: JSON.parse(text) };
    const lines = (first === 0 ? text.replace(/^\ufeff/, '') : text).split(LINE_END, end - first);
    return { first, end, rows: lines.map((line, down) => lineRow(first + down, line)) };
  }
}
