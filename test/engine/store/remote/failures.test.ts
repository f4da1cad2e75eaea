import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { readHead } from '../../../../engine/formats/open.ts';
import { read } from '../../formats/reading.ts';
import { scratch } from '../../../scratch.ts';
import { at, csvOf, failureOf, noisyRows, rowsAt, serving, setEnvironment } from './reaching.ts';
import { status, type Handler } from './server.ts';

const ROWS = noisyRows(300).map((row) => row.map(String));
const CSV = Buffer.from(csvOf(ROWS));
/** It ends at the end of a row, so nothing in the text shows that it was cut. */
const START = Buffer.from(csvOf(ROWS.slice(0, 100)));
const DROPPED = 'The connection to SITE dropped before all of “a.csv” had passed.';

const cutOff =
  (headers: object, part = START): Handler =>
  (_seen, response) =>
    response.writeHead(200, { ...headers }).write(part, () => response.socket?.end());

async function served() {
  const server = await serving({ 'a.csv': CSV });
  return { server, url: `${server.origin}/a.csv` };
}

afterEach(() => void vi.useRealTimers());

test.each<[string, Handler, string]>([
  ['a refusal', status(403), 'SITE refused access to “a.csv” (403). If it needs a password or a signed link'],
  ['a missing object', status(404), '“a.csv” does not exist at SITE (404).'],
  [
    'a fault',
    status(500, {}, '<Code>InternalError</Code>'),
    'SITE answered with an error for “a.csv” (500 InternalError).',
  ],
  ['a hang-up', (_seen, response) => response.socket?.destroy(), DROPPED],
  ['a cut-off answer with a length', cutOff({ 'content-length': CSV.length }), DROPPED],
  ['a cut-off answer in chunks', cutOff({}), DROPPED],
  ['cut-off compression', status(200, { 'content-encoding': 'gzip' }, gzipSync(CSV).subarray(0, 5000)), DROPPED],
  [
    'another protocol',
    (_seen, response) => response.socket?.end('220 ready\r\n'),
    'SITE cannot be reached: it does not answer in HTTP.',
  ],
  ['a circle', status(302, { location: '/a.csv' }), 'it redirects in a circle'],
  ['a redirect to a file', status(302, { location: 'file:///a.csv' }), 'it redirects to no web address'],
])('%s has its own message, for a head and for the whole', async (_name, handler, message) => {
  const { server, url } = await served();
  server.handler = handler;
  const expected = message.replace('SITE', server.host);
  expect(await failureOf(readHead({ files: [at(url)], options: {} }, 200))).toContain(expected);
  expect(await failureOf(rowsAt(url))).toContain(expected);
});

test.each<[string, Handler]>([
  ['before the answer', () => {}],
  ['in the middle of it', (_seen, response) => response.writeHead(200, { 'content-length': CSV.length }).write(START)],
])('silence %s is a time-out', async (_name, handler) => {
  const { server, url } = await served();
  server.handler = handler;
  const options = { timeout: '100ms', max_retries: '0' };
  const expected = `“a.csv” timed out: ${server.host} sent nothing for 0.1 s.`;
  expect(await failureOf(readHead({ files: [at(url, options)], options: {} }, 200))).toBe(expected);
  expect(await failureOf(rowsAt(url, options))).toBe(expected);
});

test('a server without TLS is not taken for a secure one', async () => {
  const { url } = await served();
  expect(await failureOf(rowsAt(url.replace('http:', 'https:')))).toMatch(/no secure connection could be agreed/);
});

test('cancelling ends the wait for a server', async () => {
  const { server, url } = await served();
  const life = new AbortController();
  server.handler = () => life.abort();
  await expect(readHead({ files: [at(url)], options: {} }, 20, life.signal)).rejects.toMatchObject({
    problem: { kind: 'cancelled' },
  });
});

test('a dropped download goes on from where it stopped, for as long as it gets further', async () => {
  const { server, url } = await served();
  server.handler = (seen, response) => server.send(CSV, seen, response, 5000);
  expect(await rowsAt(url, { max_retries: '1' })).toEqual(ROWS);
  expect(server.seen.slice(0, 3).map(({ headers }) => headers.range)).toEqual([
    undefined,
    'bytes=5000-',
    'bytes=10000-',
  ]);
});

test('it starts again where the server has no ranges, and fails where the file has changed', async () => {
  const { server, url } = await served();
  server.next.push(cutOff({ 'content-length': CSV.length, etag: '"1"' }), status(200, { etag: '"1"' }, CSV));
  expect(await rowsAt(url)).toEqual(ROWS);
  server.next.push(cutOff({ 'content-length': CSV.length, etag: '"2"' }));
  expect(await failureOf(rowsAt(url))).toBe('“a.csv” changed on the server while it was being read.');
});

