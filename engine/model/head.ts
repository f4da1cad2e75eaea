import type { Cell, Column } from './column.ts';
import type { Problem } from './problem.ts';
import type { ReadOptions } from './read-options.ts';

export interface SheetInfo {
  name: string;
  hidden: boolean;
}

/** The first rows of a sheet. Its types are provisional until the whole file has been checked. */
export interface Head {
  columns: Column[];
  rows: Cell[][];
  /** The sheet has no further rows. */
  complete: boolean;
  notices: Problem[];
  /** The options that were in effect, given or detected. */
  detected: ReadOptions;
  /** The title lines above the header. */
  skipped: string[];
}
