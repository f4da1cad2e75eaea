// All that the rest of Skimsheet knows of a format. Each format's folder has one descriptor, listed in `registry.ts`.
import type { Work } from '../model/channel.ts';
import type { Column } from '../model/column.ts';
import type { Field } from '../model/dtype.ts';
import type { FormatInfo, OutputInfo, SheetViewKind } from '../model/format-info.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { SheetHead } from '../model/sheet-view.ts';
import type { Frame } from '../polars/frame.ts';
import type { Bytes } from '../store/bytes.ts';
import type { Meter } from '../store/meter.ts';
import type { ByteSink } from '../store/byte-sink.ts';
import type { Book } from './book.ts';
import type { Margins } from './margins.ts';
import type { PythonCode, PythonSource } from './python-reader.ts';
import type { StoredSheet } from './sheet-view/stored.ts';
import type { TotalRow } from '../model/totals.ts';
import type { CountFollower, Origin, Preparing, Table } from './table.ts';

/** An ending for which the installed app offers itself to the system. */
export interface FileType {
  ending: string;
  name: string;
  mimeType: string;
  /** Linux may not know this type yet, so the package declares it as a subtype of this one. */
  declaredAs?: 'text/plain' | 'application/octet-stream' | 'application/zip';
}

export interface OutputFormat extends OutputInfo {
  /** A target with one of these endings asks for this output. */
  endings: string[];
  /** Further endings that a save dialog accepts without adding its own. */
  otherEndings?: string[];
}

export type WrittenField = Field & Pick<Column, 'format' | 'dateFormat' | 'total'>;

export interface WrittenTable {
  frame: Frame;
  fields: WrittenField[];
  header: boolean;
  /** The sheet's name, in a format that has sheets. */
  name?: string;
  /** The rows that are totals, in a format that can put a label among dates or numbers. */
  totals?: TotalRow[];
}

export interface WriteJob extends WrittenTable {
  sink: ByteSink;
  meter: Meter;
}

/** Each of these imports its code when it is called. The main process never calls them, and lint checks that. */
export interface WithPolars {
  /** Reads a whole file once. It reports a few times a second at most. */
  prepare(origin: Origin, work: Work<Preparing>): Promise<Table>;
  /**
   * Makes a quick test of whether a later file of a folder can be read just as this prepared one is. Such a file is a
   * follower. `known` holds the tests made so far, by layout.
   */
  followers?(origin: Origin, table: Table, known: Map<string, CountFollower>): Promise<CountFollower | undefined>;
  /** The Python Polars that reads the same table. */
  python(source: PythonSource): Promise<PythonCode>;
  /** Writes the format's output, unless that is made of `lines`. */
  write?(job: WriteJob): Promise<void>;
  /** The number of rows that the file itself states, from a few ranges of it. */
  countRows?(bytes: Bytes): Promise<number>;
  /** Saves at least the first `rows` rows of a remote file at `path`, if that takes only a few ranges of it. */
  saveStart?(bytes: Bytes, rows: number, options: ReadOptions, path: string): Promise<boolean>;
}

/** Reads a sheet with its formatting, for the Sheet view. `sheet-view/` has the parts to build a reader from. */
export interface SheetViewReader {
  shows: SheetViewKind;
  /** Runs in the main process, so it must stop early. Without it, the first rows wait for `store`. */
  head?(bytes: Bytes, source: Pick<Origin, 'sheet' | 'options'>): Promise<SheetHead>;
  /** Reads the whole sheet in a job. It may write to `folder`, which is removed when the view closes. */
  store(origin: Origin, folder: string, work: Work<StoredSheet>): Promise<StoredSheet>;
}

/** A descriptor loads with every process, so it imports its readers only when they are called. */
export interface Format extends FormatInfo {
  /** As in a list of formats: "XLSX". */
  label: string;
  /** As in a sentence: "a workbook". */
  noun: string;
  /** A file in a folder is taken for a table if it has one of these endings. Only its content decides its format. */
  endings: string[];
  fileTypes: FileType[];
  outputs: OutputFormat[];
  /** A file holds several tables, and a source's `sheet` names one. */
  hasSheets?: boolean;
  /** It can be opened only by its path, so not from a zip or by byte ranges. A folder's listing leaves such files out. */
  isDatabase?: boolean;
  /** It holds other files, whose tables are its sheets. */
  isArchive?: boolean;
  /** Its values are stored typed, so they have no spelling of their own to keep. */
  storesTypes?: boolean;
  /** It is text, so the option `lines` can read it line by line instead. */
  isText?: boolean;
  /** Whether a file that begins with `start` is of this format. It throws for a variant that cannot be read. */
  sniff?(start: Buffer, bytes: Bytes): Promise<boolean>;
  /** Opens a file for its heads, without Polars. Where it gives nothing, the first rows wait for `prepare`. */
  open?(bytes: Bytes, options: ReadOptions): Promise<Book | undefined>;
  /** Reads the titles, comments and footer around a text table, so that an export over the file can keep them. */
  margins?(bytes: Bytes, options: ReadOptions, mayHaveFooter: boolean): Promise<Margins>;
  /** Without it, a file can be seen only as a table. */
  sheetView?: SheetViewReader;
  withPolars: WithPolars;
}

/** The read options that are applied to any reader's table. */
export const TABLE_OPTIONS: (keyof ReadOptions)[] = [
  'schema',
  'schema_overrides',
  'new_columns',
  'ignore_errors',
  'raise_if_empty',
  'columns',
  'n_rows',
  'row_index_name',
  'row_index_offset',
  'include_file_paths',
  'hive_partitioning',
  'hive_schema',
  'try_parse_hive_dates',
];

/** The read options of a grid of cells, whose header and types must be detected. */
export const GRID_OPTIONS: (keyof ReadOptions)[] = [
  ...TABLE_OPTIONS,
  'truncate_ragged_lines',
  'has_header',
  'skip_rows',
  'skip_rows_after_header',
  'join_header',
  'skip_totals',
  'skip_footer',
  'table_number',
  'null_values',
  'missing_utf8_is_empty_string',
  'infer_schema',
  'infer_schema_length',
  'try_parse_dates',
  'decimal_comma',
  'read_as',
];
