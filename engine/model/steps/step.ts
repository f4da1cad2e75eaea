import * as v from 'valibot';
import { BASIC_STEPS } from './basic.ts';
import { COLUMN_STEPS } from './columns.ts';
import { compareSchema } from './compare.ts';
import { EDIT_STEPS } from './edits.ts';
import { llmSchema } from './llm.ts';
import { NEW_COLUMN_STEPS } from './new-columns.ts';
import type { Probe } from './probe.ts';
import { RESHAPE_STEPS } from './reshape.ts';
import { ROW_STEPS } from './rows.ts';

/** The steps that a recipe can store. docs/stored-formats.md describes them. */
export const stepSchema = v.variant('kind', [
  ...BASIC_STEPS,
  ...ROW_STEPS,
  ...COLUMN_STEPS,
  ...NEW_COLUMN_STEPS,
  ...EDIT_STEPS,
  ...RESHAPE_STEPS,
  compareSchema,
  llmSchema,
]);

export type Step = v.InferOutput<typeof stepSchema> | Probe;

export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;
