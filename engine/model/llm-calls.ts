import * as v from 'valibot';
import { PROVIDER_NAMES, type Asking, type Key } from './llm.ts';

const provider = v.picklist(PROVIDER_NAMES);

/** None of these carries a key: main takes it from the clipboard. */
export const keyChangeSchema = v.variant('to', [
  v.strictObject({ to: v.picklist(['paste', 'remove']), provider }),
  v.strictObject({ to: v.picklist(['approve', 'revoke']), provider, address: v.pipe(v.string(), v.maxLength(500)) }),
]);

export type KeyChange = v.InferOutput<typeof keyChangeSchema>;

/**
 * The questions that main asks the user for the engine. The page has no part in them, so it can neither reword nor skip
 * one.
 */
export interface LlmHostCalls {
  /** Null if the user declines. An approval includes the key, if the key may go to that address. */
  allowLlm: { ask: Asking & { rows: number; unanswered: number }; reply: { key?: Key } | null };
  allowBlanks: { ask: { host: string; rows: number }; reply: boolean };
  allowForgetting: { ask: null; reply: boolean };
}
