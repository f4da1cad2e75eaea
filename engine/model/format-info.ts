// What the page is told of the formats in `engine/formats/`.
import type { ReadOptions } from './read-options.ts';

/** What the Sheet view shows: a workbook's cells, or a text file's lines. */
export type SheetViewKind = 'cells' | 'lines';

export interface FormatInfo {
  name: string;
  /** The read options that apply to it. */
  options: (keyof ReadOptions)[];
  sheetView?: { shows: SheetViewKind };
}

/** A format that an export can write. */
export interface OutputInfo {
  /** The value of `--format`. */
  name: string;
  label: string;
  /**
   * Set for a text format with a line for each row. The export writes those lines itself, and can preview and compress
   * them.
   */
  lines?: 'delimited' | 'json' | 'array' | 'markdown' | 'aligned';
}

/** Whether rows can be added to the end of a file of this output. */
export const appends = ({ lines }: OutputInfo): boolean => lines === 'delimited' || lines === 'json';
