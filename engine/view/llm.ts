// The app's only way to a permit for LLM requests: count the rows to send, have main ask the user, and run one job with
// the permit.
import type { Caller, Work } from '../model/channel.ts';
import type { HostCalls } from '../model/host-calls.ts';
import { nextRun, type LlmPolicy } from '../model/llm.ts';
import { problemOf } from '../model/problem.ts';
import type { BatchProgress } from '../run/batch/function.ts';
import { forgetAnswers } from '../store/answers-folder.ts';
import type { RunJob } from './jobs.ts';
import type { StagedQuery } from '../run/runner.ts';

/** Sends the unanswered rows of one expression, or the first few if it has never been tried. */
export async function askLlm(
  query: StagedQuery,
  id: string,
  host: Caller<HostCalls>,
  runJob: RunJob,
  work: Work<BatchProgress>,
): Promise<null> {
  const { signal } = work;
  const notices = await runJob('llm', query, { signal });
  const tally = notices.find(
    (notice) => (notice.kind === 'llm-waiting' || notice.kind === 'llm-failed') && notice.id === id,
  );
  if (!tally || !('waiting' in tally)) {
    // Another tab or the CLI has fetched the answers. Reporting progress makes the page read its rows again.
    work.report({ done: 0, rows: 0 });
    return null;
  }
  const { provider, address, model } = tally;
  const { rows, unanswered } = nextRun(tally);
  const yes = await host('allowLlm', { id, provider, address, model, rows, unanswered }, { signal });
  if (!yes) return null;
  work.report({ done: 0, rows });
  const permit = { since: Date.now(), keys: { [provider]: yes.key }, only: { id, rows } };
  await runJob('llm', { ...query, policy: { llm: { permit } } }, work);
  return null;
}

/** Runs an export, which writes nulls for unanswered rows only if the user agrees to that. */
export async function confirmingUnanswered<T>(
  host: Caller<HostCalls>,
  run: (withPolicy: (query: StagedQuery) => StagedQuery) => Promise<T>,
): Promise<T> {
  const llm: LlmPolicy = { refuseAs: 'llm-unanswered' };
  try {
    return await run((query) => ({ ...query, policy: { ...query.policy, llm } }));
  } catch (error) {
    const problem = problemOf(error);
    if (problem.kind !== 'llm-unanswered') throw error;
    if (!(await host('allowBlanks', { host: problem.host, rows: problem.rows }))) throw error;
    return run((query) => query);
  }
}

export async function forgetIfAgreed(host: Caller<HostCalls>): Promise<boolean> {
  const agreed = await host('allowForgetting', null);
  if (agreed) await forgetAnswers();
  return agreed;
}
