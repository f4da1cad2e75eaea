// Finder and the Dock give an app none of the variables that a shell's profile sets, such as PATH and AWS_PROFILE.
import { setTimeout as pause } from 'node:timers/promises';

/** A profile may hang, for instance on a question. */
const WAIT_MS = 5000;
/** These describe the shell itself, or would change how our processes start. */
const NOT_TAKEN = /^(_|PWD|OLDPWD|SHLVL|NODE_OPTIONS|(ELECTRON|DYLD)_.*)$/;

async function adopt(): Promise<void> {
  // An app that was started from a terminal has the shell's variables already.
  if (process.platform !== 'darwin' || process.env.TERM) return;
  const { shellEnv } = await import('shell-env');
  const found = await Promise.race([shellEnv(), pause(WAIT_MS, {}, { ref: false })]);
  for (const [name, value] of Object.entries<string>(found)) {
    if (name === 'PATH' || !(name in process.env || NOT_TAKEN.test(name))) process.env[name] = value;
  }
}

let adopted: Promise<void> | undefined;

/** Adds the login shell's variables to this process's, once. Whatever needs them, or starts a process, waits for this. */
export const loginEnvironment = (): Promise<void> => (adopted ??= adopt().catch(() => {}));
