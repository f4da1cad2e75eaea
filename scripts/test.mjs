// `npm test`: sets up what is missing, then runs the unit and CLI tests, and then the tests of the real app.
// `npm run test:release` runs the slow tests instead: those in test/release, the `.release.ts` files,
// and every case of the tests that `npm test` only samples (see test/effort.ts).
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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
 * Runs a suite that leaves a JSON report, and adds its counts. A suite that fails as a whole counts as one failure.
 * @template Report
 * @param {string} program
 * @param {(reportPath: string) => string[]} args
 * @param {(report: Report) => [passed: number, failed: number]} counts
 */
function runSuite(program, args, counts) {
  const reportPath = join(mkdtempSync(join(folder, 'suite-')), 'report.json');
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'node_modules', program), ...args(reportPath)], {
    cwd: root,
    env: { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportPath },
    stdio: ['ignore', 'inherit', 'pipe'],
    maxBuffer: Infinity,
  });
  // Tests of bad input make Polars write panics and warnings to standard error, so that is shown only on failure.
  if (status !== 0) process.stderr.write(stderr);
  const [passed, failed] = existsSync(reportPath) ? counts(JSON.parse(readFileSync(reportPath, 'utf8'))) : [0, 1];
  total.passed += passed;
  total.failed += Math.max(failed, status === 0 ? 0 : 1);
}

// Each suite keeps the cores busy by itself, so running both at once takes longer.
runSuite(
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
runSuite(
  '@playwright/test/cli.js',
  () => ['test', `--project=${isRelease ? 'release*' : 'app'}`, '--reporter=dot,json'],
  (/** @type {{ stats: { expected: number, unexpected: number } }} */ { stats }) => [stats.expected, stats.unexpected],
);
rmSync(folder, { recursive: true, force: true });
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
