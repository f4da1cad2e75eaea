import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { withinDisk } from '../../../engine/run/disk.ts';
import { scratchFolder } from '../../../engine/store/cache.ts';

const disk = vi.hoisted(() => ({ looks: 0 }));
vi.mock('node:fs/promises', async (real) => ({
  ...(await real()),
  statfs: async () => ({ bsize: 2 ** 20, bavail: disk.looks++ === 0 ? 10_000 : 100 }),
}));

test('a job is stopped once its scratch files come near to filling the disk, and not for what others write', async () => {
  const { path, remove } = await scratchFolder();
  onTestFinished(remove);
  let isWritten = false;
  const job = withinDisk(async () => {
    while (disk.looks < 4) await pause(20);
    writeFileSync(join(path, 'sorted'), Buffer.alloc(2 ** 24));
    isWritten = true;
    await new Promise(() => {});
  });
  await expect(job).rejects.toThrow('would fill the disk');
  expect(isWritten).toBe(true);
});
