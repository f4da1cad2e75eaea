// What a dialog asks about the table, as the last step of a recipe that it peeks at. A probe is never stored.
import * as v from 'valibot';
import { changeTypeSchema, extractSchema, fillNullsSchema, replaceSchema } from './columns.ts';
import { stepOf } from './fields.ts';
import { appendSchema, joinSchema, unpivotSchema } from './reshape.ts';

const probeOf = <const For extends string, Fields extends v.ObjectEntries>(name: For, fields: Fields) =>
  stepOf('probe', { for: v.literal(name), ...fields });

export const probeSchema = v.variant('for', [
  /** A row for each distinct value: the value, its rows, and how many values there are. */
  probeOf('values', { column: v.string(), search: v.string(), order: v.picklist(['count', 'value']) }),
  /** The smallest and the largest value. */
  probeOf('extent', { column: v.string() }),
  /** One cell: the value in the column's type, or null where that cannot hold it. */
  probeOf('fit', { column: v.string(), value: v.string() }),
  /** For each of the step's columns, how many cells it would change. */
  probeOf('hits', { step: v.variant('kind', [fillNullsSchema, replaceSchema]) }),
  /** A row for each value that the step would fail on: column, value, first row, how many, and how many in all. */
  probeOf('misfits', { step: v.variant('kind', [changeTypeSchema, extractSchema]) }),
  /** As `misfits`, for values that convert, but probably not to what was meant. */
  probeOf('doubts', { step: changeTypeSchema }),
  /** A row for each pair of columns whose first rows have values in common. `overlapsFrom` reads them. */
  probeOf('overlaps', { table: v.string() }),
  /** How many rows of each side match, do not, and have a null key, the rows of an inner join, and how many nearest matches are shared. */
  probeOf('matches', { step: joinSchema }),
  /** For each column of one side that the step converts, whether a value would change. */
  probeOf('losses', { step: v.variant('kind', [appendSchema, unpivotSchema]), side: v.picklist(['own', 'other']) }),
]);

export type Probe = v.InferOutput<typeof probeSchema>;
