// Real Python Polars, for what is not part of `npm test`.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Frame } from '../../../../engine/polars/frame.ts';
import { scanIpc } from '../../../../engine/polars/scan.ts';
import { scratch } from '../../../scratch.ts';

/** What Python prints. */
export const python = (args: string[], options: { input?: string; cwd?: string } = {}): string =>
  execFileSync(process.env.PYTHON ?? 'python3', args, {
    ...options,
    env: { ...process.env, POLARS_FORCE_STREAMING: undefined, PYTHONUTF8: '1' },
    stdio: 'pipe',
    maxBuffer: 1 << 26,
  }).toString();

export interface PythonJob {
  prelude: string;
  code: string;
  folder: string;
}

/** What a job printed, and its last value as a table or as text. An expression is selected from `df`. */
export type PythonAnswer = { printed: string; result: Frame | string } | { error: string };

export function answersOf(jobs: readonly PythonJob[]): PythonAnswer[] {
  const { path, read } = scratch({ 'jobs.json': JSON.stringify(jobs) });
  python([fileURLToPath(new URL('answer.py', import.meta.url)), path('jobs.json')]);
  const answers: { error?: string; printed: string; text: string; table?: string }[] = JSON.parse(read('jobs.json'));
  return answers.map(({ error, printed, text, table }) =>
    error === undefined ? { printed, result: table ? scanIpc([table]) : text } : { error },
  );
}
