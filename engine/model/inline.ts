// A table that has no file: it is written out in its recipe.
import * as v from 'valibot';

/**
 * The longest paste, in UTF-16 units. The text is saved with each change to its tab, so a larger table belongs in a
 * file.
 */
export const MOST_PASTED = 10_000_000;

/** One column, from `start` up to and including `end`. All is text, so that no digit is rounded on the way. */
const rangeSchema = v.strictObject({
  kind: v.literal('range'),
  column: v.string(),
  type: v.picklist(['number', 'date', 'datetime', 'time']),
  start: v.string(),
  end: v.string(),
  /** A number, or a count and a unit as in Polars: `15m`, `1mo`. */
  step: v.string(),
});

export const inlineSchema = v.variant('kind', [
  v.strictObject({ kind: v.literal('text'), text: v.string() }),
  rangeSchema,
]);

export type RangeSource = v.InferOutput<typeof rangeSchema>;
export type Inline = v.InferOutput<typeof inlineSchema>;

/** What tabs and messages call it. */
export const inlineName = ({ kind }: Inline): string => (kind === 'text' ? 'Pasted table' : 'New table');
