import { stat } from 'node:fs/promises';

/** Undefined where the path is missing or is no regular file. */
export const fileSize = (path: string): Promise<number | undefined> =>
  stat(path).then(
    (stats) => (stats.isFile() ? stats.size : undefined),
    () => undefined,
  );
