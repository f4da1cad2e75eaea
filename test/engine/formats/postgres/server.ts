// A real PostgreSQL on loopback, in a folder of its own.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { providePostgres } from '../../../../scripts/install/conda.mjs';

export const PROGRAM = providePostgres();
export const PASSWORD = 'dummy p@ss/w+rd';
const NOBODY = 65_534;

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'skimsheet-postgres-'));
  // It refuses to run as root.
  const ids = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  const options = { ...ids, cwd: folder, env: {} };
  if (ids) chownSync(folder, NOBODY, NOBODY);
  let bin = dirname(realpathSync(PROGRAM!));
  if (spawnSync(join(bin, 'postgres'), ['--version'], options).error) {
    // The checkout is closed to other users.
    cpSync(dirname(bin), join(folder, 'programs'), { recursive: true, verbatimSymlinks: true });
    bin = join(folder, 'programs/bin');
  }
  writeFileSync(join(folder, 'password'), PASSWORD);
  const setUp = '-D data -U ana -A scram-sha-256 --pwfile password -E UTF8 --no-locale --no-sync';
  await promisify(execFile)(join(bin, 'initdb'), setUp.split(' '), options);
  const port = await freePort();
  const flags = [
    '-D',
    'data',
    '-F',
    '-h',
    '127.0.0.1',
    '-p',
    String(port),
    '-k',
    '',
    '-c',
    'DateStyle=German',
    '-c',
    'TimeZone=UTC-3',
  ];
  const server = spawn(join(bin, 'postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(server, 'exit');
  let log = '';
  await new Promise((ready, failed) => {
    server.stderr.on('data', (text) => (log += text).includes('ready to accept') && ready(undefined));
    void ended.then(() => failed(new Error(log)));
  });
  const client = new pg.Client({
    host: '127.0.0.1',
    port,
    user: 'ana',
    password: PASSWORD,
    database: 'postgres',
    ssl: false,
  });
  await client.connect();
  return {
    port,
    bare: `postgresql://ana@127.0.0.1:${port}/postgres`,
    url: `postgresql://ana:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/postgres`,
    run: (sql: string) => client.query(sql),
    async stop() {
      await client.end();
      server.kill('SIGQUIT');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
