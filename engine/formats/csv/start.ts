import { writeFile } from 'node:fs/promises';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { openText } from './read/book.ts';
import { unpack } from './read/unpack.ts';

const LINE_FEED = 10;

/** The bytes that the head reader needed, up to the end of a line. */
export async function saveTextStart(bytes: Bytes, rows: number, options: ReadOptions, path: string): Promise<boolean> {
  if ((await unpack(bytes)).packed) return false;
  let furthest = 0;
  const read: Bytes['read'] = (position, length) => {
    furthest = Math.max(furthest, position + length);
    return bytes.read(position, length);
  };
  const book = await openText({ ...bytes, read });
  const [head] = await book.heads([0], 2 * rows, options);
  if (head?.complete || /^utf-?(16|32)/i.test(head?.detected.encoding ?? '')) return false;
  const start = await bytes.read(0, furthest);
  if (!start.includes(LINE_FEED)) return false;
  await writeFile(path, start.subarray(0, start.lastIndexOf(LINE_FEED) + 1), { mode: 0o600 });
  return true;
}
