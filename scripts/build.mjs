// Builds dist/. `node scripts/build.mjs node` builds one part only: node, preload or page.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { assembly } from './assembly.mjs';
import { licenceList, writeNotices } from './notices.mjs';
import { root, stop } from './run.mjs';

const dist = join(root, 'dist');

/**
 * Bundles for Node. What a file imports with `import()` becomes a chunk that loads only when it is needed.
 * @param {Record<string, string>} entries
 * @returns {import('vite').InlineConfig}
 */
const forNode = (entries) => ({
  root,
  plugins: [assembly()],
  ssr: { noExternal: true, external: ['electron', 'nodejs-polars', 'libsql', 'koffi'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: dist,
    emptyOutDir: false,
    rolldownOptions: {
      input: entries,
      checks: { pluginTimings: false },
      output: {
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: 'chunks/[name].cjs',
        dynamicImportInCjs: false,
      },
    },
  },
});

/**
 * Has V8 compile the first paint's file as it loads, and not function by function while the first rows wait.
 * The hint counts only before any code, and Vite puts a line of its own above a banner.
 * @type {import('vite').Plugin}
 */
const compileOnLoad = {
  name: 'compile-on-load',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk' && file.isEntry) file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
      }
    },
  },
};

/** @type {Record<string, { stale: string, config: import('vite').InlineConfig }>} */
const PARTS = {
  node: {
    stale: 'chunks',
    config: forNode({
      cli: 'cli/index.ts',
      tasks: 'cli/tasks.ts',
      main: 'main/index.ts',
      engine: 'engine/index.ts',
      job: 'engine/job.ts',
    }),
  },
  // A sandboxed preload must be a single file, so it shares no chunk.
  preload: { stale: 'preload.cjs', config: forNode({ preload: 'preload/index.ts' }) },
  page: {
    stale: 'page',
    config: {
      root: join(root, 'renderer'),
      base: './',
      plugins: [svelte({ configFile: false }), compileOnLoad],
      build: {
        target: 'chrome146',
        outDir: join(dist, 'page'),
        // The page is read from disk, and its large chunks load only when they are used.
        chunkSizeWarningLimit: 1000,
        modulePreload: { polyfill: false },
        rolldownOptions: {
          checks: { pluginTimings: false },
          // Each file costs a round trip to the main process, so all that the first paint needs goes into one file.
          output: { codeSplitting: { groups: [{ name: 'first-paint', tags: ['$initial'] }] } },
        },
      },
    },
  },
};

const asked = process.argv.slice(2);
rmSync(join(dist, '.sources'), { force: true });
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const part = PARTS[name] ?? stop(`There is no part called ${name}. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  rmSync(join(dist, part.stale), { recursive: true, force: true });
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ...part.config,
    build: { emptyOutDir: false, license: { fileName: licenceList(name) }, ...part.config.build },
  });
}
writeNotices();
