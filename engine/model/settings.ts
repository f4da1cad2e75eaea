import * as v from 'valibot';
import type { Settings } from './main-calls.ts';

export const DEFAULT_SETTINGS: Settings = { headRows: 100 };

export const settingsSchema = v.object({
  headRows: v.pipe(v.number(), v.integer(), v.minValue(20), v.maxValue(10_000)),
  headerCharts: v.optional(v.boolean()),
});
