import { realpathSync } from 'node:fs';
import { realpath } from 'node:fs/promises';

/** Some drives of Windows, such as RAM disks and cloud folders, cannot tell a real path. Node then follows the links itself. */
export const realPath = (path: string): Promise<string> =>
  realpath(path).catch((error: unknown) => (process.platform === 'win32' ? realpathSync(path) : Promise.reject(error)));
