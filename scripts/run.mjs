// Starts other programs without a shell, so that the scripts work alike on every system.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

/**
 * Runs a program in the project's folder. The output is empty unless the options pipe it.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
function execute(program, args, options) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  return { succeeded: status === 0, output: String(stdout ?? '') };
}

/**
 * Runs a program and tells whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export const run = (program, args, options) => execute(program, args, options).succeeded;

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function outputOf(program, args) {
  const { succeeded, output } = execute(program, args, { stdio: 'pipe', maxBuffer: 1 << 26 });
  return succeeded ? output : undefined;
}

/**
 * Windows cannot start `npm.cmd` without a shell, so this starts npm's own script where it can find it.
 * @param {string[]} args
 * @param {Options} [options]
 */
export function npm(args, options) {
  const script = [process.env.npm_execpath, join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js')].find(
    (path) => path?.endsWith('npm-cli.js') && existsSync(path),
  );
  return script ? execute(process.execPath, [script, ...args], options) : execute('npm', args, options);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}
