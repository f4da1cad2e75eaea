import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { describe } from '../../../engine/model/problem.ts';
import {
  cached,
  cacheError,
  clearCache,
  holdSpools,
  readNote,
  scratchFolder,
  sweepCache,
  writeNote,
} from '../../../engine/store/cache.ts';
import { SpoolPart } from '../../../engine/formats/spool/part.ts';
import { scratch } from '../../scratch.ts';

let home: ReturnType<typeof scratch>;
let file: { path: string; name: string };

beforeEach(() => {
  home = scratch({ 'in.csv': 'a\n1\n' });
  file = { path: home.path('in.csv'), name: 'in.csv' };
  vi.stubEnv('SKIMSHEET_CACHE', home.path('cache'));
});
afterEach(() => vi.unstubAllEnvs());

const making = (note: unknown) => async (folder: string) => {
  writeFileSync(join(folder, 'data'), 'rows');
  return note;
};
const letGo = (folder: string) => holdSpools([folder])();
const deadPid = () => spawnSync(process.execPath, ['-e', '']).pid;
const ownedBy = (pid: number, name: string) => name.replace(String(process.pid), String(pid));

async function aged(what: string, minutes: number) {
  const { folder } = await cached(file, what, making(what));
  letGo(folder);
  const then = new Date(Date.now() - minutes * 60_000);
  utimesSync(join(folder, 'main.note'), then, then);
  return folder;
}

test('an entry is found again by file and options, in any key order', async () => {
  const note = { offsets: Float64Array.of(1, 2 ** 40), names: new Map([['__proto__', 1n]]) };
  const first = await cached(file, { a: 1, b: 2 }, making(note));
  expect(await cached(file, { b: 2, a: 1 }, making('again'))).toEqual({ folder: first.folder, note });
  expect((await cached(file, { a: 1, b: 3 }, making('other'))).note).toBe('other');
  await writeNote(first.folder, 'types', ['Int64']);
  expect(await readNote(first.folder, 'types')).toEqual(['Int64']);
});

test.skipIf(process.platform === 'win32')('the cache is private', async () => {
  const { folder } = await cached(file, 1, making(1));
  for (const path of [home.path('cache'), folder, (await scratchFolder()).path]) {
    expect(statSync(path).mode & 0o777).toBe(0o700);
  }
});

test('an edit that keeps the size and the modified time is noticed', async () => {
  utimesSync(file.path, 1000, 1000);
  await cached(file, 1, making('old'));
  const before = statSync(file.path).ctimeMs;
  while (statSync(file.path).ctimeMs === before) utimesSync(home.write('in.csv', 'a\n2\n'), 1000, 1000);
  expect((await cached(file, 1, making('new'))).note).toBe('new');
});

test('a file that changes while it is read leaves no entry', async () => {
  const changing = cached(file, 1, async () => home.write('in.csv', 'a\n1\n2\n'));
  await expect(changing).rejects.toThrow(/changed on disk/);
  expect(readdirSync(home.path('cache/entries'))).toEqual([]);
});

test('an entry that lost a file is made again', async () => {
  rmSync(join((await cached(file, 1, making('old'))).folder, 'data'));
  expect((await cached(file, 1, making('new'))).note).toBe('new');
});

test('two readers of one file each finish their own entry, and a sweep spares both drafts', async () => {
  const slow = async (folder: string) => {
    await making(0)(folder);
    await clearCache();
    return existsSync(join(folder, 'data'));
  };
  const [one, two] = await Promise.all([cached(file, 1, slow), cached(file, 1, slow)]);
  expect([one.note, two.note]).toEqual([true, true]);
  expect([one.folder, two.folder]).toContain((await cached(file, 1, making('third'))).folder);
});

