// The steps that aggregate rows, reshape a table, or combine it with another.
import * as v from 'valibot';
import { flag, stepOf } from './fields.ts';

/** Each row becomes a column. */
export const MOST_TRANSPOSED = 1000;

const GRAINS = [
  ...(['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute'] as const),
  ...(['month_of_year', 'weekday', 'hour_of_day'] as const),
];
const FIGURES = ['count', 'sum', 'mean', 'median', 'min', 'max', 'std', 'values', 'distinct', 'first', 'last'] as const;

/** Without a `grain`, each value is a group. */
const groupKey = v.strictObject({ column: v.string(), grain: v.optional(v.picklist(GRAINS)) });

/** `count` is of rows, and takes no column. Without a `name`, a figure is named after its column and itself. */
const aggregate = v.strictObject({
  figure: v.picklist(FIGURES),
  column: v.optional(v.string()),
  name: v.optional(v.string()),
  /** Shows the figure as a share of the whole table's, or in a pivot of its row's or its column's. */
  share: v.optional(v.picklist(['total', 'row', 'column'])),
});

const keyPair = v.strictObject({
  own: v.string(),
  other: v.string(),
  /** Text beside a whole number is read as a number, so that `007` matches 7. */
  as_numbers: flag,
  /** A step computed one of the two keys, so a join rounds both before it compares them. */
  rounded: flag,
});

export type GroupKey = v.InferOutput<typeof groupKey>;
export type Aggregate = v.InferOutput<typeof aggregate>;
export type KeyPair = v.InferOutput<typeof keyPair>;

const grouping = { keys: v.array(groupKey), aggregates: v.array(aggregate) };

/** `totals` adds the grand totals, and `subtotals` a row for each value of every key but the last. */
const totalling = { totals: flag, subtotals: flag };

const otherTable = {
  /** One of the recipe's further tables, or `df` for the table itself. */
  table: v.string(),
  /** The name of its sheet or file. */
  label: v.optional(v.string()),
};

export const unpivotSchema = stepOf('unpivot', {
  /** The columns that stay. All others become rows, such as a month that a later file adds. */
  keep: v.array(v.string()),
  names_to: v.optional(v.string()),
  values_to: v.optional(v.string()),
  drop_nulls: flag,
  /** The values become text, because their common type would change some. */
  as_text: flag,
});

/** A row matches the one with its keys whose date or number is nearest, if that is `within` so much. Dates have a `unit`. */
const nearness = v.strictObject({
  own: v.string(),
  other: v.string(),
  within: v.number(),
  unit: v.optional(v.picklist(['d', 'h', 'm', 's'])),
  /** No row of the other table is the match of two. */
  once: flag,
});

export type Nearness = v.InferOutput<typeof nearness>;

export const joinSchema = stepOf('join', {
  ...otherTable,
  how: v.picklist(['left', 'inner', 'right', 'full', 'semi', 'anti', 'cross']),
  keys: v.array(keyPair),
  near: v.optional(nearness),
  /**
   * If set, a full join adds a column that says where each row was found: this names the table itself, and `label` the
   * other.
   */
  own_label: v.optional(v.string()),
  /** Text matches whatever its case and the spaces around it. */
  loose: flag,
  /** Of the other table's rows with one key, only the first takes part. */
  first_only: flag,
  /** The join repeated no row when it was made, so a key that later repeats one gets a warning. */
  unique_keys: flag,
  /** The other table's columns that are not wanted. */
  dropped: v.optional(v.array(v.string())),
});

export const appendSchema = stepOf('append', {
  ...otherTable,
  /** Names that differ only in case, spaces or punctuation match too. */
  loose: flag,
  /** If set, a column says where each row came from: this for the table's own rows, and `label` for the others. */
  own_label: v.optional(v.string()),
  /** The columns that become text, because their common type would change some values. */
  as_text: v.optional(v.array(v.string())),
});

export const RESHAPE_STEPS = [
  stepOf('group', { ...grouping, ...totalling }),
  stepOf('time_buckets', {
    column: v.string(),
    every: v.number(),
    unit: v.picklist(['s', 'm', 'h', 'd', 'w', 'mo', 'q', 'y']),
    /** Buckets with no rows get a row too. */
    filled: flag,
    ...grouping,
  }),
  stepOf('pivot', { across: groupKey, ...grouping, ...totalling }),
  unpivotSchema,
  /** With `named`, the first column's cells name the new columns. */
  stepOf('transpose', { named: flag }),
  joinSchema,
  appendSchema,
] as const;
