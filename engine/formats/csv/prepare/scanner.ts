// Loads the scanners, and lays out their memory: two rules for each column, the picked cells, the list of all cells,
// and two windows on the file.
import type { CsvDialect } from '../../row-index.ts';
import type { Routine } from '../../types/candidate.ts';
import { leastSwallowed } from '../read/stray-quotes.ts';
import plainBinary from './plain-rows.as';
import { RULE_BYTES, writeRule } from './rules.ts';
import binary from './scanner.as';

/** A pick is a cell that is not routine: its column, start, end and line. */
const PICK_BYTES = 16;
/** The scanner reads whole vectors, past the end of what it is given. */
const SLACK = 128;
const PAGE = 2 ** 16;
export const NO_QUOTE = 256;

type Found = 'rows' | 'lines' | 'picked' | 'ragged' | 'blanks' | 'keyless';

const [SPARSE_ROW, GAP] = [-1, -2];

type Exports = Record<Found, { value: number }> & {
  configure(separator: number, quote: number, width: number, rulesAt: number, picksAt: number): void;
  scan(start: number, end: number): number;
  areRoutine(list: number, rows: number): number;
};

type PlainExports = Record<'rows' | 'lines' | 'keyless', { value: number }> & {
  watchStrays(width: number, leastSwallowed: number): void;
  hasStrays(start: number, end: number, separator: number, quote: number): number;
  pass(start: number, end: number, separator: number, quote: number, width: number, list: number): number;
  listRows(
    start: number,
    end: number,
    separator: number,
    quote: number,
    width: number,
    list: number,
    most: number,
  ): number;
};

export interface Stretch {
  end: number;
  rows: number;
  lines: number;
  /** The rows that start with a separator. */
  keyless: number;
}

/** Where the cells of some rows lie in the memory. It is valid until the scanner is next asked for cells. */
export interface Cells {
  /** The address of 32-bit numbers: the place before a row's first cell, and then the end of each cell, with any CR. */
  at: number;
  /** The bytes from one row's numbers to the next row's. */
  stride: number;
  rows: number;
  /** No less than the size of the rows. */
  bytes: number;
}

export interface Scanner {
  pages: WebAssembly.Memory;
  memory: Buffer;
  /** The address of the `spareBytes`, which the caller may use. */
  spare: number;
  /** Where to read into. Each window has as much room again before it, for the unfinished row of the other. */
  windows: [number, number];
  /** The end of the last complete row, or -1 if the bytes are irregular. */
  scan(start: number, end: number): number;
  /** Several times faster than `scan`: the rows from `start` that are regular, full and not empty. */
  pass(start: number, end: number): Stretch;
  /** Whether `scan` would pick nothing from the rows of the last pass. */
  passedRoutine(): boolean;
  /** The cells of the last pass, which was `bytes` long. It needs `spareBytes`. */
  passedCells(bytes: number): Cells;
  /** The cells of complete, regular rows of any shape. */
  cellsIn(start: number, end: number): Iterable<Cells>;
  /** A count from the last scan. */
  found(what: Found): number;
  /** Where the last scan met a blank line or a row of only separators, below which another table may start. */
  gaps(): number[];
  /** The cells of the last scan that are not routine, and its short or empty rows. Their lines count from 0. */
  eachPick(
    visitCell: (column: number, cell: string, line: number) => void,
    visitRow: (cells: number, empty: boolean, line: number) => void,
  ): void;
  /** Scans regular rows again, for the place of each cell that is not empty. An empty row is visited as column -1. */
  eachCell(start: number, end: number, visit: (line: number, column: number, from: number, to: number) => void): void;
  setRoutine(column: number, routine: Routine): void;
}

let compiled: Promise<WebAssembly.Module[]> | undefined;

