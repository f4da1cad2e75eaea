import { svelte } from '@sveltejs/vite-plugin-svelte';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'vitest/config';
import { assembly } from './scripts/assembly.mjs';
import { root } from './scripts/run.mjs';

// Node reads these certificates at every start, which can triple its time, and these tests reach only loopback.
delete process.env.NODE_EXTRA_CA_CERTS;

const TESTS = 'test/**/*.test.ts';

/** The tests that `npm test` runs only in part. */
const sampledTests = () =>
  globSync(TESTS, { cwd: root }).filter((file) => readFileSync(join(root, file), 'utf8').includes("/effort.ts'"));

export default defineConfig(({ mode }) => ({
  plugins: [assembly(), svelte({ configFile: false })],
  test: {
    include: mode === 'release' ? ['test/**/*.release.ts', ...sampledTests()] : [TESTS],
    // Files share a process. test/fresh-start.ts keeps them apart.
    isolate: false,
    setupFiles: ['test/private-cache.ts', 'test/fresh-start.ts'],
    // Most tests wait for a child process, so the default of one core to spare leaves a small machine half idle.
    maxWorkers: '100%',
    // Garbage collection is up to a third of a worker's time. Helper threads only add to it, as each worker has one core.
    execArgv: ['--single-threaded-gc', '--max-semi-space-size=64'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
