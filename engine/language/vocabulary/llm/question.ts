import type { DType } from '../../../model/dtype.ts';
import type { Provider } from '../../../model/llm.ts';
import type { Plain, Shape } from './shape.ts';

/** Named as the SDK names them. */
export interface ModelSettings {
  temperature?: number;
  maxOutputTokens?: number;
  topP?: number;
  topK?: number;
  seed?: number;
  stopSequences?: string[];
  frequencyPenalty?: number;
  presencePenalty?: number;
}

/** Everything besides the prompt that decides an answer. Answers are stored under it. */
export interface Question {
  provider: Provider;
  address: string;
  model: string;
  embeds: boolean;
  shape?: Shape;
  settings: ModelSettings;
  /** The provider's own options, named as the SDK names them. */
  options: Record<string, string | number | undefined>;
  /** Laid over the request's body. */
  extraBody?: Record<string, Plain>;
}

/** One `.llm` expression, as it travels in a plan. */
export interface LlmSettings {
  /** Tells it from the recipe's other `.llm` expressions. */
  id: string;
  question: Question;
  retries: number;
  backoffMs: number;
  timeoutMs: number;
  concurrency: number;
  /** Rows in one request for embeddings. */
  chunkRows: number;
  /** The length that every vector must have. */
  dim?: number;
  /** Equal prompts share one answer. */
  shared: boolean;
  withMetadata: boolean;
  raises: boolean;
}

export interface Prompt {
  text: string;
  system?: string;
}

/** Text, which is JSON where there is a shape, or a vector. */
export type Content = string | number[];

/** `dropped` has a sentence for each setting that the SDK left out of the request or changed. */
export type Answer = { ms: number } & ({ content: Content; dropped?: string[] } | { error: string; at: number });

const VECTOR: DType = { List: 'Float64' };

export function dtypeOf({ question: { embeds, shape }, dim, withMetadata }: LlmSettings): DType {
  const vector: DType = dim === undefined ? VECTOR : { Array: ['Float64', dim] };
  if (!withMetadata) return embeds ? vector : (shape?.dtype ?? 'String');
  const own: Record<string, DType> = embeds ? { vector, dim: 'Int64' } : { content: 'String' };
  const fields: Record<string, DType> = { ...own, elapsed_ms: 'Float64', error: 'String' };
  return { Struct: Object.entries(fields).map(([name, dtype]) => ({ name, dtype })) };
}
