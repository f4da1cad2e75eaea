// A server or a container has neither a display nor the libraries that Electron needs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { outputOf, run, stop } from '../run.mjs';

// Newer Debian and Ubuntu know these by their old names too; only ALSA needs its new one.
const LIBRARIES = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libxss1', 'libxtst6', 'libsecret-1-0', 'fonts-dejavu-core'];

/**
 * Installs Debian packages if this process is root. Otherwise, or on failure, returns a message that names the command.
 * @param {string} purpose
 * @param {() => string[]} packages
 * @returns {string | undefined}
 */
export function tryToInstall(purpose, packages) {
  const may = process.getuid?.() === 0 && outputOf('apt-get', ['--version']) !== undefined;
  if (may) {
    console.error(`Installing ${purpose}…`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    run('apt-get', ['update', '-qq'], { env });
    const args = ['install', '-y', '-qq', '--no-install-recommends', ...packages()];
    if (run('apt-get', args, { env, stdio: ['ignore', 'ignore', 'inherit'] })) return undefined;
  }
  return `This machine lacks ${purpose}. On Debian or Ubuntu, run:\n  sudo apt-get install ${packages().join(' ')}`;
}

/**
 * @param {string} purpose
 * @param {() => string[]} packages
 */
function install(purpose, packages) {
  const lack = tryToInstall(purpose, packages);
  if (lack) stop(lack);
}

/** @param {string} electron */
export function provideLibraries(electron) {
  if (!outputOf('ldd', [electron])?.includes('not found')) return;
  const alsa = () => (outputOf('apt-cache', ['show', 'libasound2t64']) ? 'libasound2t64' : 'libasound2');
  install("Electron's libraries", () => [...LIBRARIES, alsa()]);
}

export const lacksDisplay = () => process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

export function provideXvfb() {
  if (outputOf('Xvfb', ['-help']) === undefined) install('a virtual display', () => ['xvfb', 'fonts-dejavu-core']);
}

/**
 * Starts a virtual display that ends with this process, and gives its name.
 * @returns {Promise<string>}
 */
export async function startDisplay() {
  provideXvfb();
  const args = ['-displayfd', '1', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const failed = () => stop('Xvfb could not start a display.');
  server.once('exit', failed);
  process.once('exit', () => server.kill());
  const [number] = await once(createInterface({ input: server.stdout }), 'line');
  server.off('exit', failed).unref();
  server.stdout.destroy();
  return `:${number}`;
}
