// The stores for which no real server is at hand, against their documented requests and answers.
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { sample } from '../../formats/reading.ts';
import { digestOf, exportTo, failureOf, rowsAt, serving, setEnvironment, threeParts, uploadTo } from './reaching.ts';
import type { Server } from './server.ts';

const FILES = { 'box/sales/1.csv': 'n\n1\n', 'box/sales/a&b.csv': 'n\n2\n', 'box/other.csv': 'n\n3\n' };

/** One entry of a listing at a time, so that each needs a further page. */
function pageOf(server: Server, prefix: string | null, after: string | null) {
  const keys = [...server.files.keys()].map((path) => path.slice('box/'.length));
  const [key = '', more] = keys.filter((key) => key.startsWith(prefix ?? '') && key > (after ?? '')).sort();
  const name = key.replace('&', '&amp;');
  return { name, size: server.files.get(`box/${key}`)?.length, next: more ? name : '' };
}

async function google() {
  const server = await serving(FILES);
  let upload = { path: '', kept: Buffer.alloc(0) };
  server.handler = (seen, response) => {
    const { method, path, headers, body, url } = seen;
    if (url.searchParams.has('list-type')) {
      const { name, size, next } = pageOf(
        server,
        url.searchParams.get('prefix'),
        url.searchParams.get('continuation-token'),
      );
      const rest = `<IsTruncated>${!!next}</IsTruncated><NextContinuationToken>${next}</NextContinuationToken>`;
      return response.end(
        `<ListBucketResult>${rest}<Contents><Key>${name}</Key><Size>${size}</Size></Contents></ListBucketResult>`,
      );
    }
    if (headers['x-goog-if-generation-match'] === '0' && server.files.has(path)) return response.writeHead(412).end();
    if (method === 'POST' && headers['x-goog-resumable'] === 'start') {
      upload = { path, kept: Buffer.alloc(0) };
      return response.writeHead(201, { location: `${url.href}?upload_id=1` }).end();
    }
    if (method !== 'PUT') return server.answer(seen, response);
    if (!url.searchParams.has('upload_id')) return response.end(void server.files.set(path, body));
    const [, from, total] = /^bytes (\d+)-\d+\/(.+)$/.exec(String(headers['content-range']))!;
    if (Number(from) !== upload.kept.length) return response.writeHead(400).end();
    // The store may keep only the start of a part.
    upload.kept = Buffer.concat([upload.kept, body.subarray(0, 5 << 20)]);
    if (upload.kept.length === Number(total)) return response.end(void server.files.set(upload.path, upload.kept));
    return response.writeHead(308, { range: `bytes=0-${upload.kept.length - 1}` }).end();
  };
  setEnvironment({ STORAGE_EMULATOR_HOST: server.host, GOOGLE_OAUTH_ACCESS_TOKEN: 'dummy' });
  return server;
}

const AZURE_KEY = Buffer.from('dummy').toString('base64');

async function azure() {
  const server = await serving(FILES);
  const blocks = new Map<string | null, Buffer>();
  server.handler = (seen, response) => {
    const { method, path, headers, body } = seen;
    const query = seen.url.searchParams;
    if (query.get('comp') === 'list') {
      const { name, size, next } = pageOf(server, query.get('prefix'), query.get('marker'));
      const blob = `<Blob><Name>${name}</Name><Properties><Content-Length>${size}</Content-Length></Properties></Blob>`;
      return response.end(
        `<EnumerationResults><Blobs>${blob}</Blobs><NextMarker>${next}</NextMarker></EnumerationResults>`,
      );
    }
    if (method !== 'PUT') return server.answer(seen, response);
    if (headers['if-none-match'] === '*' && server.files.has(path))
      return response.writeHead(409, { 'x-ms-error-code': 'BlobAlreadyExists' }).end();
    const listed = [...`${query.has('comp') && body}`.matchAll(/<Latest>(.*?)</g)].map(([, id]) => blocks.get(id!)!);
    if (query.get('comp') === 'block') blocks.set(query.get('blockid'), body);
    else if (query.get('comp') === 'blocklist') server.files.set(path, Buffer.concat(listed));
    else if (headers['x-ms-blob-type'] === 'BlockBlob') server.files.set(path, body);
    return response.writeHead(201).end();
  };
  setEnvironment({
    AZURE_STORAGE_CONNECTION_STRING: `AccountName=acme;AccountKey=${AZURE_KEY};BlobEndpoint=${server.origin}`,
  });
  return server;
}

