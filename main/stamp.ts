import { stat } from 'node:fs/promises';
import { listFiles } from '../engine/formats/listing/files.ts';
import { realPath } from '../engine/store/real-path.ts';

export const GONE = '';

// Not the change time: a tag or a new permission moves it, and leaves the rows as they were.
const stampOfFile = (path: string): Promise<string> =>
  stat(path, { bigint: true }).then(
    ({ size, mtimeNs, ino }) => `${path}:${size}:${mtimeNs}:${ino}`,
    () => GONE,
  );

/** SQLite's latest changes are in a log beside the file. */
const stampOfLog = (path: string): Promise<string> =>
  realPath(path)
    .then((real) => stat(`${real}-wal`, { bigint: true }))
    .then(
      ({ size, mtimeNs }) => (size > 0 ? `:${size}:${mtimeNs}` : ''),
      () => '',
    );

export const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );

/** Text that differs whenever a file, or the files of a folder or a glob, have changed. */
export async function stampOf(path: string): Promise<string> {
  if (await isFile(path)) return (await stampOfFile(path)) + (await stampOfLog(path));
  const files = await listFiles({ files: [path], options: {} }).catch(() => []);
  return (await Promise.all(files.map(stampOfFile))).join('\n');
}