export async function loadScanner(
  { separator, quote, width: usualWidth }: Pick<CsvDialect, 'separator' | 'quote' | 'width'>,
  width: number,
  windowBytes: number,
  spareBytes = 0,
): Promise<Scanner> {
  const pickAllAt = width * RULE_BYTES;
  const picksAt = pickAllAt * 2;
  // A scan sees two windows' worth at most, and picks no more than once a byte. Untouched pages cost nothing.
  const listAt = picksAt + (windowBytes * 2 + 1) * PICK_BYTES;
  const listed = windowBytes * 2 + width + 1;
  const first = listAt + (listed + SLACK) * 4 + windowBytes;
  const second = first + windowBytes * 2 + SLACK;
  const spare = Math.ceil((second + windowBytes + SLACK) / PAGE) * PAGE;
  const pages = new WebAssembly.Memory({ initial: Math.ceil((spare + spareBytes) / PAGE) });
  const modules = await (compiled ??= Promise.all([binary, plainBinary].map((bytes) => WebAssembly.compile(bytes))));
  const instances = modules.map((module) => WebAssembly.instantiate(module, { env: { memory: pages } }));
  const [exports, plain] = (await Promise.all(instances)).map(({ exports }) => exports) as [Exports, PlainExports];
  const dialect = [separator.charCodeAt(0), quote?.charCodeAt(0) ?? NO_QUOTE, width] as const;
  const useRules = (rulesAt: number) => exports.configure(...dialect, rulesAt, picksAt);
  const checked = new Set<number>();
  useRules(0);
  if (usualWidth) plain.watchStrays(usualWidth, leastSwallowed(separator, usualWidth));
  const memory = Buffer.from(pages.buffer);
  for (let at = pickAllAt; at < picksAt; at += RULE_BYTES) writeRule(memory.subarray(at), { cells: 'none' });
  const picks = new Int32Array(pages.buffer, picksAt);

  return {
    pages,
    memory,
    spare,
    windows: [first, second],
    scan(start, end) {
      const done = exports.scan(start, end);
      const spansLines = done > start && exports.lines.value > exports.rows.value + exports.blanks.value;
      return spansLines && plain.hasStrays(start, done, dialect[0], dialect[1]) ? -1 : done;
    },
    found: (what) => exports[what].value,
    pass: (start, end) => ({
      end: plain.pass(start, end, ...dialect, checked.size > 0 || spareBytes > 0 ? listAt : 0),
      rows: plain.rows.value,
      lines: plain.lines.value,
      keyless: plain.keyless.value,
    }),
    passedRoutine: () => checked.size === 0 || exports.areRoutine(listAt, plain.rows.value) !== 0,
    passedCells: (bytes) => ({ at: listAt, stride: width * 4, rows: plain.rows.value, bytes }),
    *cellsIn(start, end) {
      for (let at = start; at < end;) {
        at = plain.listRows(at, end, ...dialect, listAt, Math.floor(listed / (width + 1)));
        yield { at: listAt, stride: (width + 1) * 4, rows: plain.rows.value, bytes: end - start };
      }
    },
    setRoutine(column, routine) {
      checked[routine.cells === 'all' ? 'delete' : 'add'](column);
      writeRule(memory.subarray(column * RULE_BYTES), routine);
    },
    eachCell(start, end, visit) {
      useRules(pickAllAt);
      exports.scan(start, end);
      useRules(0);
      for (let at = 0, last = exports.picked.value * 4; at < last; at += 4) {
        if (picks[at] !== GAP)
          visit(picks[at + 3] as number, picks[at] as number, picks[at + 1] as number, picks[at + 2] as number);
      }
    },
    gaps() {
      const found: number[] = [];
      for (let at = 0, end = exports.picked.value * 4; at < end; at += 4)
        if (picks[at] === GAP) found.push(picks[at + 1] as number);
      return found;
    },
    eachPick(visitCell, visitRow) {
      for (let at = 0, end = exports.picked.value * 4; at < end; at += 4) {
        const column = picks[at] as number;
        const line = picks[at + 3] as number;
        if (column === SPARSE_ROW) visitRow(picks[at + 1] as number, picks[at + 2] === 1, line);
        else if (column !== GAP) {
          const text = memory.toString('utf8', picks[at + 1], picks[at + 2]);
          visitCell(
            column,
            text[0] === quote
              ? text
                  .slice(1, -1)
                  .split(quote + quote)
                  .join(quote)
              : text,
            line,
          );
        }
      }
    },
  };
}
