// Polars writes to a file or to an object store, and only a store can make it wait on every system: Rust cannot open a
// pipe of Windows' as it opens a file, and on macOS libuv never hears the end of a FIFO. So this process answers S3's
// three requests for an upload in parts, on the loopback interface.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PassThrough } from 'node:stream';

/** Where one writer sends its bytes. */
export interface Inlet {
  endpoint: string;
  /** It cannot be guessed, so no other program can write here. None can read, since no request gives bytes back. */
  key: string;
}

interface Upload {
  bytes: PassThrough;
  parts: number;
}

const STARTED = '<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>';
const COMPLETED = '<CompleteMultipartUploadResult><ETag>1</ETag></CompleteMultipartUploadResult>';

const uploads = new Map<string, Upload>();

/** Resolves once the reader wants more, or has left. */
function taken(bytes: PassThrough): Promise<void> {
  return new Promise((done) => {
    const finish = () => (bytes.off('drain', finish).off('close', finish), done());
    if (bytes.writableNeedDrain) bytes.on('drain', finish).on('close', finish);
    else done();
  });
}

/**
 * A part is received whole, and then the reply waits for the reader, which holds Polars back. Leaving the part unread
 * would not do: Polars drops a connection whose data waits for 30 seconds. That can still happen while this process is
 * suspended, so a part may be cut off or come twice.
 */
async function takePart(request: IncomingMessage, number: number, upload: Upload): Promise<void> {
  const chunks = (await request.toArray()) as Buffer[];
  if (number === upload.parts + 1) {
    upload.parts = number;
    for (const chunk of chunks) upload.bytes.write(chunk);
  } else if (number !== upload.parts) upload.bytes.destroy(new Error('Polars sent its output out of order'));
  await taken(upload.bytes);
}

function answer(request: IncomingMessage, response: ServerResponse): void {
  const [, key = '', query = ''] = /\/([\w-]{36})\?(.*)$/.exec(request.url ?? '') ?? [];
  const [upload, asked] = [uploads.get(key), new URLSearchParams(query)];
  if (!upload || upload.bytes.destroyed) response.writeHead(404).end();
  else if (request.method !== 'PUT')
    request.resume().once('end', () => response.end(asked.has('uploads') ? STARTED : COMPLETED));
  else {
    takePart(request, Number(asked.get('partNumber')), upload).then(
      () => response.writeHead(upload.bytes.destroyed ? 404 : 200, { ETag: '1' }).end(),
      () => response.destroy(),
    );
  }
}

async function listen(): Promise<string> {
  const { createServer } = await import('node:http');
  // A reader such as `less` may wait for hours.
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, answer);
  server.on('connection', (socket) => socket.unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** One server for the whole process, since Polars keeps a client for each endpoint. */
let endpoint: Promise<string> | undefined;

/** The caller ends `bytes` once the writer is done. Destroying it makes the writer fail. */
export async function openInlet(): Promise<{ inlet: Inlet; bytes: PassThrough }> {
  const inlet = { endpoint: await (endpoint ??= listen()), key: randomUUID() };
  const bytes = new PassThrough().once('close', () => uploads.delete(inlet.key));
  uploads.set(inlet.key, { bytes, parts: 0 });
  return { inlet, bytes };
}
