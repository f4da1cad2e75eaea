import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DRAFT_ENDING, sweepDrafts } from '../../../engine/store/drafts.ts';
import { writeSafely } from '../../../engine/store/safe-write.ts';
import { scratchesFolder } from '../../../engine/store/cache-folder.ts';
import { CLI, scratch } from '../../scratch.ts';
import { adding, exporting, where } from './exporting.ts';

const OLD = 'the old rows\n';
const SMALL = 'name,n\nAnn,1\nBo,2\n';
const LONG = `name,n\n${'1,1\n'.repeat(100_000)}`;
/** Twelve gigabytes, so that it is always still running. */
const ENDLESS = 'import polars as pl\npl.concat([pl.scan_csv("in.csv")] * 300).with_columns(pad=pl.lit("x" * 400))\n';

const namesIn = (folder: string) => fs.readdirSync(folder).sort();

function expectUntouched({ folder, read }: ReturnType<typeof scratch>) {
  expect(read('out.csv')).toBe(OLD);
  expect(namesIn(folder).filter((name) => name.endsWith(DRAFT_ENDING))).toEqual([]);
}

test('an existing target is replaced only with consent', async () => {
  const folder = exporting({ 'in.csv': SMALL, 'out.csv': OLD });
  await expect(folder.run()).rejects.toThrow('--overwrite');
  expectUntouched(folder);
  expect((await folder.run({ overwrite: true })).replacedSource).toBe(false);
  expect(folder.read('out.csv')).toBe(SMALL);
});

test.each(['ECONNRESET', 'EPIPE'])('%s from a network disk is an error, and no closed pipe', async (code) => {
  const folder = exporting({ 'in.csv': SMALL, 'out.csv': OLD });
  // Progress is reported from within the writing, so this fails where a write would.
  const report = () => {
    throw Object.assign(new Error(code), { code });
  };
  await expect(folder.run({ overwrite: true, report })).rejects.toThrow('the connection to its disk was lost');
  expectUntouched(folder);
});

test('a target that appears during the export is not replaced', async () => {
  const folder = scratch();
  const writing = writeSafely({ path: folder.path('out.csv'), overwrite: false }, async () =>
    folder.write('out.csv', OLD),
  );
  await expect(writing).rejects.toThrow('already exists');
  expectUntouched(folder);
});

test('the source can be the target', async () => {
  const { run, read } = exporting({ 'in.csv': SMALL });
  expect((await run({ to: 'in.csv', overwrite: true, steps: [where('n > 1')] })).replacedSource).toBe(true);
  expect(read('in.csv')).toBe('name,n\nBo,2\n');
});

test('a target that cannot be written says why', async () => {
  const { run } = exporting({ 'in.csv': SMALL, 'taken/a': '' });
  await expect(run({ to: 'missing/out.csv' })).rejects.toThrow('its folder does not exist');
  await expect(run({ to: 'taken', overwrite: true })).rejects.toThrow('it is a folder');
});

test.each(['csv', 'parquet', 'xlsx'] as const)('a bad row leaves the old target whole, for %s', async (format) => {
  const folder = exporting({ 'in.csv': `name,n\n${'1,1\n'.repeat(5000)}oops (os error 28),1\n`, 'out.csv': OLD });
  const steps = [adding('m', 'name.cast(pl.Int64)')];
  await expect(folder.run({ overwrite: true, steps, format })).rejects.toThrow('oops');
  expectUntouched(folder);
});

test('a cancel leaves the old target whole', async () => {
  const folder = exporting({ 'in.csv': LONG, 'out.csv': OLD });
  const cancel = new AbortController();
  await expect(folder.run({ overwrite: true, signal: cancel.signal, report: () => cancel.abort() })).rejects.toThrow(
    /abort/,
  );
  expectUntouched(folder);
});

