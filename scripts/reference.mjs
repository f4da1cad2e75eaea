// Generates docs/functions.md and the editor's catalogue from the registry, through the test that keeps them current.
import { startVitest } from 'vitest/node';
import { root } from './run.mjs';

await startVitest('test', ['test/engine/language/reference.test.ts'], {
  root,
  watch: false,
  update: true,
  testNamePattern: 'generated',
});
