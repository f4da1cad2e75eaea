import type { Cell, Column } from './column.ts';
import type { Problem } from './problem.ts';
import type { Learnt } from './remembered.ts';

export interface Peek {
  /** How many of the first rows are wanted. */
  rows: number;
  count?: boolean;
  /** Cuts long cells as a page does. */
  shorten?: boolean;
  /** The rows have their totals among them, as in the grid. */
  totals?: boolean;
  /** Asks for `learnt`. */
  learns?: boolean;
}

export interface Peeked {
  columns: Column[];
  rows: Cell[][];
  /** The indexes of the `rows` that are totals. `count` leaves them out. */
  totals?: number[];
  /** Known where it was asked for, or the table ends within the rows. */
  count?: number;
  /** About the steps, not the source. */
  notices: Problem[];
  learnt?: Learnt;
}
