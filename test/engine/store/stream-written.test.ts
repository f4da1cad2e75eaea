import { once } from 'node:events';
import { request } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { scanNdjson } from '../../../engine/polars/scan.ts';
import { csvFormat } from '../../../engine/polars/sink-formats.ts';
import { sinkFile } from '../../../engine/polars/sink.ts';
import { openInlet } from '../../../engine/store/inlet.ts';
import { streamWritten } from '../../../engine/store/stream-written.ts';
import { scratch } from '../../scratch.ts';

const LINES = Array.from({ length: 6000 }, (_, row) => String(row).padEnd(1000, '.'));

function longFrame() {
  return scanNdjson([scratch({ in: LINES.map((line) => `{"a":"${line}"}\n`).join('') }).path('in')]);
}

test('two streams at once each give all that Polars writes, in order', async () => {
  const frame = longFrame();
  const read = (include_header: boolean) =>
    text(streamWritten((inlet) => sinkFile(frame, inlet, csvFormat({ include_header }))));
  const [headed, bare] = await Promise.all([read(true), read(false)]);
  expect(bare === `${LINES.join('\n')}\n`).toBe(true);
  expect(headed === `a\n${bare}`).toBe(true);
});

test('a writer that writes nothing ends the stream, or fails it', async () => {
  expect(await text(streamWritten(async () => {}))).toBe('');
  await expect(text(streamWritten(() => Promise.reject(new Error('bad row'))))).rejects.toThrow('bad row');
});

test('a reader that waits holds Polars back, and one that leaves makes it fail', async () => {
  const frame = longFrame();
  let outcome = Promise.resolve('not begun');
  const chunks = streamWritten((inlet) => {
    const writing = sinkFile(frame, inlet, csvFormat());
    outcome = writing.then(
      () => 'done',
      () => 'failed',
    );
    return writing;
  });
  await chunks.next();
  expect(await Promise.race([outcome, pause(300, 'waiting')])).toBe('waiting');
  await chunks.return(undefined);
  expect(await outcome).toBe('failed');
});

test('a part is refused without its key, and fails the stream out of its turn', async () => {
  const { inlet, bytes } = await openInlet();
  const put = async (key: string, part: number) =>
    (await fetch(`${inlet.endpoint}/inlet/${key}?partNumber=${part}`, { method: 'PUT', body: 'x' })).status;
  const failed = once(bytes, 'error');
  expect([await put(crypto.randomUUID(), 1), await put(inlet.key, 2)]).toEqual([404, 404]);
  expect(String(await failed)).toContain('out of order');
});

test('a part is received while the reader waits, and counts once if it is cut off or sent again', async () => {
  const { inlet, bytes } = await openInlet();
  const part = 'x'.repeat(2 ** 25);
  const put = (number: number, length: number) =>
    request(`${inlet.endpoint}/inlet/${inlet.key}?partNumber=${number}`, {
      method: 'PUT',
      headers: { 'content-length': length },
    }).on('error', () => {});
  const cut = put(1, part.length + 1);
  await new Promise((sent) => cut.write(part, sent));
  cut.destroy();
  const unanswered = put(1, part.length).end(part);
  await once(bytes, 'readable');
  unanswered.destroy();
  const read = text(bytes);
  await once(put(1, part.length).end(part), 'response');
  await once(put(2, 3).end('end'), 'response');
  bytes.end();
  expect((await read) === `${part}end`).toBe(true);
});

test('no row follows the settings for S3 or for a proxy', async () => {
  let connections = 0;
  const other = createServer((socket) => (connections++, socket.destroy()));
  onTestFinished(() => void other.close());
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}`;
  const names = 'AWS_ENDPOINT_URL AWS_ENDPOINT_URL_S3 AWS_PROXY_URL HTTP_PROXY http_proxy ALL_PROXY'.split(' ');
  const env = { ...Object.fromEntries(names.map((name) => [name, url])), NO_PROXY: '', no_proxy: '' };
  const { cli } = scratch({ 'in.csv': 'a\n1\n' });
  expect(await cli(['export', 'in.csv', '--format', 'ndjson'], { env })).toMatchObject({ stdout: '{"a":1}\n' });
  expect(connections).toBe(0);
});
