// A store, an issuer of credentials and a metadata service on loopback. No connection can leave this machine.
import { chmodSync } from 'node:fs';
import { Socket } from 'node:net';
import { delimiter } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import type { StorageOptions } from '../../../../../engine/store/remote/address.ts';
import { scratch } from '../../../../scratch.ts';
import { failureOf, rowsAt, serving, setEnvironment } from '../reaching.ts';
import { status } from '../server.ts';

export const json = (body: object, code = 200, headers = {}) =>
  status(code, { 'content-type': 'application/json', ...headers }, JSON.stringify(body));

export const inAnHour = () => new Date(Date.now() + 3_600_000);

function keepToLoopback() {
  const { connect } = Socket.prototype;
  const strays: string[] = [];
  const spy = vi.spyOn(Socket.prototype, 'connect').mockImplementation(function (this: Socket, ...given) {
    const [{ host }] = given.flat() as [{ host?: string }];
    if (host === '127.0.0.1') return connect.apply(this, given);
    strays.push(String(host));
    throw new Error('Not a loopback address');
  });
  onTestFinished(() => {
    spy.mockRestore();
    expect(strays).toEqual([]);
  });
}

export async function cloud(scheme: string) {
  keepToLoopback();
  const [store, issuer, metadata] = [await serving({ 'box/a.csv': 'n\n1\n' }), await serving(), await serving()];
  const url = `${scheme}://box/a.csv`;
  const read = (options?: StorageOptions) => rowsAt(url, { endpoint: store.origin, ...options });
  return {
    store,
    issuer,
    metadata,
    /** The `Authorization` that a read carries. */
    async authorization(options?: StorageOptions) {
      expect(await read(options)).toEqual([['1']]);
      return store.seen.at(-1)?.headers.authorization;
    },
    failure: (options?: StorageOptions) => failureOf(read(options)),
    /** As `authorization`, with the libraries as the build bundles them. */
    async authorizationOfCli() {
      const result = await scratch().cli(['head', url, '--storage-option', `endpoint=${store.origin}`]);
      expect(result).toEqual({ status: 0, stdout: expect.stringContaining('1'), stderr: '' });
      return store.seen.at(-1)?.headers.authorization;
    },
  };
}

/** Puts a command first on the `PATH`. It prints `output`, and then ends with `code`. */
export function fakeCommand(name: string, output: object, code = 0) {
  const { folder, write } = scratch({ output: JSON.stringify(output) });
  chmodSync(write(name, `#!/bin/sh\ncat '${folder}/output'\nexit ${code}\n`), 0o755);
  write(`${name}.cmd`, `@type "%~dp0output"\r\n@exit /b ${code}\r\n`);
  setEnvironment({ PATH: folder + delimiter + process.env.PATH });
}
