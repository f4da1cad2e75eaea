// The steps that clean columns and cells.
import * as v from 'valibot';
import { LONGEST_FORMAT, MOST_PLACES } from '../number-format.ts';
import { whole } from '../whole.ts';
import { columnNames, flag, stepOf } from './fields.ts';

export const changeTypeSchema = stepOf('change_type', {
  columns: columnNames,
  to: v.picklist(['text', 'integer', 'float', 'decimal', 'date', 'datetime', 'time', 'boolean']),
  /** The decimal mark of text that holds a number, by example. Left out, it is the file's. */
  notation: v.optional(v.picklist(['1234.56', '1234,56'])),
  /** The decimal places of an exact decimal. */
  places: v.optional(v.number()),
  /** The `strptime` format of text that holds a date or a time. */
  format: v.optional(v.string()),
  /** For the cells that `format` does not fit. */
  other_formats: v.optional(v.array(v.string())),
  /** How a number encodes a date. */
  counting: v.optional(v.picklist(['digits', 'excel', 'seconds', 'milliseconds'])),
  /** Whether a fraction that becomes a whole number is rounded. Otherwise it is cut off. */
  round: v.optional(v.boolean()),
  /** What becomes of a cell that does not fit. */
  on_failure: v.picklist(['null', 'value', 'drop', 'stop']),
  value: v.optional(v.string()),
});

export const extractSchema = stepOf('extract', { column: v.string(), pattern: v.string(), keep: flag });

export const replaceSchema = stepOf('replace', {
  columns: columnNames,
  how: v.picklist(['whole', 'text', 'regex']),
  find: v.string(),
  /** Only a whole value can become null. */
  put: v.nullable(v.string()),
  match_case: flag,
});

export const fillNullsSchema = stepOf('fill_nulls', {
  columns: columnNames,
  with: v.picklist(['value', 'forward', 'backward', 'zero', 'mean', 'median', 'min', 'max', 'line']),
  value: v.optional(v.string()),
});

/** With neither `format` nor `places`, the columns lose the format that they have. */
const formatSchema = stepOf('format', {
  columns: columnNames,
  /** An Excel number format. */
  format: v.optional(v.pipe(v.string(), v.nonEmpty(), v.maxLength(LONGEST_FORMAT))),
  /** In place of `format`: each column keeps its own, with so many decimals. */
  places: v.optional(v.pipe(whole, v.maxValue(MOST_PLACES))),
});

export const COLUMN_STEPS = [
  stepOf('rename', { names: v.array(v.strictObject({ from: v.string(), to: v.string() })) }),
  stepOf('drop_columns', { columns: columnNames }),
  stepOf('layout', { order: v.optional(v.array(v.string())), hidden: v.optional(v.array(v.string())) }),
  stepOf('trim', { columns: columnNames }),
  stepOf('change_case', { columns: columnNames, to: v.picklist(['upper', 'lower', 'proper']) }),
  stepOf('split', {
    column: v.string(),
    separator: v.string(),
    /** The names of the new columns. Left out, each part gets a row. */
    into: v.optional(v.array(v.string())),
    keep: flag,
  }),
  changeTypeSchema,
  extractSchema,
  replaceSchema,
  fillNullsSchema,
  formatSchema,
] as const;
