// Test files share a process, since loading the engine and Polars takes longer than most of them. This resets the process after each file.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { EvaluatedModules } from 'vite/module-runner';
import { afterAll, expect, vi } from 'vitest';

// Vitest has no public way to forget only some modules, or every mock.
const { __vitest_worker__: worker, __vitest_mocker__: mocker } = globalThis as unknown as {
  __vitest_worker__: { evaluatedModules: EvaluatedModules };
  __vitest_mocker__: { reset(): void };
};

/** These hold a page's or a command's state, or add hooks to the test file that imports them. */
const LOADED_ANEW = ['test', 'renderer', 'main', 'cli'].map((folder) =>
  fileURLToPath(new URL(`../${folder}/`, import.meta.url)).replaceAll('\\', '/'),
);

// A mock reaches only the modules that load after it, and stays in them.
const hasMocks = /\bvi\.(mock|doMock)\(/.test(readFileSync(expect.getState().testPath!, 'utf8'));
if (hasMocks) vi.resetModules();

afterAll(() => {
  vi.useRealTimers().restoreAllMocks().unstubAllEnvs().unstubAllGlobals();
  mocker.reset();
  if (hasMocks) vi.resetModules();
  for (const module of worker.evaluatedModules.idToModuleMap.values())
    if (LOADED_ANEW.some((folder) => module.file.startsWith(folder))) worker.evaluatedModules.invalidateModule(module);
});
