import type { Frame } from '../polars/frame.ts';
import type { Work } from '../model/channel.ts';
import type { Column } from '../model/column.ts';
import type { Problem } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Remembered } from '../model/remembered.ts';
import type { FileState } from '../store/file-watch.ts';
import type { Reading } from './types/reading.ts';
import type { RowIndex } from './row-index.ts';
import type { Field } from '../model/dtype.ts';

export interface ListedFile {
  /** Relative where the user's own path was. */
  path: string;
  /** The path below the folder that all the files share. Messages use it, and Hive partitions are looked for in it. */
  name: string;
  /** Where `path` is a copy, what it is a copy of. */
  url?: string;
}

/** One file to read. */
export interface Origin {
  path: string;
  /** The name to use in messages. */
  name: string;
  /** Where `path` is a copy, what it is a copy of. */
  url?: string;
  sheet?: string;
  options: ReadOptions;
  /**
   * Only these columns' types must be checked on every row. Left out, all must. Names match whatever their case, and
   * unknown names are ignored.
   */
  prove?: string[];
  /**
   * The columns to put into `Table.stored`. That happens only if the file has to be read now, or an earlier read stored
   * them.
   */
  keep?: string[];
  /** The files of one source share this, so that a reader need not ask Polars for the same columns thousands of times. */
  knownSchemas?: Map<string, Field[]>;
}

/** An uncompressed Arrow IPC file with every row of some columns, just as `Table.frame` gives them. */
export interface StoredColumns {
  path: string;
  columns: string[];
}

/** How a text file was spelt, so that an export can spell it the same way. */
export interface Written {
  /** The table's columns as text, with each cell as it stands in the file. */
  frame: Frame;
  separator: string;
  quote: string | null;
  quotesAll: boolean;
  /** Cells hold quotes with none around them, as in `gene_id "g1"`, and no cell has them doubled. */
  bareQuotes?: boolean;
  /** The header has no cell for R's row names, or has NumPy's `#` before its names. */
  headerStart?: 'row-names' | 'hash';
  lineEnd: string;
  encoding: string;
  bom: boolean;
  hasHeader: boolean;
  /** The header's own text for some columns: reading trims names, fills in blank ones and numbers repeats. */
  titles?: [name: string, title: string][];
  /** The cells of the lower header row, if the column names were joined to group names above them. */
  lowerHeader?: string[];
  decimalComma: boolean;
}

/** A source that is ready to query. It is plain data, so one process can prepare it for another. */
export interface Table {
  /** The `name` of its `Format`. */
  format: string;
  columns: Column[];
  /** Unknown where counting would cost a pass of its own. */
  rows?: number;
  /** The name of the sheet that it was read from. */
  sheet?: string;
  /** Of a sheet: where each column stands in it, from 0, before `columns` chooses among them. */
  positions?: number[];
  /** The typed columns. */
  frame: Frame;
  notices: Problem[];
  /** The options that were in effect, given or detected. */
  detected: ReadOptions;
  /** How it was read, for a recipe to remember. It is complete only if every column's type was checked. */
  learnt?: Remembered;
  /** Of a text file: the lines of totals and notes below the table, which are left out. */
  footerLines?: number;
  /** Lets a CSV page straight from its file, which is faster than slicing `frame`. */
  index?: RowIndex;
  /** For a table with only some columns of an indexed CSV: the key of the whole table, and all its column names. */
  whole?: { key: string; names: string[] };
  /** How each of the file's columns was converted from text. Files that were converted differently each add a list. */
  readings?: Reading[][];
  written?: Written;
  /** Columns that the reader could store cheaply. Any that were asked for may be missing. */
  stored?: StoredColumns[];
  /** The entries of the cache that `frame` reads, and that hold what is `stored`. */
  spools: string[];
  /** The user's files that it comes from, as they were before they were read, and the leases of encrypted ones. */
  files?: FileState[];
  /** The files of a source with URLs, as they lie on this machine. */
  copies?: ListedFile[];
  /** Of all the sheets as one table: the column that names each row's. */
  sheetColumn?: string;
  /** Of a database: the statement by which Python gets its rows. */
  sql?: string;
  /** Reasons why Python Polars may read the source differently, as clauses for the refusal to print a script. */
  unlikePython?: string[];
}

export interface Preparing {
  phase: 'downloading' | 'reading' | 'checking';
  /** From 0 to 1. */
  fraction: number;
  /** The rows read so far, under provisional types. Its `rows` is set, and only those may be asked for. */
  table?: Table;
}

/** With `showsRows`, someone is waiting for the first rows, so they are worth fetching ahead of a download. */
export type Preparation = Work<Preparing> & { showsRows?: boolean };

/** Reads a whole file once. It reports a few times a second at most. */
export type Prepare = (origin: Origin, work: Work<Preparing>) => Promise<Table>;

/** Counts a file's rows if the leader's plan would read it correctly too, and otherwise gives undefined. */
export type CountFollower = (path: string) => number | undefined;
