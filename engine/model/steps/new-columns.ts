// The steps that work a new column out of others.
import * as v from 'valibot';
import { columnNames, flag, stepOf } from './fields.ts';

/** A value as it was typed, or the row's cell in a column. */
const operand = v.union([v.string(), v.strictObject({ column: v.string() })]);

const rule = v.strictObject({
  column: v.string(),
  test: v.picklist([
    ...(['equals', 'differs', 'above', 'at_least', 'below', 'at_most'] as const),
    ...(['contains', 'lacks', 'starts', 'ends', 'blank', 'filled'] as const),
  ]),
  value: v.optional(operand),
  result: operand,
});

export type Operand = v.InferOutput<typeof operand>;
export type Rule = v.InferOutput<typeof rule>;

/** Each group of rows that agree in the columns `per` is worked out alone. */
const inGroups = { column: v.string(), name: v.string(), per: v.optional(v.array(v.string())) };

export const NEW_COLUMN_STEPS = [
  stepOf('merge_columns', { columns: columnNames, separator: v.string(), name: v.string(), keep: flag }),
  stepOf('conditional', { name: v.string(), rules: v.array(rule), otherwise: v.optional(operand), match_case: flag }),
  stepOf('bins', {
    column: v.string(),
    name: v.string(),
    /** Each bin is this wide. Left out, the `edges` part the bins. */
    width: v.optional(v.number()),
    edges: v.optional(v.array(v.number())),
    /** One more than there are edges. An empty one is made from its edges. */
    labels: v.optional(v.array(v.string())),
    /** A number on an edge goes into the bin below it. */
    closed_above: flag,
  }),
  stepOf('running_total', inGroups),
  stepOf('rank', { ...inGroups, descending: flag, ties: v.picklist(['min', 'dense', 'ordinal', 'average']) }),
] as const;
