// What the schemas of steps are made of.
import * as v from 'valibot';

/** Left out, it is false. */
export const flag = v.optional(v.boolean());

export const columnNames = v.pipe(v.array(v.string()), v.minLength(1));

/** A step of one kind. Any step can be switched `off`. */
export const stepOf = <const Kind extends string, Fields extends v.ObjectEntries>(kind: Kind, fields: Fields) =>
  v.strictObject({ kind: v.literal(kind), ...fields, off: flag });
