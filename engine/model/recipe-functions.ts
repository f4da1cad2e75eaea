import * as v from 'valibot';

const functionSchema = v.strictObject({
  name: v.string(),
  /** JavaScript that declares a function of that name, or is one function expression. */
  code: v.string(),
  /** A type as Python Polars spells it, such as `pl.List(pl.Int64)`. */
  returns: v.string(),
  /** Left out, it is `raise`. */
  on_error: v.optional(v.picklist(['raise', 'null'])),
  /** Left out, a row with a null among its arguments gives null, without a call. */
  skip_nulls: v.optional(v.boolean()),
});

/** A named JavaScript function, which a recipe's formulas and steps can call. */
export type RecipeFunction = v.InferOutput<typeof functionSchema>;

export const functionsSchema = v.array(functionSchema);
