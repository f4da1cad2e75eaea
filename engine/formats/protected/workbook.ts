import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { openCompoundFile } from '../../store/compound-file.ts';
import { keyOf } from '../../store/locks/keys.ts';
import type { Lock } from '../../store/locks/lock.ts';
import { packageCipher, SEGMENT } from '../../store/locks/package.ts';
import { contentOf } from '../workbook/container.ts';
import type { Workbook } from '../workbook/read/workbook.ts';

const MOST_HEADER_BYTES = 2 ** 20;
/** The encrypted package starts with its size, in this many bytes. */
const SIZE_BYTES = 8;

export async function openProtected(bytes: Bytes): Promise<{ lock: Lock; content: Bytes }> {
  const [file, container] = [bytes.name, await openCompoundFile(bytes)];
  const [info, content] = [await container.stream('encryptioninfo'), await container.stream('encryptedpackage')];
  if (!info)
    throw new ProblemError({ kind: 'unknown-cipher', file, cipher: 'rights management (a sensitivity label)' });
  if (!content || content.size < SIZE_BYTES) throw new ProblemError({ kind: 'cut-off-zip', file });
  return { lock: { file, locks: 'package', header: await info.read(0, MOST_HEADER_BYTES) }, content };
}

/** Each range is decrypted as it is asked for, so there is never a decrypted copy of the file. */
async function decrypted(lock: Lock, content: Bytes): Promise<Bytes> {
  const decrypt = packageCipher(lock, await keyOf(lock));
  const size = Math.min(content.size - SIZE_BYTES, Number((await content.read(0, SIZE_BYTES)).readBigUInt64LE()));
  async function read(position: number, length: number): Promise<Buffer> {
    const [first, end] = [Math.floor(position / SEGMENT), Math.min(size, position + length)];
    const count = Math.max(0, Math.ceil(end / SEGMENT) - first);
    const segments = await content.read(SIZE_BYTES + first * SEGMENT, count * SEGMENT);
    const plain = Array.from({ length: count }, (_, at) =>
      decrypt(segments.subarray(at * SEGMENT, (at + 1) * SEGMENT), first + at),
    );
    return Buffer.concat(plain, count * SEGMENT).subarray(position % SEGMENT, Math.max(0, end - first * SEGMENT));
  }
  return { name: content.name, size, read, close: async () => {} };
}

export async function readProtected(bytes: Bytes): Promise<Workbook> {
  const { lock, content } = await openProtected(bytes);
  const inner = await decrypted(lock, content);
  const format = await contentOf(await inner.read(0, 4), inner);
  if (format === 'xlsb') return (await import('../xlsb/workbook.ts')).readXlsb(inner);
  if (format === 'xlsx') return (await import('../xlsx/read/workbook.ts')).readWorkbook(inner);
  throw new ProblemError({ kind: 'damaged-zip', file: bytes.name, reason: 'what it decrypts to is no workbook' });
}
