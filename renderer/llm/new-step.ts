import type { Provider } from '../../engine/model/llm.ts';
import type { StepOf } from '../../engine/model/recipe.ts';

type Llm = StepOf<'llm'>;

export const usualModel = (provider: Provider, answer: Llm['answer']): string =>
  answer === 'embedding'
    ? { openai: 'text-embedding-3-small', anthropic: '', gemini: 'gemini-embedding-001' }[provider]
    : { openai: 'gpt-4o-mini', anthropic: 'claude-haiku-4-5', gemini: 'gemini-2.5-flash' }[provider];

/** The LLM dialog's fields as they start. */
export const newLlmStep = (column: string, name: string): Llm => ({
  kind: 'llm',
  name,
  column,
  provider: 'openai',
  model: usualModel('openai', 'text'),
  answer: 'text',
  chunk_size: 32,
  max_concurrency: 4,
  retries: 2,
  backoff: 1,
  cache: true,
});
