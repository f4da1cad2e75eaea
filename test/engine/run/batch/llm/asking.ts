import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { policyOf } from '../../../../../cli/llm-policy.ts';
import type { BatchPolicy } from '../../../../../engine/run/batch/function.ts';
import { withJob } from '../../../../../engine/run/batch/job.ts';
import { forgetAnswers } from '../../../../../engine/store/answers-folder.ts';
import { runScript } from '../../../../../engine/language/script.ts';
import { collectCells } from '../../../../../engine/polars/cells.ts';
import { typeName } from '../../../../../engine/model/dtype.ts';
import { schemaOf } from '../../../../../engine/polars/run.ts';
import { describe } from '../../../../../engine/model/problem.ts';
import { startLlmServer } from './server.ts';

/** A server for one test. The environment points every provider at it, unless `stranger` is set. */
export async function llmServer({ stranger = false } = {}) {
  const server = await startLlmServer();
  if (!stranger) for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  onTestFinished(async () => {
    server.close();
    vi.unstubAllEnvs();
    await forgetAnswers();
  });
  return server;
}

/** Runs a script, by default as under `--allow-llm`, and gives its last column. */
export const run = (script: string, policy: BatchPolicy = policyOf({ allowed: true })) =>
  withJob({ policy }, async (job) => {
    const frame = await job.resolve((await runScript(script, job)).frame!);
    const cells = (await collectCells(frame)).map((row) => row.at(-1) ?? null);
    const { name, dtype } = (await schemaOf(frame)).at(-1)!;
    return { cells, name, type: typeName(dtype), notices: job.notices(), said: job.notices().map(describe) };
  });

export const scriptOf = (texts: (string | null)[], call: string) =>
  `pl.LazyFrame({"t": pl.Series([${texts.map((text) => (text === null ? 'None' : JSON.stringify(text)))}], dtype=pl.String)})` +
  `.with_columns(out=pl.col("t").llm.${call})`;

export const ask = (texts: (string | null)[], call: string, policy?: BatchPolicy) => run(scriptOf(texts, call), policy);

export const answerFiles = (): string[] =>
  readdirSync(join(process.env.SKIMSHEET_ANSWERS!, 'llm-answers'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.includes('.log'))
    .map((name) => join(process.env.SKIMSHEET_ANSWERS!, 'llm-answers', name));

export const savedText = (): string =>
  answerFiles()
    .map((path) => readFileSync(path, 'latin1'))
    .join();
