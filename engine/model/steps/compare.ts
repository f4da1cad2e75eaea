// The step that lists the differences between two tables.
import * as v from 'valibot';
import { flag, stepOf } from './fields.ts';
import { joinSchema } from './reshape.ts';

const { table, label, keys, loose } = joinSchema.entries;

export const compareSchema = stepOf('compare', {
  table,
  label,
  /** Without keys, whole rows are compared. */
  keys,
  loose,
  /** The other table is the old one. Otherwise it is the new one. */
  other_is_old: flag,
  /** Rows that share a key are paired in their order. Otherwise such a key fails the step. */
  in_order: flag,
  /** The columns whose differences do not count. */
  ignored: v.optional(v.array(v.string())),
  /** A row for each row that differs, with `old → new` in its cells or with two columns for each, or a row for each cell. */
  layout: v.picklist(['marked', 'side_by_side', 'cells']),
});

export const AGES = ['old', 'new'] as const;

/** One of the two tables. */
export type Age = (typeof AGES)[number];

export const CHANGES = ['changed', 'added', 'removed'] as const;

export type Change = (typeof CHANGES)[number];

/** What stands between the old and the new value in a marked cell. */
export const ARROW = ' → ';
