// The steps that leave rows out.
import * as v from 'valibot';
import { whole } from '../whole.ts';
import { columnNames, flag, stepOf } from './fields.ts';

export const ROW_STEPS = [
  stepOf('filter_values', { column: v.string(), values: v.array(v.nullable(v.string())), exclude: flag }),
  stepOf('filter_range', {
    column: v.string(),
    from: v.optional(v.string()),
    to: v.optional(v.string()),
    /** `to` itself is left out. */
    open_end: flag,
  }),
  stepOf('filter_text', {
    column: v.string(),
    how: v.picklist(['contains', 'starts', 'ends', 'equals', 'regex']),
    text: v.string(),
    match_case: flag,
    /** The matching rows are removed, and nulls stay. */
    exclude: flag,
  }),
  stepOf('drop_nulls', { columns: columnNames }),
  stepOf('remove_duplicates', {
    /** Left out, whole rows are compared. */
    columns: v.optional(columnNames),
    keep: v.picklist(['first', 'last', 'none']),
  }),
  stepOf('find_duplicates', {
    /** Left out, whole rows are compared. */
    columns: v.optional(columnNames),
    /** The first of a set of equal rows does not count as a duplicate. */
    after_first: flag,
    /** If set, every row stays, and a column of this name marks the duplicates. */
    name: v.optional(v.string()),
  }),
  stepOf('remove_rows', { top: v.optional(whole), bottom: v.optional(whole) }),
  /** The `row` counts from 1. */
  stepOf('use_as_header', { row: whole }),
  stepOf('slice', { offset: v.optional(whole), length: whole }),
] as const;
