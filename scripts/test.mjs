// `npm test`: sets up what is missing, then runs the unit and CLI tests, and the tests of the real app.
// `npm run test:release` runs the slow tests instead: those in test/release, the `.release.ts` files, which need real servers,
// and in full those of which `npm test` runs a sample (see test/effort.ts).
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { electronPath } from './install/electron.mjs';
import { lacksDisplay, provideLibraries, provideXvfb } from './install/linux.mjs';
import { root, run, stop } from './run.mjs';
import './setup.mjs';

const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
if (process.platform === 'linux') provideLibraries(electronPath() ?? stop('Electron is not installed.'));
if (lacksDisplay()) provideXvfb();

const folder = mkdtempSync(join(tmpdir(), 'skimsheet-reports-'));
const reportPath = join(folder, 'report.json');
const stderrPath = join(folder, 'stderr.txt');
const total = { passed: 0, failed: 0 };

/**
 * Runs a suite that leaves a JSON report, and adds its counts. A suite that fails as a whole counts as one failure.
 * @template Report
 * @param {string} program
 * @param {string[]} args
 * @param {(report: Report) => [passed: number, failed: number]} counts
 */
function suite(program, args, counts) {
  rmSync(reportPath, { force: true });
  // Polars writes to standard error whenever it panics or warns, which tests of bad input ask of it. So that shows only on failure.
  const stderr = openSync(stderrPath, 'w');
  const succeeded = run(process.execPath, [join(root, 'node_modules', program), ...args], {
    env: { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportPath },
    stdio: ['inherit', 'inherit', stderr],
  });
  closeSync(stderr);
  if (!succeeded) process.stderr.write(readFileSync(stderrPath));
  const [passed, failed] = existsSync(reportPath) ? counts(JSON.parse(readFileSync(reportPath, 'utf8'))) : [0, 1];
  total.passed += passed;
  total.failed += Math.max(failed, succeeded ? 0 : 1);
}

const isRelease = process.argv[2] === 'release';
suite(
  'vitest/vitest.mjs',
  [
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
suite(
  '@playwright/test/cli.js',
  ['test', `--project=${isRelease ? 'release*' : 'app'}`, '--reporter=dot,json'],
  (/** @type {{ stats: { expected: number, unexpected: number } }} */ { stats }) => [stats.expected, stats.unexpected],
);
rmSync(folder, { recursive: true, force: true });
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
