// The lines of a text file that are not part of its table, which an export over that file keeps.
import type { Cell } from '../model/column.ts';

export interface MarginLine {
  /** As it stands in the file, with its line end if it has one. */
  text: string;
  /** How many of the table's rows come before it. */
  row: number;
  /** Set for a line under the header that has a cell for each column. */
  cells?: Cell[];
}

export interface Margins {
  /** The file's columns, and what separates them. */
  names: string[];
  separator: string;
  /** The lines above the header. */
  above: string[];
  /** The lines under the header and between the rows. */
  among: MarginLine[];
  /** The lines after the last row. */
  below: string[];
}
