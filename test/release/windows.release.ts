// The command line under wine: the tests of Windows' own behaviour and of file handling, and the command that the Windows package holds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, cpSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { addWindowsParts } from '../../scripts/windows-parts.mjs';
import { writeDatabase } from '../engine/formats/sqlite/database.ts';
import { buildForwarder, lackOfWine, startWine } from './wine.ts';

const TESTS = [
  'test/cli/windows.test.ts',
  'test/engine/export/nothing-lost.test.ts',
  'test/engine/export/save/save-changes.test.ts',
  'test/engine/formats/listing/files.test.ts',
  'test/engine/store/cache.test.ts',
];
const NODE = 'C:\\node\\node.exe';
const INSTALLED = 'Users/Zoë Li/Skimsheet';
const COMMAND = `C:/${INSTALLED}/resources/bin/skimsheet.exe`;
/** What the binaries import from VCRUNTIME140.dll. Windows' own ucrtbase.dll has the same functions. */
const RUNTIME = `memchr memcmp memcpy memmove memset strchr strrchr strstr
  __C_specific_handler __CxxFrameHandler3 _CxxThrowException __std_type_info_destroy_list`.split(/\s+/);
const LONG_MS = 600_000;

const lack = lackOfWine();
if (lack) console.warn(`The tests under wine are skipped. ${lack}`);

describe.skipIf(lack)('under wine', () => {
  let wine: ReturnType<typeof startWine>;
  beforeAll(() => {
    wine = startWine();
    console.log(`The tests under wine use Polars' Windows binary ${wine.polars}.`);
  }, LONG_MS);
  afterAll(() => wine?.stop());

  test('the tests of the command line and of file handling pass', { timeout: LONG_MS }, async () => {
    const report = ['--reporter=dot', '--reporter=json', '--outputFile.json=C:\\report.json'];
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--configLoader=native', ...report];
    const { status, output } = await wine.run([NODE, ...vitest, ...TESTS], { cwd: root });
    expect(status, output).toBe(0);
    const { testResults } = JSON.parse(readFileSync(wine.onC('report.json'), 'utf8'));
    const ran = testResults.filter((file) => file.assertionResults.some(({ status }) => status === 'passed'));
    expect(ran).toHaveLength(TESTS.length);
  });

  describe('the installed command', () => {
    // Wine has a VCRUNTIME140.dll of its own, which a new Windows lacks.
    const env = { WINEDLLOVERRIDES: 'mscoree,mshtml=;vcruntime140=n' };
    const skimsheet = (...args: string[]) => wine.run([COMMAND, ...args], { env });

    beforeAll(() => {
      const unpacked = wine.onC(`${INSTALLED}/resources/app.asar.unpacked`);
      const copy = (from: string, to: string) => cpSync(from, join(unpacked, to), { recursive: true });
      copy(join(root, 'dist'), 'dist');
      for (const name of ['nodejs-polars', 'koffi', 'libsql', '@neon-rs/load', 'detect-libc'])
        copy(join(root, 'node_modules', name), `node_modules/${name}`);
      for (const name of ['nodejs-polars-win32-x64-msvc', '@libsql', '@koromix'])
        copy(wine.onC(`node/lib/node/${name}`), `node_modules/${name}`);
      const exports = RUNTIME.map((name) => `${name}=ucrtbase.${name}`);
      const runtime = buildForwarder(wine.onC('node/lib/vcruntime140.dll'), exports);
      addWindowsParts(join(unpacked, '..'), { node: wine.onC('node/node.exe'), runtime });
      writeFileSync(wine.onC('März.csv'), 'name,qty\nZoë,5\nЖанна,20\n');
      writeDatabase(wine.onC('a.db'), 'CREATE TABLE t AS SELECT 7 AS n');
    });

    test('takes its arguments as they are, and gives its exit status', async () => {
      const text = `label = name + "%PATH% & ^ | \\\\"`;
      expect(await skimsheet('count', 'März.csv', '--filter', 'qty>10')).toEqual({ status: 0, output: '1\n' });
      await skimsheet('export', 'März.csv', '--with', text, '--select', 'label', '--limit', '1', '-o', 'out.csv');
      expect(readFileSync(wine.onC('out.csv'), 'utf8')).toBe('label\nZoë%PATH% & ^ | \\\n');
      expect(await skimsheet('count', '--no-such-flag')).toEqual({
        status: 2,
        output: expect.stringMatching(/^error: There is no option --no-such-flag\./),
      });
    });

    test('sees the console, and shows any letter on it', async () => {
      // `script` gives wine a terminal, which wine shows to its programs as a console with code page 437.
      const line = `stty cols 80 rows 25; wine "${COMMAND}" export März.csv; wine "${COMMAND}" export März.csv --format parquet`;
      const terminal = spawn('script', ['-qc', line, '/dev/null'], { cwd: wine.onC(''), env: { ...wine.env, ...env } });
      let shown = '';
      terminal.stdout.setEncoding('utf8').on('data', (text) => (shown += text));
      await once(terminal, 'close');
      expect(stripVTControlCharacters(shown)).toMatch(/Zoë,5\s+Жанна,20\s+error:.*it\s*is\s*a\s*terminal/s);
    });

    test('starts the app, which outlives it', async () => {
      // Node stands in for the app, and runs the file that it is to open.
      copyFileSync(wine.onC('node/node.exe'), wine.onC(`${INSTALLED}/Skimsheet.exe`));
      const waiting = `const { existsSync, writeFileSync } = require('fs');
        setInterval(() => existsSync('C:/ended') && process.exit(writeFileSync('C:/opened', '')), 50);`;
      writeFileSync(wine.onC('file.cjs'), waiting);
      expect(await skimsheet('file.cjs')).toEqual({ status: 0, output: '' });
      writeFileSync(wine.onC('ended'), '');
      await expect.poll(() => existsSync(wine.onC('opened')), { timeout: 30_000 }).toBe(true);
    });

    test('needs no Visual C++ runtime, while the command from npm reports that it is missing', async () => {
      const system = wine.onC('windows/system32/vcruntime140.dll');
      renameSync(system, `${system}.away`);
      onTestFinished(() => renameSync(`${system}.away`, system));
      for (const file of ['März.csv', 'a.db']) {
        expect((await skimsheet('describe', file)).status).toBe(0);
        const { status, output } = await wine.run([NODE, `Z:${join(root, 'dist/cli.cjs')}`, 'describe', file], { env });
        expect([status, output]).toEqual([1, expect.stringMatching(/^error: Windows lacks VCRUNTIME140\.dll/)]);
      }
    });
  });
});
