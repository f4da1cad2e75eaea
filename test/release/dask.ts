// A real Dask scheduler and two workers, on loopback.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';

const LOOPBACK = ['--host', '127.0.0.1', '--no-dashboard', '--dashboard-address', '127.0.0.1:0'];

export async function startCluster(program: string, folder: string) {
  const file = join(folder, 'scheduler.json');
  const children: ChildProcess[] = [];
  let log = '';
  function start(...args: string[]) {
    const options = { cwd: folder, env: { HOME: folder, TMPDIR: folder } };
    const child = spawn(program, [...args, ...LOOPBACK, '--scheduler-file', file], options);
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
    children.push(child);
  }
  async function stop() {
    const running = children.filter((child) => child.exitCode === null && child.kill('SIGKILL'));
    await Promise.all(running.map((child) => once(child, 'close')));
  }
  start('scheduler', '--port', '0');
  for (const name of ['one', 'two']) start('worker', '--name', name, '--nthreads', '1', '--no-nanny');
  try {
    await expect.poll(() => log, { timeout: 90_000 }).toMatch(/(Registered to:[^]*){2}/);
  } catch (error) {
    await stop();
    throw error;
  }
  return { address: (JSON.parse(readFileSync(file, 'utf8')) as { address: string }).address, stop };
}
