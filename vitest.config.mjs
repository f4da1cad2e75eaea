import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { assembly } from './scripts/assembly.mjs';

// Node reads these certificates at every start, which can triple its time, and these tests reach only loopback.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig(({ mode }) => ({
  plugins: [assembly(), svelte({ configFile: false })],
  test: {
    include: [mode === 'release' ? 'test/**/*.release.ts' : 'test/**/*.test.ts'],
    isolate: false,
    setupFiles: ['test/private-cache.ts', 'test/fresh-start.ts'],
    // Most tests wait for a child process, so the default of one core to spare leaves a small machine half idle.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
