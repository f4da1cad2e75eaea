import type { BatchFunction } from './function.ts';

/** By the name that a plan knows them under. Each is loaded only when a plan needs it. */
export const BATCH_FUNCTIONS: Record<string, () => Promise<BatchFunction<unknown>>> = {
  javascript: async () => (await import('./javascript/function.ts')).javascriptFunction,
  llm: async () => (await import('./llm/function.ts')).llmFunction,
  numfmt: async () => (await import('./numfmt.ts')).numfmtFunction,
  python: async () => (await import('./python/function.ts')).pythonFunction,
};