test.each([
  ['gs://box', google],
  ['az://box', azure],
  ['abfs://box@acme.dfs.core.windows.net', azure],
])('%s is listed, read and written', async (root, start) => {
  const server = await start();
  expect((await rowsAt(`${root}/sales/*.csv`)).join()).toBe('1,2');
  await exportTo(`${root}/new ü.parquet`, 'n\n7\n');
  expect(await rowsAt(`${root}/new ü.parquet`)).toEqual([['7']]);
  const bytes = threeParts();
  await uploadTo(`${root}/large`, bytes, () => expect(server.files.has('box/large')).toBe(false));
  expect(digestOf(server.files.get('box/large'))).toBe(digestOf(bytes));
  for (const again of [bytes, Buffer.from('new')])
    expect(await failureOf(uploadTo(`${root}/other.csv`, again))).toContain('already exists');
  expect(`${server.files.get('box/other.csv')}`).toBe('n\n3\n');
  expect(server.seen.filter(({ headers }) => !headers.authorization)).toEqual([]);
});

test('Azure is given a shared key’s signature, or a SAS', async () => {
  const server = await azure();
  await rowsAt('az://box/other.csv');
  const { headers } = server.seen[0]!;
  const text = `GET${'\n'.repeat(12)}x-ms-date:${headers['x-ms-date']}\nx-ms-version:${headers['x-ms-version']}\n/acme/box/other.csv`;
  expect(headers.authorization).toBe(`SharedKey acme:${createHmac('sha256', 'dummy').update(text).digest('base64')}`);
  await rowsAt('az://box/sales/1.csv?sv=1&sig=dummy');
  expect(server.seen.at(-1)).toMatchObject({ url: { search: '?sv=1&sig=dummy' } });
  expect(server.seen.at(-1)?.headers.authorization).toBeUndefined();
});

test('the Hub lists by pages, and its token does not follow a redirect to the files', async () => {
  const [hub, files] = [await serving(), await serving({ '1.csv': 'n\n1\n', '2.csv': 'n\n2\n' })];
  hub.handler = ({ path, url }, response) => {
    const name = /^datasets\/org\/set\/resolve\/v1\/data\/(.*)/.exec(path)?.[1];
    if (name) return response.writeHead(302, { location: `${files.origin}/${name}` }).end();
    if (path !== 'api/datasets/org/set/tree/v1/data') return response.writeHead(404).end();
    const isLast = url.searchParams.has('cursor');
    response.writeHead(200, isLast ? {} : { link: `<${url.href}&cursor=1>; rel="next"` });
    return response.end(JSON.stringify([{ type: 'file', path: `data/${isLast ? 2 : 1}.csv`, size: 4 }]));
  };
  setEnvironment({ HF_ENDPOINT: hub.origin, HF_TOKEN: 'dummy' });
  expect((await rowsAt('hf://datasets/org/set@v1/data/*.csv')).join()).toBe('1,2');
  const tokens = ({ seen }: Server) => new Set(seen.map(({ headers }) => headers.authorization));
  expect([tokens(hub), tokens(files)]).toEqual([new Set(['Bearer dummy']), new Set([undefined])]);
  expect(await failureOf(exportTo('hf://datasets/org/set/a.csv', 'n\n1\n'))).toContain('exports go only to s3://');
});

test('a Delta table in a store has no deleted rows, nor has a partition of it', async () => {
  const server = await google();
  for (const name of globSync('**', { cwd: sample('delta') }))
    server.files.set(`box/t/${name}`, readFileSync(`${sample('delta')}/${name}`));
  expect((await rowsAt('gs://box/t/')).map(String).sort()).toEqual(['1,a b', '4,c/d%', '5,']);
  expect(await rowsAt('gs://box/t/region=a%20b/')).toEqual([['1']]);
});
