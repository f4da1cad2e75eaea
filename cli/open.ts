import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { ProblemError } from '../engine/model/problem.ts';
import { APP_RUNTIME } from '../engine/store/app-runtime.ts';
import { addressOf, isUrl } from '../engine/store/remote/address.ts';
import { DIST } from './dist.ts';
import { UsageError } from './flags.ts';
import { sourceAt, storageOptions } from './storage.ts';

/** The program and its first arguments. */
function appCommand(): [program: string, ...args: string[]] {
  if (APP_RUNTIME) return [APP_RUNTIME];
  if (!existsSync(join(DIST, 'page'))) {
    const reason = 'this package holds the command line alone; install the desktop app, or try `skimsheet head FILE`';
    throw new ProblemError({ kind: 'cannot-launch', reason });
  }
  try {
    // Under Node, the package gives the path of its program.
    return [createRequire(import.meta.url)('electron') as string, dirname(DIST)];
  } catch {
    throw new ProblemError({ kind: 'cannot-launch', reason: 'Electron is not installed; run `npm run setup`' });
  }
}

/** Starts the app, or hands the files to the one that is running, and leaves it to itself. */
export async function openApp(files: string[], commands: string[]): Promise<void> {
  const missing = files.find((file) => !isUrl(file) && !existsSync(file) && !/[*?[]/.test(file));
  if (missing === files[0] && missing && /^[a-z]+$/.test(missing)) {
    throw new UsageError(`“${missing}” is neither a file nor one of the commands ${commands.join(', ')}.`);
  }
  if (missing !== undefined) throw new ProblemError({ kind: 'missing-file', file: basename(missing) });
  // A bad URL or option is reported here in the terminal, and not in the app.
  await Promise.all(files.map(sourceAt));
  const [program, ...first] = appCommand();
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new ProblemError({ kind: 'cannot-launch', reason: 'there is no display; `skimsheet head FILE` needs none' });
  }
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const args = [
    ...flags,
    ...first,
    ...files.map((file) => (isUrl(file) ? addressOf(file, storageOptions()) : resolve(file))),
  ];
  const app = spawn(program, args, { env, detached: true, stdio: 'ignore' });
  await new Promise((started, failed) => {
    app.on('spawn', started);
    app.on('error', ({ message }) => failed(new ProblemError({ kind: 'cannot-launch', reason: message })));
  });
  app.unref();
}
