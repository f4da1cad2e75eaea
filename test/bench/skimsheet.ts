// The built command line as a contender.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bench } from './main.ts';
import type { Contender } from './measure.ts';

const CLI = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

export const remove = (...paths: string[]) => paths.forEach((path) => rmSync(path, { recursive: true, force: true }));

/** Each run starts without the last output, which is called `ours` with any ending, and unless `warm` without a cache. */
export const skimsheet = (
  { work, cache }: Bench,
  args: string[] | (() => string[]),
  { name = 'Skimsheet', warm = false } = {},
): Contender => ({
  name,
  command: () => [process.execPath, CLI, ...(typeof args === 'function' ? args() : args)],
  before() {
    const outputs = readdirSync(work).filter((file) => /^ours(\.\w+)?$/.test(file));
    remove(...outputs.map((file) => join(work, file)), ...(warm ? [] : [cache]));
  },
});
