// A sheet as its author made it, whatever its format. Rows and columns count from 0, and lengths are in pixels.
import type { Area } from './areas.ts';

/** `0xRRGGBB`. As a number, a file's colour cannot carry any CSS of its own. */
export type Color = number;

export interface Font {
  name?: string;
  /** In points. */
  size?: number;
  color?: Color;
  bold?: boolean;
  italic?: boolean;
  underline?: 'single' | 'double';
  strike?: boolean;
  script?: 'super' | 'sub';
}

export interface Border {
  line: 'solid' | 'dashed' | 'dotted' | 'double';
  width: number;
  color?: Color;
}

export type Side = 'top' | 'right' | 'bottom' | 'left';

export interface CellStyle {
  /** An Excel number format, or the number of a built-in one. */
  format?: string | number;
  font?: Font;
  fill?: Color;
  borders?: Partial<Record<Side, Border>>;
  /** Without it, text is on the left and numbers are on the right. `spread` centres over the empty cells that follow. */
  across?: 'left' | 'center' | 'right' | 'justify' | 'fill' | 'spread';
  /** Without it, at the bottom. */
  down?: 'top' | 'middle';
  wrap?: boolean;
  shrink?: boolean;
  /** In steps, as a spreadsheet counts them. */
  indent?: number;
  /** In degrees anticlockwise, from -90 to 90, or one letter above the other. */
  turn?: number | 'stacked';
}

/** A stretch of a cell's text. Without a font, it has the cell's. */
export type TextRun = [text: string, font?: Font];

export interface CellDetails {
  /** With its `=`. */
  formula?: string;
  /** The value is the text of an error, such as `#DIV/0!`. */
  error?: boolean;
  /** Rich text, whose runs together spell the value. */
  runs?: TextRun[];
  /** The exact digits of a whole number that is too long for the value. */
  digits?: string;
  /** Overrides the format of the cell's style. */
  format?: CellStyle['format'];
}

/** A date or a time is a count of days. Null is a cell with only a style, or a formula that was never computed. */
export type CellValue = string | number | boolean | null;

/** A list, because millions of these are written to disk. `style` is an index into `SheetOutline.styles`. */
export type ViewCell = [column: number, style: number, value: CellValue, details?: CellDetails];

export interface ViewRow {
  row: number;
  /** From left to right. */
  cells: ViewCell[];
  /** The style of the cells that are not listed. */
  style?: number;
  /** Its author chose its height, so it does not grow to fit its text. */
  fixed?: boolean;
}

export interface ColumnSpan {
  first: number;
  last: number;
  /** In digits of the first style's font, padding included. 0 hides the columns. */
  width?: number;
  /** In place of `width`, where the file gives a length, which no font changes. */
  pixels?: number;
  /** The style of the cells that are not listed. */
  style?: number;
}

export interface CellComment {
  row: number;
  column: number;
  author?: string;
  text: string;
}

/** A point, by its distance from the upper left corner of a cell. */
export interface DrawingCorner {
  row: number;
  column: number;
  x: number;
  y: number;
}

/** What lies over the cells. */
export interface Drawing {
  kind: 'picture' | 'chart' | 'shape';
  from: DrawingCorner;
  to: DrawingCorner;
  /** A picture's description, a chart's title or a shape's text. */
  text: string;
  image?: { type: 'image/png' | 'image/jpeg' | 'image/gif'; base64: string };
}

/** An Excel Table or a named range. */
export interface NamedArea {
  kind: 'table' | 'range';
  name: string;
  area: Area;
  /** Known only of a table. */
  hasHeader?: boolean;
  /** The rows of totals at the end of a table. */
  totals?: number;
  /** A table's style, which lies under those of its cells. */
  styles?: { header?: CellStyle; body?: CellStyle; stripe?: CellStyle; totals?: CellStyle };
}

/** All of a sheet but its cells. */
export interface SheetOutline {
  /** The first is that of a cell that names none. */
  styles: CellStyle[];
  columns: ColumnSpan[];
  /** As in `ColumnSpan`. */
  columnWidth?: number;
  rowHeight?: number;
  /** How many of the first rows and columns stay in sight. */
  frozen?: { rows: number; columns: number };
  hidesGridLines?: boolean;
  date1904?: boolean;
  /** The program that saved the file computed no formula, and saved 0 for each. */
  uncomputed?: boolean;
  merges: Area[];
  comments: CellComment[];
  drawings: Drawing[];
  named: NamedArea[];
  /** Set for a text file, which has a line in each row: the characters in the longest line. */
  longestLine?: number;
}

export const emptyOutline = (): SheetOutline => ({
  styles: [],
  columns: [],
  merges: [],
  comments: [],
  drawings: [],
  named: [],
});

/** In `SheetExtent.heights`, for rows that have the sheet's `rowHeight`. */
export const USUAL_HEIGHT = -1;

/** How far a sheet has been read. */
export interface SheetExtent {
  rows: number;
  columns: number;
  /** Pairs of a row and the height of the rows from there on. 0 hides them. */
  heights: number[];
}

/** The rows from `first` to before `end`, without the empty ones. */
export interface RowBlock {
  first: number;
  end: number;
  rows: ViewRow[];
}

/** A sheet's first rows. Unless they are `complete`, the outline may lack what the file lists after its cells. */
export interface SheetHead extends SheetExtent {
  outline: SheetOutline;
  block: RowBlock;
  complete: boolean;
}

/** A sheet that is being read to its end. */
export interface SheetProgress extends SheetExtent {
  fraction: number;
  /** Comes with the first report and with the reply. */
  outline?: SheetOutline;
}

/** A longer line or cell ends in `…`. Excel allows no longer cell. */
export const LONGEST_TEXT = 32_767;
