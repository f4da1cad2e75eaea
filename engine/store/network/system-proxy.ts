// The system's proxy settings, as Chromium reads them: fixed servers, exceptions, and scripts, named or detected.
// A second copy of the app with no window answers. The command has no Chromium, and the app's own may resolve no host,
// so it could fetch no script.
import { spawn } from 'node:child_process';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect, type Caller } from '../../model/channel.ts';
import { RESOLVER_FLAG, type ResolverCalls } from '../../model/proxy-calls.ts';
import { nodeWire } from '../node-wire.ts';
import { APP_RUNTIME } from '../app-runtime.ts';

/** Detecting a script can take seconds. After this, the request goes without a proxy. */
const LONGEST_WAIT_MS = 15_000;
const IDLE_MS = 120_000;

let resolver: { call: Caller<ResolverCalls>; idle: NodeJS.Timeout } | undefined;

function startResolver(): NonNullable<typeof resolver> {
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  const args = [
    RESOLVER_FLAG,
    ...(process.platform === 'linux' ? ['--ozone-platform=headless'] : []),
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    // This module is built into dist/chunks. A packaged app ignores the argument.
    join(dirname(fileURLToPath(import.meta.url)), '..', 'main.cjs'),
  ];
  const child = spawn(APP_RUNTIME ?? process.execPath, args, {
    env,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
  });
  // It ends when its channel closes, as that does with this process.
  child.on('error', () => {}).unref();
  child.channel?.unref();
  const retire = (): void => {
    resolver = undefined;
    if (child.connected) child.disconnect();
  };
  return { call: connect<ResolverCalls>(nodeWire(child)), idle: setTimeout(retire, IDLE_MS).unref() };
}

/** In the notation of a proxy script, such as `PROXY host:8080;DIRECT`. */
export async function askChromium(origin: string): Promise<string> {
  const { call, idle } = (resolver ??= startResolver());
  idle.refresh();
  const late = new AbortController();
  // Unlike the channel, this timer keeps the command alive while it waits.
  const timer = setTimeout(() => late.abort(), LONGEST_WAIT_MS);
  return call('resolveProxy', origin, { signal: late.signal })
    .catch(() => 'DIRECT')
    .finally(() => clearTimeout(timer));
}
