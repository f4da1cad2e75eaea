// The first rows of sheets, with their shared strings looked up in one pass.
import { wholeNumber } from './ascii.ts';
import { addressOf, type SheetCell } from './cell.ts';
import { PartError, MOST_SAMPLE_BYTES, sampleTooLarge } from './limits.ts';
import { partError } from './part.ts';
import { SheetScan } from './scan.ts';
import type { SheetPart } from './workbook.ts';

export interface SampleRow {
  number: number;
  hidden: boolean;
  cells: SheetCell[];
}

export interface SheetSample {
  /** Only rows that hold something. */
  rows: SampleRow[];
  /** The first few rows before `first`, and the last of them. */
  before: SampleRow[];
  /** The sheet has no further rows, so its merged ranges are known too. */
  complete: boolean;
  /** Its rows are so large that fewer than the quota were kept. */
  short: boolean;
  merges: string[];
  hiddenColumns: Uint8Array;
}

/**
 * Reading stops after `count` rows, or after `wide` rows of more than `WIDE` cells, since thousands of columns make
 * each row costly.
 */
export interface SampleLimit {
  count: number;
  wide: number;
}

export interface SampleAsk extends SampleLimit {
  part: SheetPart;
  /** The number of the first row that is wanted. */
  first: number;
  /** Leaves out formulas that have no result. */
  valuesOnly?: boolean;
}

export type LookUp = (indexes: Set<number>) => Promise<Map<number, Buffer>>;

const WIDE = 256;
const ROWS_BEFORE = 30;
const MERGES_KEPT = 10_000;

/** Even a short cell takes room. */
const weightOf = ({ start, end }: SheetCell): number => 32 + end - start;

export const stringIndex = (cell: SheetCell): number => {
  const index = wholeNumber(cell.bytes, cell.start, cell.end);
  return index >= 0 ? index : Number(cell.text().trim() || NaN);
};

export const missingString = (cell: SheetCell): PartError =>
  new PartError(`cell ${addressOf(cell)} refers to a shared string that does not exist`);

/** How many of these rows meet a quota, or undefined if they do not. */
export function rowsFor({ count, wide }: SampleLimit, rows: SampleRow[]): number | undefined {
  let wideRows = 0;
  const last = rows.findIndex(({ cells }, at) => at + 1 >= count || (cells.length > WIDE && ++wideRows >= wide));
  return last >= 0 ? last + 1 : undefined;
}

async function collect(ask: SampleAsk, reach: number, strings: Map<number, Buffer>): Promise<SheetSample> {
  const { part, first, count, wide, valuesOnly } = ask;
  const [rows, before, merges]: [SampleRow[], SampleRow[], string[]] = [[], [], []];
  let [bytes, wideRows, short] = [0, 0, false];
  const scanner = new SheetScan({
    cell(cell, hidden) {
      if (cell.stored === 'shared' && strings.get(stringIndex(cell))?.length === 0) return false;
      if (cell.stored === 'uncomputed' && valuesOnly) return false;
      const list = cell.row < first ? before : rows;
      if (list.at(-1)?.number !== cell.row) {
        if ((rows.at(-1)?.cells.length ?? 0) > WIDE) wideRows++;
        if (list === rows && (rows.length >= count * reach || wideRows >= wide * reach)) return true;
        if (rows.length > 1 && (short = bytes > MOST_SAMPLE_BYTES / 2)) return true;
        if (list === before && before.length >= ROWS_BEFORE) {
          for (const dropped of before.pop()?.cells ?? []) bytes -= weightOf(dropped);
        }
        list.push({ number: cell.row, hidden, cells: [] });
      }
      if ((bytes += weightOf(cell)) > MOST_SAMPLE_BYTES) throw sampleTooLarge();
      list.at(-1)?.cells.push(cell.copy());
      return false;
    },
    merge: (range) => void (merges.length < MERGES_KEPT && merges.push(range)),
  });
  await part.scan(scanner);
  return { rows, before, complete: !scanner.done, short, merges, hiddenColumns: scanner.hiddenColumns };
}

const sharedCells = ({ rows, before }: SheetSample): SheetCell[] =>
  [...before, ...rows].flatMap(({ cells }) => cells.filter(({ stored }) => stored === 'shared'));

function fillIn(sample: SheetSample, part: SheetPart, strings: Map<number, Buffer>): SheetSample {
  let size = 0;
  for (const cell of sharedCells(sample)) {
    const bytes = strings.get(stringIndex(cell));
    if (!bytes) throw partError(missingString(cell), part);
    if ((size += bytes.length) > MOST_SAMPLE_BYTES) throw partError(sampleTooLarge(), part);
    cell.setBytes(bytes);
    cell.stored = 'text';
  }
  const filled = (rows: SampleRow[]) =>
    rows
      .map((row) => ({
        ...row,
        cells: row.cells.filter((cell) => cell.end > cell.start || cell.stored === 'uncomputed'),
      }))
      .filter(({ cells }) => cells.length > 0);
  return { ...sample, rows: filled(sample.rows), before: filled(sample.before) };
}

/** Each sample meets its quota, unless it is complete or short. */
export async function sampleSheets(asks: SampleAsk[], lookUp: LookUp): Promise<SheetSample[]> {
  const strings = new Map<number, Buffer>();
  const samples: SheetSample[] = [];
  // A row may prove to hold only empty shared strings; its sheet is then read again, further.
  for (let open = [...asks.entries()], reach = 1; open.length > 0; reach *= 2) {
    const found: SheetSample[] = [];
    for (const [, ask] of open) found.push(await collect(ask, reach, strings));
    const indexes = found.flatMap(sharedCells).map(stringIndex);
    const unknown = indexes.filter((index) => Number.isInteger(index) && index >= 0 && !strings.has(index));
    for (const [index, bytes] of await lookUp(new Set(unknown))) strings.set(index, bytes);
    open = open.filter(([at, ask], index) => {
      const { rows, complete, ...rest } = fillIn(found[index] as SheetSample, ask.part, strings);
      const count = ask.count === 0 ? 0 : rowsFor(ask, rows);
      samples[at] = { ...rest, rows: rows.slice(0, count), complete: complete && rows.length <= (count ?? Infinity) };
      return !complete && !rest.short && count === undefined;
    });
  }
  return samples;
}
