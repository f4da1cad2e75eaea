import { closeSync, openSync, truncateSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import koffi from 'koffi';
import { beforeAll, expect, test, vi } from 'vitest';
import { withinMemory } from '../../../engine/run/memory.ts';
import { privateBytes } from '../../../engine/run/private-memory.ts';
import { scratch } from '../../scratch.ts';

const MIB = 2 ** 20;
const SIZE = 256 * MIB;
const [PROT_READ, MAP_SHARED] = [1, 1];

// What earlier test files left in this process would otherwise be freed in the middle of a measurement.
beforeAll(async () => {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    runInNewContext('gc()');
    await pause(50);
  }
});

/** Leaves room for half of `SIZE`, and gives the limit. */
function setLimit(): number {
  const limit = privateBytes() + SIZE / 2;
  vi.stubEnv('SKIMSHEET_MEMORY_MB', String(limit / MIB));
  return limit;
}

const watched = () => withinMemory(() => pause(100, 'done'));

test.skipIf(process.platform === 'win32')(
  'a mapped file that is larger than the limit does not end a job',
  async () => {
    const path = scratch({ large: '' }).path('large');
    truncateSync(path, SIZE);
    const [system, file, limit, before] = [
      koffi.load(null),
      openSync(path, 'r'),
      setLimit(),
      process.memoryUsage.rss(),
    ];
    const map = system.func('void *mmap(void *, size_t, int, int, int, int64_t)');
    const start: unknown = map(null, SIZE, PROT_READ, MAP_SHARED, file, 0);
    try {
      // The search finds nothing, so it reads every page.
      system.func('void *memchr(void *, int, size_t)')(start, 1, SIZE);
      expect(process.memoryUsage.rss()).toBeGreaterThan(Math.max(limit, before + SIZE / 2));
      expect(await watched()).toBe('done');
    } finally {
      system.func('int munmap(void *, size_t)')(start, SIZE);
      closeSync(file);
    }
  },
);

test('as much memory of its own does', async () => {
  setLimit();
  const held = Buffer.alloc(SIZE, 1);
  await expect(watched()).rejects.toMatchObject({ problem: { kind: 'out-of-memory' } });
  expect(held.at(-1)).toBe(1);
});
