// The steps that the compiler knows. Every other kind is written as one of these when it runs.
import * as v from 'valibot';
import { flag } from './fields.ts';

/** A `title` stands in the steps panel in place of the usual words. */
const common = { off: flag, title: v.optional(v.string()) };

export const BASIC_STEPS = [
  v.strictObject({ kind: v.literal('column'), name: v.string(), formula: v.string(), ...common }),
  v.strictObject({ kind: v.literal('filter'), formula: v.string(), ...common }),
  v.strictObject({
    kind: v.literal('sort'),
    // A `natural` key sorts text as a dictionary does, and any other by its characters' codes.
    by: v.array(v.strictObject({ column: v.string(), descending: v.boolean(), natural: flag })),
    ...common,
  }),
  v.strictObject({ kind: v.literal('select'), columns: v.array(v.string()), ...common }),
  // Python Polars in which `df` is the table so far, and the last expression is the next one.
  v.strictObject({ kind: v.literal('polars'), code: v.string(), ...common }),
] as const;

export type BasicStep = v.InferOutput<(typeof BASIC_STEPS)[number]>;

/** A step that is typed in the formula bar. */
export type TextStep = Extract<BasicStep, { kind: 'column' | 'filter' | 'polars' }>;

export const isTextStep = (step: { kind: string }): step is TextStep =>
  step.kind === 'column' || step.kind === 'filter' || step.kind === 'polars';

export const isBasic = (step: { kind: string }): step is BasicStep =>
  isTextStep(step) || step.kind === 'sort' || step.kind === 'select';
