// What set-up says when a native package cannot be had. The registry is a server of the test's own.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/run.mjs';
import { scratch } from '../scratch.ts';

const olderOnly: RequestListener = (_, response) =>
  response.end(JSON.stringify({ name: 'nodejs-polars', versions: { '0.1.0': { version: '0.1.0' } } }));

test.each<[string, RequestListener, RegExp]>([
  ['lacks the package', (_, response) => response.writeHead(404).end('{}'), /answered, but it has no nodejs-polars 0/],
  ['lacks the version', olderOnly, /answered, but it has no nodejs-polars 0/],
  ['refuses', (_, response) => response.writeHead(403).end('{}'), /refused to give nodejs-polars 0/],
  ['hangs up', (request) => request.destroy(), /could not be installed. Check your connection/],
])('set-up names the cause when the registry %s', async (_, answer, message) => {
  const registry = createServer(answer);
  onTestFinished(() => void registry.close());
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  const { path } = scratch({});
  for (const name of ['package.json', 'scripts']) cpSync(join(root, name), path(name), { recursive: true });
  const env = {
    ...process.env,
    NODE_PATH: '',
    npm_config_registry: `http://127.0.0.1:${(registry.address() as AddressInfo).port}`,
    npm_config_noproxy: '127.0.0.1',
    npm_config_cache: path('cache'),
    npm_config_fetch_retries: '0',
    npm_config_update_notifier: 'false',
  };
  await expect(
    promisify(execFile)(process.execPath, [path('scripts/install/finish.mjs')], { env }),
  ).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});
