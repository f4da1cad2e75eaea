import * as v from 'valibot';
import type { Cell } from './column.ts';

/** No more series than this can be told apart by colour. */
export const MOST_SERIES = 12;

export const chartSchema = v.strictObject({
  mark: v.picklist(['bar', 'line', 'scatter', 'histogram']),
  x: v.string(),
  /** Each column is a series; past `MOST_SERIES`, only the largest are drawn. With no column, rows are counted. */
  y: v.array(v.string()),
  /** How a bar or a line combines the rows that have the same x. */
  aggregate: v.picklist(['sum', 'mean', 'min', 'max']),
  /** A series for each of this column's values, where `y` makes only one. */
  colour: v.optional(v.string()),
});

export type Chart = v.InferOutput<typeof chartSchema>;

/** A sheet's chart panel, as the user left it. */
export const chartingSchema = v.strictObject({
  open: v.boolean(),
  /**
   * The settings that the user has picked. The others are guessed from the columns. A `colour` of null means no colour.
   */
  chosen: v.strictObject({ ...v.partial(chartSchema).entries, colour: v.nullish(v.string()) }),
  /** Empty for the default title. */
  title: v.string(),
  stacked: v.boolean(),
});

export type Charting = v.InferOutput<typeof chartingSchema>;

export interface Point {
  /** An index into `categories`, or else a number, or milliseconds on the local clock. */
  x: number;
  /** Where a histogram's bin ends. */
  end?: number;
  y: number;
  /** An index into `series`. */
  series: number;
  /** How many rows it stands for. */
  rows: number;
}

/** All of a view's rows, reduced to what a chart can draw. */
export interface ChartData {
  points: Point[];
  series: Cell[];
  categories?: Cell[];
  /** Sentences on what was binned, merged or left out. */
  notes: string[];
}