test('an answer that marks no end is checked against the size, or else comes with a warning', async () => {
  const { server, url } = await served();
  const unmarked: Handler = (_seen, response) => response.socket?.end(`HTTP/1.0 200 OK\r\n\r\n${START}`);
  server.next.push(unmarked);
  expect(await failureOf(rowsAt(url, { max_retries: '0' }))).toBe(DROPPED.replace('SITE', server.host));
  server.handler = unmarked;
  expect((await read(at(url))).warnings).toMatch(/rows may be missing if the connection dropped/);
});

test('a cut-off download exports nothing, and is not kept for the next time', async () => {
  const { server, url } = await served();
  const { cli, path } = scratch();
  server.next.push((seen, response) => server.send(CSV, seen, response, START.length));
  expect(await cli(['export', url, '--retries', '0', '-o', 'out.csv'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(DROPPED.replace('SITE', server.host)),
  });
  expect(existsSync(path('out.csv'))).toBe(false);
  expect(await rowsAt(url)).toEqual(ROWS);
});

test.each([
  [503, {}, 3],
  [429, { retries: '4' }, 5],
  [500, { max_retries: '0' }, 1],
  [403, {}, 1],
  [404, {}, 1],
])('a %d with %j is tried %d times', async (code, options, tries) => {
  const { server, url } = await served();
  server.handler = status(code);
  expect(await failureOf(rowsAt(url, options))).toContain(`(${code})`);
  expect(server.seen).toHaveLength(tries);
});

test('a busy server is tried again, no sooner than it asks', async () => {
  const { server, url } = await served();
  server.next.push(status(429, { 'retry-after': '1' }), status(503));
  const started = performance.now();
  expect(await rowsAt(url)).toEqual(ROWS);
  expect(performance.now() - started).toBeGreaterThan(900);
});

test('a copy is used again only while the server says that it is current', async () => {
  const { server, url } = await served();
  await rowsAt(url);
  server.sent = 0;
  expect(await rowsAt(url)).toEqual(ROWS);
  expect(server.sent).toBe(0);
  server.files.set('a.csv', Buffer.from('a\n1\n'));
  expect(await rowsAt(url)).toEqual([['1']]);
  server.handler = status(403);
  expect(await failureOf(rowsAt(url))).toMatch(/refused access/);
});

test('file_cache_ttl says how long an unused copy is kept', async () => {
  const { server, url } = await served();
  vi.useFakeTimers({ toFake: ['Date'] });
  async function downloads(options = {}) {
    server.sent = 0;
    expect(await rowsAt(url, options)).toEqual(ROWS);
    return server.sent >= CSV.length;
  }
  expect([await downloads(), await downloads(), await downloads({ file_cache_ttl: '0' })]).toEqual([true, false, true]);
  const later = (options = {}) => (vi.setSystemTime(Date.now() + 1_800_000), downloads(options));
  expect([await later(), await later({ file_cache_ttl: '600' })]).toEqual([false, true]);
  setEnvironment({ POLARS_FILE_CACHE_TTL: '600' });
  expect(await later()).toBe(true);
});

test('a proxy is used, but not for this machine', async () => {
  const [{ server, url }, { server: proxy }] = [await served(), await served()];
  setEnvironment({ http_proxy: proxy.origin });
  await rowsAt(url);
  expect(proxy.seen).toEqual([]);
  // The same server, in a spelling that is not known as this machine's.
  const direct = server.seen.length;
  expect(await rowsAt(url.replace('127.0.0.1', '[::ffff:127.0.0.1]'))).toEqual(ROWS);
  expect([proxy.seen[0]?.path, server.seen.length]).toEqual(['a.csv', direct]);
});

test.each([
  ['ftp://127.0.0.1/a.csv', {}, /must start with https:\/\//],
  ['s3://key:secret@data/a.csv', {}, /keys go in the environment/],
  ['s3://data/../other/a.csv', {}, /cannot have \. or \.\./],
  ['s3://data/a.csv', { aws_regoin: 'x' }, /has no key “aws_regoin”/],
  ['s3://data/a.csv', { max_retries: 'many' }, /max_retries.* must be a number/],
  ['s3://data/a.csv', { timeout: '0' }, /timeout.* must be a time/],
  ['s3://data/a.csv', { timeout: '5 weeks' }, /timeout.* must be a time/],
  ['s3://data/a.csv', { endpoint_url: 'localhost:9000' }, /endpoint_url.* must be an https/],
])('%s with %j is refused as it is typed', async (url, options, message) => {
  expect(await failureOf((async () => at(url, options))())).toMatch(message);
});
