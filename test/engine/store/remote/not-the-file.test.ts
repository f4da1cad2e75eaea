// Answers that lead to a file, or stand in for one.
import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { runExport } from '../../../../engine/export/export.ts';
import { readHead } from '../../../../engine/formats/open.ts';
import { scratch } from '../../../scratch.ts';
import { queryOf } from '../../export/exporting.ts';
import { read } from '../../formats/reading.ts';
import { startCompany } from '../network/company.ts';
import { at, failureOf, rowsAt, serving, setEnvironment } from './reaching.ts';
import { status, type Server } from './server.ts';
import { idle } from '../../../idle.ts';

const CSV = 'n\n1\n';
const ROWS = [['1']];
const HTML = { 'content-type': 'text/html; charset=utf-8' };
const TABLE = '<html><table><tr><th>n</th></tr><tr><td>1</td></tr></table>';
const FORM = '<form><input name="p" type="password"></form>';
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize 12345\n`;

/** What the head and the whole read each say. */
const failuresOf = (path: string) =>
  Promise.all([failureOf(readHead({ files: [path], options: {} }, 5)), failureOf(read(path))]);
const twice = (words: RegExp) => [expect.stringMatching(words), expect.stringMatching(words)];

/** Has one loopback server stand for these hosts. Every request goes to the proxy, which refuses any other. */
async function standFor(server: Server, hosts: string[]) {
  const company = await startCompany(scratch().folder, Object.fromEntries(hosts.map((host) => [host, server.origin])));
  onTestFinished(company.stop);
  setEnvironment({ https_proxy: `http://${company.proxy}`, SSL_CERT_FILE: company.authority });
}

test.each([201, 202, 204, 205, 207])('a %i is not the file', async (code) => {
  const server = await serving();
  server.handler = status(code, {}, 'state\nqueued\n');
  const [address, path] = [at(`${server.origin}/a.csv`), scratch().path('out.csv')];
  const words = new RegExp(`answered without sending “a.csv” \\(${code}\\)`);
  expect(await failuresOf(address)).toEqual(twice(words));
  const exported = queryOf(address).then((from) =>
    runExport({ from, target: { path, overwrite: false }, options: {} }, idle),
  );
  expect([await failureOf(exported), existsSync(path)]).toEqual([expect.stringMatching(words), false]);
});

test('a file that is being prepared is asked for again, and one from a cache on the way is taken', async () => {
  const server = await serving();
  server.next.push(status(202, {}, 'state\nqueued\n'));
  server.handler = status(203, {}, CSV);
  expect(await rowsAt(`${server.origin}/a.csv`)).toEqual(ROWS);
});

test.each([Buffer.from('/März 表.csv').toString('latin1'), '/M%C3%A4rz%20%E8%A1%A8.csv'])(
  'a redirect to %s is encoded once',
  async (location) => {
    const server = await serving({ 'März 表.csv': CSV });
    server.handler = (seen, response) =>
      seen.path === 'a.csv' ? response.writeHead(302, { location }).end() : server.answer(seen, response);
    expect(await rowsAt(`${server.origin}/a.csv`)).toEqual(ROWS);
  },
);

test('a redirect’s cookies go back to their own host, and to no other', async () => {
  const server = await serving({ 'a.csv': CSV });
  await standFor(server, ['one.invalid', 'two.invalid']);
  server.handler = (seen, response) => {
    const away = (location: string, cookies: string[]) =>
      response.writeHead(302, { location, 'set-cookie': cookies }).end();
    if (seen.headers.host === 'two.invalid')
      return away('https://one.invalid/a.csv', ['planted=1; Domain=one.invalid']);
    if (seen.headers.cookie) return server.answer(seen, response);
    return away('https://two.invalid/', ['pass=1; Secure', 'wide=1; Domain=invalid', 'elsewhere=1; Path=/other']);
  };
  expect(await rowsAt('https://one.invalid/a.csv')).toEqual(ROWS);
  const sent = new Set(server.seen.map(({ headers }) => `${headers.host} ${headers.cookie ?? 'none'}`));
  expect(sent).toEqual(new Set(['one.invalid none', 'two.invalid none', 'one.invalid pass=1']));
});

test('a Git LFS pointer is named, on the web, on disk and in a folder', async () => {
  const { origin } = await serving({ 'a.csv': POINTER });
  const { write, path } = scratch();
  const words = /is a Git LFS pointer .*git lfs pull/;
  for (const source of [
    at(`${origin}/a.csv`),
    write('a.csv', POINTER),
    write('a.parquet', POINTER.replaceAll('\n', '\r\n')),
  ])
    expect(await failuresOf(source)).toEqual(twice(words));
  write('many/1.csv', CSV);
  write('many/2.csv', POINTER);
  expect(await failureOf(read(path('many')))).toMatch(words);
});

test('a sign-in page is named, even where it is laid out as a table', async () => {
  const server = await serving({ 'a.csv': TABLE + FORM, 'prices.html': TABLE + FORM, 'login.csv': CSV });
  server.handler = (seen, response) => {
    const location = { report: '/Account/Login?next=report', moved: '/login.csv' }[seen.path];
    if (location) return response.writeHead(302, { location }).end();
    return seen.path === 'Account/Login' ? response.writeHead(200, HTML).end(TABLE) : server.answer(seen, response);
  };
  for (const name of ['report', 'a.csv'])
    expect(await failuresOf(at(`${server.origin}/${name}`))).toEqual(twice(/gave a sign-in page in place of a table/));
  for (const name of ['prices.html', 'moved']) expect(await rowsAt(`${server.origin}/${name}`)).toEqual(ROWS);
});

test('a share link opens its file, or says that it is not shared', async () => {
  const server = await serving({ 'spreadsheets/d/open/export': CSV });
  await standFor(server, ['docs.google.com']);
  const link = (id: string) => `https://docs.google.com/spreadsheets/d/${id}/edit#gid=42`;
  expect(await rowsAt(link('open'))).toEqual(ROWS);
  expect(server.seen[0]?.url.search).toBe('?format=xlsx&gid=42');
  for (const code of [200, 401]) {
    server.handler = status(code, HTML, TABLE);
    expect(await failuresOf(at(link('private')))).toEqual(
      twice(/did not hand over “Google Sheet”.* anyone who has the link/),
    );
  }
});
