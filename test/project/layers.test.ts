import { Linter } from 'eslint';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { layers } from '../../scripts/layers.mjs';

const config = {
  files: ['**/*.{js,ts}'],
  plugins: { own: { rules: { layers } } },
  rules: { 'own/layers': 'error' },
} satisfies Linter.Config;
const complaints = (file: string, code: string) =>
  new Linter().verify(code, config, resolve(file)).map(({ messageId }) => messageId);

test.each([
  ['renderer/grid/a.js', '../../engine/store/bytes.ts'],
  ['renderer/a.js', 'fs'],
  ['preload/a.js', '../main/grants.ts'],
  ['main/a.js', '../engine/polars/run.ts'],
  ['main/a.js', 'apache-arrow'],
  ['engine/model/a.js', 'node:path'],
  ['engine/store/a.js', '../polars/run.ts'],
  ['engine/formats/csv/a.js', '../../language/script.ts'],
  ['engine/language/a.js', '../steps/compile.ts'],
  ['engine/steps/a.js', '../run/query.ts'],
  ['engine/run/a.js', '../view/view.ts'],
  ['engine/view/a.js', '../export/export.ts'],
  ['engine/export/a.js', '../view/view.ts'],
  ['engine/view/a.js', '../jobs.ts'],
  ['engine/view/a.js', 'nodejs-polars'],
  ['engine/view/a.js', 'electron'],
  ['engine/view/a.js', '../../cli/flags.ts'],
])('%s may not import %s', (file, specifier) => {
  expect(complaints(file, `import '${specifier}'; import('${specifier}');`)).toEqual(['crossed', 'crossed']);
});

test.each([
  ['renderer/a.js', '../engine/model/column.ts'],
  ['main/a.js', '../engine/formats/open.ts'],
  ['engine/polars/a.js', 'nodejs-polars'],
  ['engine/export/a.js', '../run/query.ts'],
  ['renderer/window/a.js', '../grid/Grid.svelte'],
])('%s may import %s', (file, specifier) => {
  expect(complaints(file, `import '${specifier}';`)).toEqual([]);
});

test.each([
  ['renderer/tabs/a.js', '../grid/Grid.svelte'],
  ['renderer/link/a.js', '../window/Toolbar.svelte'],
  ['engine/language/syntax/a.js', '../interpreter/scope.ts'],
  ['engine/formats/csv/a.js', '../registry.ts'],
])('%s would close a cycle by importing %s', (file, specifier) => {
  expect(complaints(file, `import '${specifier}'; import('${specifier}');`)).toEqual(['cycle', 'cycle']);
});

test('nothing that reads a head in the main process may lead to Polars or Arrow', () => {
  const head = 'engine/formats/csv/read/book.ts';
  expect(complaints(head, `import '../../../polars/run.ts'; import('apache-arrow');`)).toEqual(['inMain', 'inMain']);
  expect(complaints('engine/formats/open.ts', 'format.withPolars.prepare();')).toEqual(['inMain']);
  expect(complaints('engine/formats/csv/prepare/prepare.ts', `import '../../../polars/run.ts';`)).toEqual([]);
});

test('a test lies in the folder of the same name as the code that it tests', () => {
  const tests = readdirSync('test', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.test.ts'));
  expect(tests.length).toBeGreaterThan(50);
  expect(tests.filter((path) => dirname(path) !== 'project' && !existsSync(dirname(path)))).toEqual([]);
});
