// For a server that gives no ranges: its one answer is read only as far as the reader asks.
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError, type Bytes } from '../bytes.ts';
import type { Client } from './client.ts';
import { isPacked, lengthOf, unpacked } from './content.ts';
import type { Reply } from './exchange.ts';

/** These are read from their end, so their size must be known. */
const READ_FROM_END = /^(PK|PAR[1E]|ARROW1|FEA1|\xd0\xcf|\xfd7zXZ)/;

/** Where the length is not given, `size` is huge until the end has been seen. */
export async function streamedBytes(client: Client, reply: Reply): Promise<Bytes> {
  const name = client.file;
  const fail = (error: unknown) => Promise.reject(fileError(error, name));
  const folder = await mkdtemp(join(tmpdir(), 'skimsheet-head-')).catch(fail);
  const file = await open(join(folder, 'start'), 'w+', 0o600).catch(fail);
  const remove = () => rm(folder, { recursive: true, force: true }).catch(() => {});
  // The open file is removed at once where the system allows it, so that not even a killed process leaves it behind.
  await remove();
  const chunks = unpacked(client, reply);
  let size = (isPacked(reply) ? undefined : lengthOf(reply)) ?? Number.MAX_SAFE_INTEGER;
  let have = 0;
  let filling = Promise.resolve();

  async function fill(wanted: number): Promise<void> {
    while (have < Math.min(wanted, size)) {
      const { done, value } = await chunks.next();
      if (done) size = have;
      else {
        await file.appendFile(value).catch(fail);
        have += value.length;
      }
    }
  }

  async function read(position: number, length: number): Promise<Buffer> {
    // One byte more, so that `size` is right by the time that the last one is handed over.
    await (filling = filling.then(() => fill(position + length + 1)));
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, have - position)));
    await file.read(buffer, 0, buffer.length, position).catch(fail);
    return buffer;
  }

  async function close(): Promise<void> {
    reply.close();
    await file.close();
    await remove();
  }

  try {
    if (READ_FROM_END.test((await read(0, 6)).toString('latin1')) && size === Number.MAX_SAFE_INTEGER)
      await read(size, 0);
  } catch (error) {
    await close();
    throw error;
  }
  return {
    name,
    get size() {
      return size;
    },
    read,
    close,
  };
}
