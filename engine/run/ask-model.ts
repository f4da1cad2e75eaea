import type { Work } from '../model/channel.ts';
import type { Problem } from '../model/problem.ts';
import type { BatchProgress } from './batch/function.ts';
import { withRunner, type StagedQuery } from './runner.ts';
import { tableOf } from './stage-frame.ts';

const REPORT_MS = 200;

/**
 * Works out a query's LLM columns under its policy, and gives their tallies. The answers stay on disk.
 * A permit for some rows ends the job as soon as those are done, and then there are no tallies.
 */
export async function runLlm(query: StagedQuery, { signal, report }: Work<BatchProgress>): Promise<Problem[]> {
  const only = query.policy?.llm?.permit?.only;
  const spent = new AbortController();
  // Progress counts only the rows that the user agreed to send.
  function count(): void {
    if (!only) return;
    report({ done: only.done ?? 0, rows: only.rows });
    if (only.done === only.rows) spent.abort();
  }
  // Also report on a timer, since the job reports nothing while all its requests are waiting.
  const clock = setInterval(count, REPORT_MS);
  try {
    const work = { signal: AbortSignal.any([signal, spent.signal]), report: count };
    return await withRunner(query, work, async (runner) => {
      const { job, store } = runner.space;
      await job.resolve(await tableOf(await runner.stageOf({ stores: false }), store));
      return job.notices();
    });
  } catch (error) {
    if (spent.signal.aborted) return [];
    throw error;
  } finally {
    clearInterval(clock);
  }
}
