import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { assembly } from './scripts/assembly.mjs';

export default defineConfig({
  plugins: [assembly(), svelte({ configFile: false })],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/private-cache.ts'],
    // Most tests wait for a child process, so the default of one core to spare leaves a small machine half idle.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
