import * as v from 'valibot';
import { PROVIDER_NAMES } from '../llm.ts';
import { flag, stepOf } from './fields.ts';

/** An empty field of the dialog is null. */
const amount = v.nullish(v.pipe(v.number(), v.finite()));

const answerField = v.strictObject({
  name: v.string(),
  type: v.picklist(['text', 'integer', 'float', 'boolean', 'date', 'list', 'choice']),
  /** Separated by commas. */
  choices: v.optional(v.string()),
});

export type AnswerField = v.InferOutput<typeof answerField>;

export const llmSchema = stepOf('llm', {
  name: v.string(),
  column: v.string(),
  provider: v.picklist(PROVIDER_NAMES),
  model: v.string(),
  answer: v.picklist(['text', 'fields', 'embedding']),
  fields: v.optional(v.array(answerField)),
  system: v.optional(v.string()),
  /** Gives each row its own instructions, in place of `system`. */
  system_column: v.nullish(v.string()),
  base_url: v.optional(v.string()),
  temperature: amount,
  max_tokens: amount,
  chunk_size: amount,
  timeout: amount,
  max_concurrency: amount,
  retries: amount,
  backoff: amount,
  cache: flag,
  with_metadata: flag,
  stop_on_error: flag,
});
