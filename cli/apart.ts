// Polars cannot be interrupted and may abort, so it runs in a child that this process can end, and outlive.
import { fork } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { sweepDrafts } from '../engine/export/drafts.ts';
import { connect } from '../engine/protocol/channel.ts';
import { problemOf } from '../engine/protocol/problem.ts';
import { DIST } from './dist.ts';
import { Failure, showProgress, tell, type Quoted } from './messages.ts';
import { nodeWire } from './node-wire.ts';
import type { News, Tasks } from './tasks.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const QUIET_MS = 300;

export async function runApart<K extends keyof Tasks>(
  name: K,
  ask: Tasks[K]['ask'],
  quoted?: Quoted,
): Promise<Tasks[K]['reply']> {
  // The child's standard error would only carry Rust's panics, which are no message for a user.
  const stderr = process.env.SKIMSHEET_DEBUG ? 'inherit' : 'ignore';
  const child = fork(join(DIST, 'tasks.cjs'), {
    serialization: 'advanced',
    stdio: ['ignore', 'inherit', stderr, 'ipc'],
  });
  const ended = new Promise((done) => child.on('exit', done).on('error', done));
  const interrupted = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => {
    process.exitCode = 128 + constants.signals[signal];
    interrupted.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

  const started = Date.now();
  const report = (news: News): void =>
    typeof news === 'string'
      ? showProgress(Date.now() - started > QUIET_MS ? news : '')
      : tell('warning', news, quoted);
  try {
    return await connect<Tasks>(nodeWire(child))(name, ask, { signal: interrupted.signal, report });
  } catch (error) {
    throw new Failure(problemOf(error), quoted);
  } finally {
    child.kill('SIGKILL');
    await ended;
    showProgress('');
    await sweepDrafts();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