test('a sweep takes what dead processes left, and nothing that is not ours', async () => {
  const [live, { folder }] = [await scratchFolder(), await cached(file, 1, making(1))];
  const pid = deadPid();
  const dead = [live.path, folder].map((path) => join(dirname(path), ownedBy(pid, basename(path))));
  const foreign = ['cache/scratch/thesis', 'cache/entries/2024/taxes'].map(home.path);
  for (const path of [...dead, ...foreign]) mkdirSync(path, { recursive: true });
  rmSync(folder, { recursive: true });
  const again = await cached(file, 1, making(2));
  await sweepCache();
  expect(dead.map(existsSync)).toEqual([false, false]);
  expect([live.path, again.folder, ...foreign].map(existsSync)).toEqual([true, true, true, true]);
  await live.remove();
  expect(existsSync(live.path)).toBe(false);
});

test('above the cap, the least recently used entries go, except held and fresh ones', async () => {
  const folders = [await aged('a', 50), await aged('b', 40), await aged('c', 30), await aged('d', 20)];
  const release = holdSpools([folders[0]!]);
  utimesSync(join(folders[0]!, 'main.note'), 1, 1);
  vi.stubEnv('SKIMSHEET_CACHE_MB', '6');
  await sweepCache();
  expect(folders.map(existsSync)).toEqual([true, false, true, true]);

  const fresh = await aged('e', 0);
  vi.stubEnv('SKIMSHEET_CACHE_MB', '0');
  await sweepCache();
  expect([...folders, fresh].map(existsSync)).toEqual([true, false, false, false, true]);
  release();
  await clearCache();
  expect(readdirSync(home.path('cache/entries'))).toEqual([]);
});

test('holds are counted, and lapse with their process', async () => {
  const { folder } = await cached(file, 1, making(1));
  const hold = readdirSync(folder).find((name) => name.startsWith('held'))!;
  writeFileSync(join(folder, ownedBy(deadPid(), hold)), '');
  const [first, second] = [holdSpools([folder]), holdSpools([folder])];
  first();
  first();
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(await clearCache()).toEqual({ freed: 0, inUse: bytes });
  expect(existsSync(folder)).toBe(true);
  second();
  expect(await clearCache()).toEqual({ freed: bytes, inUse: 0 });
  expect(existsSync(folder)).toBe(false);
});

test('a cache that cannot be written says so', async () => {
  vi.stubEnv('SKIMSHEET_CACHE', join(file.path, 'cache'));
  await expect(cached(file, 1, making(1))).rejects.toThrow(/cannot be written.*SKIMSHEET_CACHE/);
  const full = cacheError({ code: 'ENOSPC' }) as { problem: Parameters<typeof describe>[0] };
  expect(describe(full.problem)).toMatch(/is full/);
});

test.runIf(existsSync('/dev/full'))('a full disk under a spool says so', () => {
  expect(() => new SpoolPart('/dev/full', []).finish()).toThrow(/is full/);
});

test.runIf(process.platform === 'linux')('without a home to write to, a private temporary folder serves', async () => {
  vi.stubEnv('SKIMSHEET_CACHE', '');
  vi.stubEnv('XDG_CACHE_HOME', file.path);
  vi.stubEnv('TMPDIR', home.folder);
  const spare = home.path(`skimsheet-${process.getuid!()}`);
  expect(dirname((await scratchFolder()).path)).toBe(join(spare, 'scratch'));
  chmodSync(spare, 0o777);
  await expect(scratchFolder()).rejects.toThrow(/cannot be written/);
});

test.each([
  ['deleted', () => rmSync(file.path)],
  ['rewritten', () => writeFileSync(file.path, 'a\n22\n')],
])('what came from a file goes once that is %s and nobody holds it', async (_, change) => {
  const other = { path: home.path('other.csv'), name: 'other.csv' };
  writeFileSync(other.path, 'b\n');
  const [own, others] = [await cached(file, 1, making(1)), await cached(other, 1, making(1))];
  const derived = await cached({ path: join(own.folder, 'data'), name: 'data' }, 1, making(1));
  change();
  await sweepCache();
  expect(existsSync(own.folder)).toBe(true);
  for (const { folder } of [own, others, derived]) letGo(folder);
  await sweepCache();
  expect([own, derived, others].map(({ folder }) => existsSync(folder))).toEqual([false, false, true]);
});
