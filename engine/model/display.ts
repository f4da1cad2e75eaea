import * as v from 'valibot';
import { whole } from './whole.ts';

/** How a sheet is shown. It changes no data, so it is no part of a recipe or an export. Every key is optional. */
export const displaySchema = v.object({
  /** How many of the first columns stay in sight. */
  frozen: v.optional(whole),
});

export type Display = v.InferOutput<typeof displaySchema>;
