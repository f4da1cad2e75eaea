import * as v from 'valibot';
import type { Problem } from './problem.ts';
import type { Step } from './steps/step.ts';
import { whole } from './whole.ts';

/** Polars' names and meanings where it has them. Without `format`, the target's name decides. */
export const exportOptionsSchema = v.partial(
  v.strictObject({
    /** The name of a format's output. */
    format: v.string(),
    /** Polars' canonical form in UTF-8, in place of the source's own spelling. */
    normalize: v.boolean(),
    /** Left out, the cells that a spreadsheet would run are escaped. True escapes all text that starts as a formula may. */
    escape_formulas: v.boolean(),
    separator: v.string(),
    quote_char: v.string(),
    quote_style: v.picklist(['necessary', 'always', 'non_numeric', 'never']),
    null_value: v.string(),
    include_header: v.boolean(),
    include_bom: v.boolean(),
    line_terminator: v.string(),
    date_format: v.string(),
    time_format: v.string(),
    datetime_format: v.string(),
    float_precision: whole,
    decimal_comma: v.boolean(),
    encoding: v.string(),
    gzip: v.boolean(),
    append: v.boolean(),
    /** With either of these, the target is a folder of files. */
    partition_by: v.string(),
    max_rows_per_file: v.pipe(whole, v.minValue(1)),
    /** Only these runs of the view's rows. */
    rows: v.array(v.strictObject({ first: whole, count: whole })),
  }),
);

export type ExportOptions = v.InferOutput<typeof exportOptionsSchema>;

/** Whether the export is a folder of files. */
export const isSplit = (options: ExportOptions): boolean =>
  options.partition_by !== undefined || options.max_rows_per_file !== undefined;

/** A recipe can be printed for Python Polars on one machine, or for a Dask cluster. */
export const SCRIPT_KINDS = ['python', 'dask'] as const;
export type ScriptKind = (typeof SCRIPT_KINDS)[number];

export interface ExportProgress {
  bytes: number;
  rows?: number;
  /** From 0 to 1, where it can be known. */
  fraction?: number;
  /** A function is being run on the rows, before any is written. */
  computing?: boolean;
}

export interface Exported {
  bytes: number;
  rows?: number;
  notices: Problem[];
  /** The target was one of the recipe's own files, so its steps must not be applied again. */
  replacedSource: boolean;
}

/** How many cells and rows of a file were changed. */
export interface SavedChanges {
  cells: number;
  inserted: number;
  deleted: number;
  /** For each step whose edits were written, the part that remains. Without `step`, nothing remains. */
  left: { index: number; step?: Step }[];
}
