import { defineConfig } from '@playwright/test';
import { join } from 'node:path';
import { lacksDisplay } from './scripts/install/linux.mjs';
import { root } from './scripts/run.mjs';

// The tests start hundreds of job processes, each of which would compile the engine again.
process.env.NODE_COMPILE_CACHE ??= join(root, 'node_modules/.cache/compiled');

export default defineConfig({
  projects: [
    { name: 'app', testDir: 'test/e2e', grepInvert: /@release/ },
    // The same tests in full: with those tagged @release, and with the accessibility of every screen checked.
    { name: 'release-app', testDir: 'test/e2e' },
    { name: 'release', testDir: 'test/release' },
  ],
  // Windows on one display share the focus and the clipboard. Where there is none, each worker starts its own.
  workers: lacksDisplay() ? 2 : 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