describe('with the system’s links, pipes, signals and limits', () => {
  const onWindows = process.platform === 'win32';
  // Windows has no modes, FIFOs or limit on a file's size, and no program there can send another Ctrl+C.
  const onPosix = test.skipIf(onWindows);

  onPosix('a replaced file keeps its permissions, and a link stays a link', async () => {
    const { run, path, read } = exporting({ 'in.csv': SMALL, 'kept/real.csv': OLD });
    fs.chmodSync(path('kept/real.csv'), 0o640);
    fs.symlinkSync('kept/real.csv', path('out.csv'));
    fs.symlinkSync('kept/later.csv', path('dangling.csv'));
    fs.symlinkSync('in.csv', path('source.csv'));
    await run({ overwrite: true });
    await run({ to: 'dangling.csv' });
    expect([read('kept/real.csv'), read('kept/later.csv')]).toEqual([SMALL, SMALL]);
    expect(fs.statSync(path('kept/real.csv')).mode & 0o777).toBe(0o640);
    expect(fs.readlinkSync(path('out.csv'))).toBe('kept/real.csv');
    expect((await run({ to: 'source.csv', overwrite: true })).replacedSource).toBe(true);
  });

  onPosix('a named pipe is written in place', async () => {
    const { run, path } = exporting({ 'in.csv': SMALL });
    spawnSync('mkfifo', [path('out.csv')]);
    const [text] = await Promise.all([fs.promises.readFile(path('out.csv'), 'utf8'), run()]);
    expect(text).toBe(SMALL);
    expect(fs.statSync(path('out.csv')).isFIFO()).toBe(true);
  });

  /** The command in a process group of its own, as a terminal starts it. */
  function start(folder: string, args: string[]) {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: folder, detached: true });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
    const signal = (name: NodeJS.Signals) => process.kill(onWindows ? child.pid! : -child.pid!, name);
    onTestFinished(() => void (child.exitCode === null && child.signalCode === null && signal('SIGKILL')));
    return { child, ended, signal };
  }

  async function midway() {
    const folder = scratch({ 'in.csv': LONG, 'all.py': ENDLESS, 'out.csv': OLD });
    const running = start(folder.folder, ['run', 'all.py', '-o', 'out.csv', '--overwrite']);
    const drafts = () => namesIn(folder.folder).filter((name) => name.endsWith(DRAFT_ENDING));
    await vi.waitUntil(() => drafts().some((name) => fs.statSync(folder.path(name)).size > 0), {
      timeout: 30_000,
      interval: 10,
    });
    return { folder, drafts, ...running };
  }

  onPosix('Ctrl+C leaves the old target whole', async () => {
    const { folder, signal, ended } = await midway();
    signal('SIGINT');
    expect((await ended).status).toBe(130);
    expectUntouched(folder);
  });

  test('a draft outlives a killed process only until the next start', async () => {
    const { folder, drafts, signal, ended } = await midway();
    await sweepDrafts();
    signal('SIGKILL');
    await ended;
    expect(drafts()).toHaveLength(1);
    // The job counts as alive until the system has reaped it.
    await vi.waitUntil(async () => (await folder.cli(['count', 'in.csv'])) && drafts().length === 0, {
      timeout: 30_000,
    });
    expectUntouched(folder);
  });

  onPosix.each([[[]], [['--gzip']], [['--format', 'arrow']], [['--format', 'xlsx']]])(
    'a full disk leaves the old target whole, with %j',
    async (flags) => {
      const rows = Array.from({ length: 10_000 }, (_, at) => `${at * 7919},${at}\n`);
      const folder = scratch({ 'in.csv': `name,n\n${rows.join('')}`, 'out.csv': OLD });
      // So that the cache is written before the limit applies.
      await folder.cli(['export', 'in.csv', ...flags]);
      // A limit on the size of files fails a write just as a full disk does.
      const command = [process.execPath, CLI, 'export', 'in.csv', '-o', 'out.csv', '--overwrite', ...flags];
      const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...command], {
        cwd: folder.folder,
      });
      expect([status, String(stderr)]).toEqual([1, expect.stringContaining('“out.csv” cannot be written: the disk')]);
      expectUntouched(folder);
    },
  );

  test('a slow reader holds the export back, and a closed pipe ends it quietly', async () => {
    const { folder } = scratch({ 'in.csv': LONG, 'all.py': ENDLESS });
    const { child, ended } = start(folder, ['run', 'all.py']);
    await once(child.stdout, 'readable');
    await pause(200);
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, stderr: '' });
    // No row has waited on disk.
    expect(fs.existsSync(scratchesFolder())).toBe(false);
  });
});

test('a step that outgrows memory is named, and the old target is whole', async () => {
  const code = 'df.join(df, how="cross").select(pl.col("n").shuffle(1))';
  const steps = [where('n > 0'), { kind: 'polars', code }];
  const recipe = { version: 1, source: { files: ['in.csv'], options: {} }, steps };
  const folder = scratch({
    'in.csv': `name,n\n${'1,1\n'.repeat(5000)}`,
    'out.csv': OLD,
    'all.skim': JSON.stringify(recipe),
  });
  const env = { SKIMSHEET_MEMORY_MB: '200' };
  const { status, stderr } = await folder.cli(['export', 'all.skim', '-o', 'out.csv', '--overwrite'], { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Step 2 (${code}) needs more than the 200 MB`)]);
  expectUntouched(folder);
});
