import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import type { ZipEntry } from '../../store/zip.ts';

/** The most of one entry that is held in memory. A text file's head needs little, and a workbook's all of it. */
const MOST_HELD = 2 ** 28;

/** Lets `use` read an entry like a file. It is inflated only as far as it is read. */
export async function withEntryBytes<T>(entry: ZipEntry, use: (bytes: Bytes) => Promise<T>): Promise<T> {
  const { name, size } = entry;
  const chunks = entry.chunks(2 ** 16);
  let [held, have, filling] = [Buffer.alloc(0), 0, Promise.resolve()];

  async function fill(end: number): Promise<void> {
    if (end > MOST_HELD) {
      const what = `is a file of more than ${MOST_HELD / 2 ** 20} MB inside a zip`;
      throw new ProblemError({ kind: 'unsupported-file', file: name, what, advice: 'unpack it first' });
    }
    while (have < end) {
      const { done, value } = await chunks.next();
      if (done) return;
      if (have + value.length > held.length)
        held = Buffer.concat([held], Math.min(size, Math.max(end, have * 2) + value.length));
      have += value.copy(held, have);
    }
  }

  async function read(position: number, length: number): Promise<Buffer> {
    const end = Math.min(size, position + length);
    await (filling = filling.then(() => fill(end)));
    return Buffer.from(held.subarray(position, end));
  }

  try {
    return await use({ name, size, read, close: async () => {} });
  } finally {
    await chunks.return(undefined);
  }
}
