// Starts the process that cli/tasks.ts runs in. This file loads little, so that the child can start first.
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { DIST } from './dist.ts';

interface Child {
  child: ChildProcess;
  ended: Promise<unknown>;
}

let ahead: Child | undefined;

function start(task: string): Child {
  const child = fork(join(DIST, 'tasks.cjs'), {
    serialization: 'advanced',
    // V8's young generation would grow to 48 MB in any long task, a quarter of what an export needs.
    execArgv: ['--max-semi-space-size=4', ...process.execArgv],
    // glibc keeps what each thread has freed for that thread, which under a tight limit is most of the memory.
    env: process.env.SKIMSHEET_MEMORY_MB ? { MALLOC_ARENA_MAX: '2', ...process.env } : process.env,
    stdio: [task === 'run' ? 'inherit' : 'ignore', 'inherit', 'pipe', 'ipc'],
  });
  return { child, ended: new Promise((done) => child.on('exit', done).on('error', done)) };
}

/** Lets Node start up in the child while `work` loads a command and reads its flags. */
export async function withChildAhead(task: string, work: () => Promise<void>): Promise<void> {
  ahead = start(task);
  await work().finally(() => ahead?.child.kill('SIGKILL'));
}

/** The child that was started ahead, or else a new one. The caller must end it. */
export function takeChild(task: string): Child {
  const taken = ahead?.child.connected ? ahead : start(task);
  ahead = undefined;
  return taken;
}
