import dns from 'node:dns';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { Worker } from 'node:worker_threads';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { proxyFor, systemProxy } from '../../../../engine/store/network/proxy.ts';
import { scratch } from '../../../scratch.ts';
import { ask, llmServer } from '../../run/batch/llm/asking.ts';
import { failureOf, rowsAt, serving, setEnvironment } from '../remote/reaching.ts';
import { certify, startCompany } from './company.ts';

const ROWS = [['1']];
const FILE = 'https://files.invalid/a.csv';

afterEach(() => void vi.restoreAllMocks());

async function atWork(more: Record<string, string> = {}) {
  const { origin } = await serving({ 'a.csv': 'n\n1\n', 'data/a.csv': 'n\n1\n' });
  const sites = { 'files.invalid': origin, ...more };
  const company = await startCompany(scratch().folder, { ...sites, 'other.invalid': origin }, Object.keys(sites));
  onTestFinished(company.stop);
  const proxy = `http://${company.proxy}`;
  setEnvironment({ https_proxy: proxy, http_proxy: proxy, SSL_CERT_FILE: company.authority });
  return company;
}

test('files, stores and models are reached through the proxy, under the company’s certificates', async () => {
  const company = await atWork({ 'llm.invalid': (await llmServer()).url('gemini') });
  expect(await rowsAt(FILE)).toEqual(ROWS);
  const keys = { aws_access_key_id: 'dummy', aws_secret_access_key: 'dummy' };
  expect(await rowsAt('s3://data/a.csv', { ...keys, aws_endpoint_url: 'https://files.invalid' })).toEqual(ROWS);
  expect((await ask(['a'], 'openai(model="m", base_url="https://llm.invalid/v1")')).cells).toEqual(['A']);
  expect(new Set(company.asked)).toEqual(new Set(['files.invalid', 'llm.invalid']));
});

test('a certificate that cannot be trusted is refused, with the cause and the cure', async () => {
  await atWork({ 'llm.invalid': (await llmServer()).url('gemini') });
  expect(await failureOf(rowsAt('https://other.invalid/a.csv'))).toMatch(/certificate is for another name/);
  setEnvironment({ SSL_CERT_FILE: undefined });
  const cure = /an authority that is not trusted.* set SSL_CERT_FILE to a PEM file .* again\./;
  expect(await failureOf(rowsAt(FILE))).toMatch(cure);
  expect((await ask(['a'], 'openai(model="m", base_url="https://llm.invalid/v1")')).said.join()).toMatch(cure);
});

test('a proxy’s refusal is not taken for the server’s', async () => {
  const company = await atWork();
  const proxy = `the proxy ${company.proxy}`;
  expect(await failureOf(rowsAt('https://banned.invalid/a.csv'))).toContain(`${proxy} did not connect to it (403)`);
  company.password = 'ana:dummy';
  for (const url of [FILE, 'http://files.invalid/a.csv'])
    expect(await failureOf(rowsAt(url))).toContain(`${proxy} wants a user name and a password; set HTTPS_PROXY`);
  setEnvironment({ https_proxy: `http://ana:dummy@${company.proxy}` });
  expect(await rowsAt(FILE)).toEqual(ROWS);
  company.stop();
  expect(await failureOf(rowsAt('https://other.invalid/a.csv'))).toContain(`${proxy} does not answer`);
});

test.each([
  ['PROXY system:1;DIRECT', {}, 'http://system:1/'],
  ['SOCKS5 socks:1;HTTPS system:2', {}, 'https://system:2/'],
  ['DIRECT;PROXY system:1', {}, undefined],
  ['PROXY system:1', { HTTPS_PROXY: 'http://named:3' }, 'http://named:3/'],
  ['PROXY system:1', { NO_PROXY: '.invalid' }, undefined],
  ['PROXY system:1', { NO_PROXY: 'localhost' }, 'http://system:1/'],
])('the system says %s and the environment %j', async (answer, variables, proxy) => {
  vi.spyOn(systemProxy, 'resolve').mockResolvedValue(answer);
  setEnvironment(variables);
  expect((await proxyFor(new URL(`https://${crypto.randomUUID()}.invalid`)))?.href).toBe(proxy);
});

test('a system that offers only SOCKS is not bypassed', async () => {
  vi.spyOn(systemProxy, 'resolve').mockResolvedValue('SOCKS5 socks:1');
  expect(await failureOf(proxyFor(new URL('https://socks.invalid')))).toMatch(/not an HTTP proxy/);
});

test('PostgreSQL is held to the same authorities', async () => {
  const { authority, key, cert } = certify(scratch().folder, ['localhost']);
  // It agrees to TLS, and then answers the start-up message with an error of its own.
  const fields = Buffer.from('SFATAL\0C3D000\0Mthe handshake is done\0\0');
  const refusal = Buffer.concat([Buffer.from([0x45, 0, 0, 0, fields.length + 4]), fields]);
  const secure = createTlsServer({ key, cert }, (socket) =>
    socket.on('error', () => {}).once('data', () => socket.end(refusal)),
  );
  const server = createServer((socket) =>
    socket.once('data', () => (socket.write('S'), secure.emit('connection', socket))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `postgresql://ana:dummy@localhost:${(server.address() as AddressInfo).port}/shop?sslmode=verify-full`;
  expect(await failureOf(rowsAt(url))).toMatch(/authority that is not trusted.*sslrootcert=FILE/);
  setEnvironment({ SSL_CERT_FILE: authority });
  expect(await failureOf(rowsAt(url))).toContain('the handshake is done');
});

// Linux drops a connection's first packet while the server's queue is full, and sends it again after a second.
test.runIf(process.platform === 'linux')('an address that is slow to answer is not abandoned', async () => {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const slow = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
    const server = require('node:http').createServer((_, response) => response.end('n\\n1\\n'));
    server.listen({ port: 0, host: '127.0.0.1', backlog: 1 }, () => {
      parentPort.postMessage(server.address().port);
      Atomics.wait(workerData, 0, 0);
    });`,
    { eval: true, workerData: gate },
  );
  const [port] = await once(slow, 'message');
  const queued = [connect(port, '127.0.0.1'), connect(port, '127.0.0.1')];
  onTestFinished(async () => void (queued.forEach((socket) => socket.destroy()), await slow.terminate()));
  await Promise.all(queued.map((socket) => once(socket, 'connect')));
  const addresses = ['127.0.0.1', '127.0.0.2'].map((address) => ({ address, family: 4 }));
  vi.spyOn(dns, 'lookup').mockImplementation(((_host: string, _options: object, found: (...all: unknown[]) => void) => {
    setImmediate(found, null, addresses);
    setTimeout(() => Atomics.notify(gate, 0), 100);
  }) as never);
  expect(await rowsAt(`http://distant.invalid:${port}/a.csv`, { max_retries: '0' })).toEqual(ROWS);
});
