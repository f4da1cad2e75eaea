// `npm test`: sets up what is missing, then runs the unit and CLI tests beside the tests of the real app.
// `npm run test:release` runs the slow tests instead: those in test/release, the `.release.ts` files, which need real servers,
// and in full those of which `npm test` runs a sample (see test/effort.ts).
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { electronPath } from './install/electron.mjs';
import { lacksDisplay, provideLibraries, provideXvfb } from './install/linux.mjs';
import { root, stop } from './run.mjs';
import './setup.mjs';

const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
if (process.platform === 'linux') provideLibraries(electronPath() ?? stop('Electron is not installed.'));
if (lacksDisplay()) provideXvfb();

const isRelease = process.argv[2] === 'release';
const folder = mkdtempSync(join(tmpdir(), 'skimsheet-reports-'));
const total = { passed: 0, failed: 0 };

/**
 * Starts a suite that leaves a JSON report. It prints nothing until the function that this gives is called, which waits
 * for its end and adds its counts. A suite that fails as a whole counts as one failure.
 * @template Report
 * @param {string} program
 * @param {(reportPath: string) => string[]} args
 * @param {(report: Report) => [passed: number, failed: number]} counts
 */
function start(program, args, counts) {
  const reportPath = join(mkdtempSync(join(folder, 'suite-')), 'report.json');
  const child = spawn(process.execPath, [join(root, 'node_modules', program), ...args(reportPath)], {
    cwd: root,
    env: { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportPath },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const held = () => new PassThrough({ highWaterMark: 2 ** 30 });
  const [stdout, stderr] = [child.stdout.pipe(held()), child.stderr.pipe(held())];
  const closed = once(child, 'close');

  return async () => {
    for await (const chunk of stdout) process.stdout.write(chunk);
    const [status] = await closed;
    // Polars writes there whenever it panics or warns, which tests of bad input make it do. So it shows only on failure.
    if (status !== 0) for await (const chunk of stderr) process.stderr.write(chunk);
    const [passed, failed] = existsSync(reportPath) ? counts(JSON.parse(readFileSync(reportPath, 'utf8'))) : [0, 1];
    total.passed += passed;
    total.failed += Math.max(failed, status === 0 ? 0 : 1);
  };
}

const startVitest = () =>
  start(
    'vitest/vitest.mjs',
    (reportPath) => [
      'run',
      `--mode=${isRelease ? 'release' : 'test'}`,
      '--reporter=dot',
      '--reporter=json',
      `--outputFile.json=${reportPath}`,
    ],
    (/** @type {{ numPassedTests: number, numFailedTests: number }} */ report) => [
      report.numPassedTests,
      report.numFailedTests,
    ],
  );

const startPlaywright = () =>
  start(
    '@playwright/test/cli.js',
    () => ['test', `--project=${isRelease ? 'release*' : 'app'}`, '--reporter=dot,json'],
    (/** @type {{ stats: { expected: number, unexpected: number } }} */ { stats }) => [
      stats.expected,
      stats.unexpected,
    ],
  );

// Each suite often waits for another process, so together they keep the cores busy. The release tests measure memory and
// build packages, so theirs take turns.
const finishVitest = startVitest();
const finishPlaywright = isRelease ? undefined : startPlaywright();
await finishVitest();
await (finishPlaywright ?? startPlaywright())();
rmSync(folder, { recursive: true, force: true });
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
