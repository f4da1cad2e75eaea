import * as v from 'valibot';
import { whole } from './whole.ts';

export const MOST_PLACES = 20;

/** How a sheet is shown. It changes no data, so it is no part of a recipe or an export. Every key is optional. */
export const displaySchema = v.object({
  /** How many of the first columns stay in sight. */
  frozen: v.optional(whole),
  decimals: v.optional(v.array(v.object({ column: v.string(), places: v.pipe(whole, v.maxValue(MOST_PLACES)) }))),
});

export type Display = v.InferOutput<typeof displaySchema>;
