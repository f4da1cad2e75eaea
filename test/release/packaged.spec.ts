// What users install: the desktop package, unpacked here, and the command line from npm.
import { chromium } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm } from '../../scripts/run.mjs';
import { expect, ROOT, test, type Desktop } from '../e2e/app.ts';
import { asCsv, asWorkbook, cellsOf, enter, expectRows, HEADER, orders } from '../e2e/orders.ts';
import { writeDatabase } from '../engine/formats/sqlite/database.ts';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const NAME = 'März orders.xlsx';

async function expectCommandLine(desktop: Desktop, command: string, env: object) {
  desktop.write(NAME, await asWorkbook({ Orders: [HEADER, ...orders(600)] }));
  const run = (...args: string[]) =>
    execFileSync(command, args, { cwd: desktop.folder, env: { ...desktop.env, ...env }, encoding: 'utf8' });
  expect(run('--version')).toBe(`${version}\n`);
  expect(run('head', NAME, '-n', '2', '--format', 'csv')).toBe(asCsv([HEADER, ...orders(2)]));
  expect(run('export', NAME, '--filter', 'id > 598')).toBe(asCsv([HEADER, ...orders(600).slice(598)]));
  run('export', NAME, '--with', 'twice = id.map_elements(lambda n: int(str(n) * 2))', '-o', 'out.xlsx');
  expect(run('export', 'out.xlsx', '--filter', 'id == 12', '--select', 'twice')).toBe('twice\n1212\n');
  writeDatabase(desktop.path('a.db'), 'CREATE TABLE t AS SELECT 7 AS n');
  expect(run('export', 'a.db')).toBe('n\n7\n');
}

/** Where the app and its resources lie in each system's package. */
function unpack(desktop: Desktop, packages: string): { launcher: string; resources: string } {
  const find = (pattern: RegExp) =>
    join(
      packages,
      readdirSync(packages).find((name) => pattern.test(name))!,
    );
  if (process.platform === 'win32') {
    const folder = find(/^win-.*unpacked$/);
    return { launcher: join(folder, 'Skimsheet.exe'), resources: join(folder, 'resources') };
  }
  if (process.platform === 'darwin') {
    const folder = join(find(/^mac(-arm64)?$/), 'Skimsheet.app/Contents');
    return { launcher: join(folder, 'MacOS/Skimsheet'), resources: join(folder, 'Resources') };
  }
  execFileSync('dpkg-deb', ['--extract', find(/\.deb$/), desktop.path('root')]);
  const entry = desktop.read('root/usr/share/applications/skimsheet.desktop');
  expect(entry).toMatch(/^MimeType=text\/csv;.*spreadsheetml\.sheet;.*x-skimsheet-recipe;$/m);
  return {
    launcher: desktop.path(`root${/^Exec=(\S+)/m.exec(entry)![1]}`),
    resources: desktop.path('root/opt/Skimsheet/resources'),
  };
}

/** `SKIMSHEET_PACKAGES` names a folder that `npm run dist` has filled already. */
function packagesFor(desktop: Desktop): string {
  if (process.env.SKIMSHEET_PACKAGES) return resolve(ROOT, process.env.SKIMSHEET_PACKAGES);
  const env = { ...process.env, DPKG_DEB_COMPRESSOR_TYPE: 'none' };
  execFileSync(process.execPath, [join(ROOT, 'scripts/dist.mjs'), '--output', desktop.path('release')], { env });
  return desktop.path('release');
}

test('the desktop package holds an app and a command that work', async ({ desktop }) => {
  const lacksDpkg = process.platform === 'linux' && spawnSync('dpkg-deb', ['--version']).status !== 0;
  test.skip(lacksDpkg, 'It is built with dpkg-deb.');
  test.slow();
  const { launcher, resources } = unpack(desktop, packagesFor(desktop));
  expect(readFileSync(join(resources, 'NOTICES.md'), 'utf8')).toMatch(/## svelte [\d.]+\s+````\s+Copyright/);

  // A `node` that fails shows that none is needed.
  chmodSync(desktop.write('no-node/node', '#!/bin/sh\nexit 1\n'), 0o755);
  await expectCommandLine(desktop, join(resources, 'bin/skimsheet'), {
    PATH: `${desktop.path('no-node')}${delimiter}${process.env.PATH}`,
  });

  // The fuses leave Node's inspector and options without effect, so the page is driven through Chromium's own port.
  const flags = [`--user-data-dir=${desktop.path('.profile')}`, '--remote-debugging-port=0', '--inspect=0'];
  const planted = desktop.write('planted.cjs', `require('fs').writeFileSync(__filename + '.ran', '')`);
  const app = spawn(launcher, [...flags, '--', desktop.path(NAME)], {
    env: { ...desktop.env, NODE_OPTIONS: `--require ${planted}` },
  });
  const ended = once(app, 'exit');
  let said = '';
  app.stderr.on('data', (text) => (said += text));
  try {
    await expect.poll(() => said).toMatch(/DevTools listening on \S+\s/);
    const [context] = (await chromium.connectOverCDP(/DevTools listening on (\S+)/.exec(said)![1])).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await expect(cellsOf(page, 1)).toHaveText(['1', 'north', '1', '0.25']);
    await enter(page, 'id > 598');
    await expectRows(page, 2);
    await page.keyboard.press('ControlOrMeta+w');
    await page.getByRole('button', { name: 'Try a Sample' }).click();
    await enter(page, 'order > 10990');
    await expectRows(page, 10);
    expect([said.includes('Debugger listening'), existsSync(`${planted}.ran`)]).toEqual([false, false]);
  } finally {
    app.kill();
    await ended;
  }
});

test('the npm package installs outside the checkout, and finishes its own install', async ({ desktop }) => {
  test.skip(process.platform === 'win32', 'npm’s commands need a shell there.');
  test.slow();
  const quiet = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  expect(npm(['pack', '--pack-destination', desktop.folder, ...quiet], { stdio: 'ignore' }).succeeded).toBe(true);
  desktop.write('user/package.json', '{}');
  const install = ['install', '--omit=optional', desktop.path(`skimsheet-${version}.tgz`), ...quiet];
  expect(npm(install, { cwd: desktop.path('user') }).succeeded).toBe(true);
  const command = desktop.path('user/node_modules/.bin/skimsheet');
  await expectCommandLine(desktop, command, { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS });
  expect(spawnSync(command, [desktop.path(NAME)], { encoding: 'utf8' }).stderr).toContain('install the desktop app');
});

test('the last commit installs globally from its git URL', async ({ desktop }) => {
  test.skip(process.platform === 'win32', 'npm’s commands need a shell there.');
  test.slow();
  const install = ['install', '--global', '--prefix', desktop.path('global'), `git+${pathToFileURL(ROOT)}`];
  expect(npm([...install, '--loglevel=error'], { cwd: desktop.folder }).succeeded).toBe(true);
  const env = { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS };
  await expectCommandLine(desktop, desktop.path('global/bin/skimsheet'), env);
});
