import * as v from 'valibot';
import { PROVIDER_NAMES, type Asking, type Key } from './llm.ts';

const provider = v.picklist(PROVIDER_NAMES);

/** None of these carries a key: main takes it from the clipboard. */
export const keyChangeSchema = v.variant('to', [
  v.strictObject({ to: v.picklist(['paste', 'remove']), provider }),
  v.strictObject({ to: v.picklist(['approve', 'revoke']), provider, address: v.pipe(v.string(), v.maxLength(500)) }),
]);

export type KeyChange = v.InferOutput<typeof keyChangeSchema>;

/** What the engine has main ask the user. The page has no part in it, so it can neither word nor skip the question. */
export interface LlmHostCalls {
  /** Null for a no. A yes comes with the key, if that may go to the address. */
  allowLlm: { ask: Asking & { rows: number; unanswered: number }; reply: { key?: Key } | null };
  allowBlanks: { ask: { host: string; rows: number }; reply: boolean };
  allowForgetting: { ask: null; reply: boolean };
}
