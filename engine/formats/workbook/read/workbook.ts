// What a workbook's format must give. Everything from its cells to a table is then the same for all formats.
import type { SheetInfo } from '../../../model/head.ts';
import { ProblemError, type Problem } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import type { CellStyle, NamedArea, ViewCell } from '../../../model/sheet-view.ts';
import type { Bytes } from '../../../store/bytes.ts';
import type { Lock } from '../../../store/locks/lock.ts';
import { firstShown } from '../../book.ts';
import type { SheetSink } from '../../sheet-view/sink.ts';
import type { SheetCell } from './cell.ts';
import type { NumberFormat } from './number-formats.ts';
import type { PartReadOptions, ScannedPart } from './part.ts';
import type { SheetScan } from './scan.ts';
import type { StringsPart } from './strings.ts';

export type SheetPart = ScannedPart<SheetScan>;

/** Gives `into` the shared string that `cell` refers to, at once or when the rows have been read. */
export type ShareString = (cell: SheetCell, into: ViewCell) => void;

/** Reads one sheet for the Sheet view. */
export interface SheetLook {
  strings?: StringsPart;
  /** Gives a cell one of the `strings`. */
  putString(cell: ViewCell, bytes: Buffer, start: number, end: number): void;
  read(sink: SheetSink, share: ShareString, options?: PartReadOptions): Promise<void>;
}

export interface Worksheet extends SheetInfo {
  /** Missing from a damaged workbook, whose other sheets can still be read. */
  part: SheetPart | undefined;
  /** Without it, `part` must feed the Sheet view too, through a `SheetFeed`. */
  look?(): Promise<SheetLook>;
  /** Its tables and named ranges. */
  named?(): Promise<NamedArea[]>;
}

export interface Workbook {
  file: string;
  /** Without chart, dialog and macro sheets, which hold no table. */
  sheets: Worksheet[];
  active: number;
  date1904: boolean;
  /** Its producer asks for every formula to be computed on opening. */
  recalculates: boolean;
  /** The texts that `shared` cells refer to. */
  strings?: StringsPart;
  /** By a cell's `style`. */
  formats(): Promise<NumberFormat[]>;
  /** The cell styles, by a cell's `style`, for sheets that have no `look`. */
  styles?(): Promise<CellStyle[]>;
  /** Its cells are text, which is typed as a CSV's is. */
  isUntyped?: boolean;
  /** Notices that every table of the workbook carries. */
  notices?: Problem[];
  /** Why `read_excel` cannot be relied on for it. */
  unlikePython?: string;
}

export interface WorkbookReader {
  /** The name of its format. */
  name: string;
  /** Reads the list of sheets, and as little as it can of their content. */
  read(bytes: Bytes, options: ReadOptions): Promise<Workbook>;
  /** For a format whose files may be encrypted. */
  lockOf?(bytes: Bytes): Promise<Lock | undefined>;
}

/** The sheet that was open when the workbook was saved, unless it is hidden. */
export function shownSheet<Sheet extends SheetInfo>(sheets: Sheet[], wasOpen: (sheet: Sheet) => boolean): number {
  const open = sheets.findIndex((sheet) => wasOpen(sheet) && !sheet.hidden);
  return open >= 0 ? open : firstShown(sheets);
}

export function partOf({ file, sheets }: Workbook, sheet: number): SheetPart {
  const { name = String(sheet + 1), part } = sheets[sheet] ?? {};
  if (part && part.size > 0) return part;
  throw new ProblemError({ kind: 'damaged-zip', file, reason: `the sheet “${name}” is missing from it` });
}
