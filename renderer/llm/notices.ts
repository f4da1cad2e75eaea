import type { Problem } from '../../engine/model/problem.ts';

export type LlmNotice = Extract<Problem, { kind: 'llm-waiting' | 'llm-failed' }>;

export const isLlmNotice = (notice: Problem): notice is LlmNotice =>
  notice.kind === 'llm-waiting' || notice.kind === 'llm-failed';

const blanks = new WeakMap<Problem, Set<number>>();

/** Whether a null cell is waiting for an LLM's answer. */
export const awaitsAnswer = (notices: Problem[], row: number, column: string): boolean =>
  notices.some((notice) => {
    if (notice.kind !== 'llm-waiting' || !notice.columns?.includes(column)) return false;
    if (!blanks.has(notice)) blanks.set(notice, new Set(notice.blank));
    return !blanks.get(notice)?.has(row);
  });
