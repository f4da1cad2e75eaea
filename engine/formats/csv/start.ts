import { writeFile } from 'node:fs/promises';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Bytes } from '../../store/bytes.ts';
import { openText } from './read/book.ts';

/** How gzip and zip begin. */
const PACKED = ['1f8b', '504b'];
const LINE_FEED = 10;

/** The bytes that the head reader needed, up to the end of a line. */
export async function saveTextStart(bytes: Bytes, rows: number, options: ReadOptions, path: string): Promise<boolean> {
  let furthest = 0;
  const read: Bytes['read'] = (position, length) => {
    furthest = Math.max(furthest, position + length);
    return bytes.read(position, length);
  };
  const book = await openText({ ...bytes, read });
  const [head] = await book.heads([0], 2 * rows, options);
  if (head?.complete || /^utf-?(16|32)/i.test(head?.detected.encoding ?? '')) return false;
  const start = await bytes.read(0, furthest);
  if (PACKED.includes(start.toString('hex', 0, 2)) || !start.includes(LINE_FEED)) return false;
  await writeFile(path, start.subarray(0, start.lastIndexOf(LINE_FEED) + 1), { mode: 0o600 });
  return true;
}
