import { isTextStep } from '../engine/model/steps/basic.ts';
import type { BatchPolicy } from '../engine/run/batch/function.ts';
import type { LlmSettings } from '../engine/language/vocabulary/llm/question.ts';
import { batchCallsIn } from '../engine/polars/markers/marker.ts';
import type { Frame } from '../engine/polars/frame.ts';
import { keyOf, secretIn } from '../engine/model/llm-keys.ts';
import { addressOf, hostOf, PROVIDER_NAMES, type Permit, type Provider } from '../engine/model/llm.ts';
import { ProblemError } from '../engine/model/problem.ts';
import type { Step } from '../engine/model/recipe.ts';
import { withJob } from '../engine/run/batch/job.ts';
import { compileQuery, type Query } from '../engine/run/query.ts';
import { parse } from '../engine/steps/parts/parsed.ts';
import type { LlmFlags } from './llm.ts';

/** The `base_url`s that a step's formula or code spells out for a provider. */
function addressesIn(step: Step, provider: Provider): string[] {
  const { parts = [] } = (isTextStep(step) && parse(step)) || {};
  return parts
    .flatMap((node) =>
      node.is === 'call' && 'name' in node.callee && node.callee.name.includes(provider) ? node.args : [],
    )
    .filter(({ name }) => name === 'base_url')
    .flatMap(({ value }) => (value.is === 'constant' && addressOf(provider, String(value.value))) || []);
}

export function policyOf({ allowed, approved = [], typed = [] }: LlmFlags = {}): BatchPolicy {
  if (!allowed) return { llm: { refuseAs: 'llm-not-allowed' } };
  const keys: Permit['keys'] = {};
  for (const provider of PROVIDER_NAMES) {
    const secret = secretIn(process.env, provider);
    const addresses = [
      ...approved.flatMap((one) => (one.provider === provider ? one.address : [])),
      ...typed.flatMap((step) => addressesIn(step, provider)),
    ];
    if (secret !== undefined) keys[provider] = keyOf(provider, secret, addresses, process.env);
  }
  return { llm: { permit: { since: Date.now(), keys } } };
}

/**
 * Adds the other LLM columns' hosts to a refusal. The first unanswered column ends the run, but `--allow-llm` would
 * allow them all.
 */
export async function namingOtherHosts(error: unknown, from: Query | Frame): Promise<unknown> {
  if (!(error instanceof ProblemError) || error.problem.kind !== 'llm-not-allowed') return error;
  const frame =
    'plan' in from ? from : (await withJob({}, (job) => compileQuery(from, job)).catch(() => undefined))?.frame;
  const hosts = (frame ? batchCallsIn(frame) : []).flatMap(({ name, settings }) =>
    name === 'llm' ? hostOf((settings as LlmSettings).question.address) : [],
  );
  const others = hosts.toSpliced(hosts.indexOf(error.problem.host), 1);
  return new ProblemError({ ...error.problem, others: [...new Set(others)] });
}
