import type { Physical } from '../../../polars/inline.ts';
import type { Answer, Content, LlmSettings } from '../../../language/vocabulary/llm/question.ts';
import { cellOf } from '../../../language/vocabulary/llm/shape.ts';

/** Whether a saved answer suits an expression, which may be stricter than the one that asked for it. */
export function suits(content: Content, { question: { shape }, dim }: LlmSettings): boolean {
  if (typeof content !== 'string') return content.length === (dim ?? content.length);
  try {
    if (shape) cellOf(JSON.parse(content), shape);
    return true;
  } catch {
    return false;
  }
}

/** An answer as a cell of the type that `dtypeOf` gives. */
export function answerCell(answer: Answer, { question: { embeds, shape }, withMetadata }: LlmSettings): Physical {
  const content = 'content' in answer ? answer.content : null;
  const plain = Array.isArray(content) ? content.map(String) : content;
  if (!withMetadata) return shape && typeof content === 'string' ? cellOf(JSON.parse(content), shape) : plain;
  return {
    ...(embeds ? { vector: plain, dim: String(content?.length ?? 0) } : { content: plain }),
    elapsed_ms: String(answer.ms),
    error: 'error' in answer ? answer.error : null,
  };
}
