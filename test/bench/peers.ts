// The programs that we are measured against, from conda-forge.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './measure.ts';

export const PACKAGES = [
  'python=3.11',
  'polars=1.44.2',
  'fastexcel=0.18.0',
  'openpyxl=3.1.5',
  'python-duckdb=1.5.1',
  'qsv=14.0.0',
];

export const peerScript = (name: string) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

function install(folder: string) {
  const note = join(folder, 'installed');
  if (existsSync(note) && readFileSync(note, 'utf8') === PACKAGES.join()) return;
  console.error('Installing the peers from conda-forge…');
  rmSync(folder, { recursive: true, force: true });
  const args = ['create', '-y', '-q', '-p', folder, '--override-channels', '-c', 'conda-forge', ...PACKAGES];
  if (spawnSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] }).status !== 0) {
    throw new Error('The peers could not be installed. They need micromamba on the PATH, and access to conda-forge.');
  }
  writeFileSync(note, PACKAGES.join());
}

/** Command lines for the peers, which are installed when the first is asked for. */
export function peersIn(folder: string) {
  const program = (name: string) => {
    install(folder);
    if (process.platform !== 'win32') return join(folder, 'bin', name);
    return name === 'python' ? join(folder, name) : join(folder, 'Library', 'bin', name);
  };
  const python = (...args: string[]) => [program('python'), peerScript('peers.py'), ...args];
  return {
    python,
    /** Runs an untimed task of peers.py that checks a result, and gives what it prints. */
    check: async (...args: string[]) => (await run({ name: 'The comparison', command: python(...args) })).output,
    qsv: (...args: string[]) => [program('qsv'), ...args],
  };
}

export type Peers = ReturnType<typeof peersIn>;
