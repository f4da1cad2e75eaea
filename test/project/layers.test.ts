import { Linter } from 'eslint';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { layers } from '../../scripts/layers.mjs';

const config = { plugins: { own: { rules: { layers } } }, rules: { 'own/layers': 'error' } } as const;
const complaints = (file: string, code: string) =>
  new Linter().verify(code, config, resolve(file)).map(({ ruleId }) => ruleId);

test.each([
  ['renderer/grid/a.js', '../../engine/store/bytes.ts'],
  ['renderer/a.js', 'fs'],
  ['preload/a.js', '../main/grants.ts'],
  ['main/a.js', '../engine/polars/run.ts'],
  ['main/a.js', 'apache-arrow'],
  ['engine/model/a.js', 'node:path'],
  ['engine/view/a.js', 'nodejs-polars'],
  ['engine/view/a.js', 'electron'],
  ['engine/view/a.js', '../../cli/flags.ts'],
])('%s may not import %s', (file, specifier) => {
  expect(complaints(file, `import '${specifier}'; import('${specifier}');`)).toEqual(['own/layers', 'own/layers']);
});

test.each([
  ['renderer/a.js', '../engine/model/column.ts'],
  ['main/a.js', '../engine/formats/open.ts'],
  ['engine/polars/a.js', 'nodejs-polars'],
])('%s may import %s', (file, specifier) => {
  expect(complaints(file, `import '${specifier}';`)).toEqual([]);
});
