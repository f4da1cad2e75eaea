import { load } from 'js-yaml';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMATS } from '../../engine/formats/registry.ts';
import { fileTypeFiles } from '../../scripts/file-types.mjs';

const read = (name: string) => readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8');
const builder = load(read('electron-builder.yml'));

test('every system is offered the same file types, and no default but that of our own', () => {
  const files = fileTypeFiles(FORMATS.flatMap(({ fileTypes }) => fileTypes));
  const { linux, mac } = JSON.parse(files['file-types.json']);
  const tables = linux.fileAssociations.filter(({ rank }) => rank === 'Alternate').map(({ ext }) => ext);
  expect(tables).toEqual(['csv', 'tsv', 'xlsx', 'xlsm', 'xls', 'xlsb', 'ods', 'parquet', 'arrow', 'ndjson']);
  expect(mac.fileAssociations).toEqual(linux.fileAssociations);
  // electron-builder's own entries would make us the default on Windows.
  expect([builder.fileAssociations, builder.win.fileAssociations]).toEqual([undefined, undefined]);
  expect([...files['viewer.nsh'].matchAll(/\{ACTION\} (\w+)/g)].map(([, ending]) => ending)).toEqual(tables);
  const declared = [...files['skimsheet.xml'].matchAll(/pattern="\*\.(\w+)"/g)].map(([, ending]) => ending);
  expect(declared).toEqual(['parquet', 'arrow', 'ndjson', 'skim']);
});

test('every bundled library has a licence that lets us ship it', () => {
  const lists = ['dist/.licences-node.json', 'dist/page/.licences-page.json'].flatMap((name) => JSON.parse(read(name)));
  const permissive = /\b(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|Unlicense)\b/;
  expect(lists.length).toBeGreaterThan(50);
  expect(lists.filter(({ identifier, text }) => !permissive.test(identifier ?? text)).map(({ name }) => name)).toEqual(
    [],
  );
});

test('the notices cover what a library has built in, and the notice files that licences ask for', () => {
  const notices = read('dist/NOTICES.md');
  for (const name of ['nodejs-polars', 'svelte', 'd3-array', 'internmap', 'assemblyscript'])
    expect(notices).toMatch(new RegExp(`^## ${name} [\\d.]+\\n\\n\`{4}`, 'm'));
  expect(notices).toContain(read('node_modules/apache-arrow/NOTICE.txt').trim());
});

test('the lockfile has Polars for every system, and names no registry', () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  const builds = Object.keys(packages['node_modules/nodejs-polars'].optionalDependencies);
  expect(builds.filter((name) => `node_modules/${name}` in packages)).toHaveLength(8);
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});

test('the page’s first script starts with the compile hint, which V8 ignores further down', () => {
  const [, script] = /<script [^>]*src="\.\/([^"]+)"/.exec(read('dist/page/index.html'))!;
  expect(read(`dist/page/${script}`)).toMatch(/^\/\/# allFunctionsCalledOnLoad\n/);
});
