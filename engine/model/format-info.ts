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
  /** The value of `--format`, and the ending that a new file gets. */
  name: string;
  label: string;
  /** It has a line for each row. The export makes those itself, and can preview, compress and append them. */
  lines?: 'delimited' | 'json';
}
