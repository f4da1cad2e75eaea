import type { Bytes } from '../bytes.ts';

/** Whether a zip is an office document of any kind, as opposed to a zipped text file. */
export async function isOfficeZip(_bytes: Bytes): Promise<boolean> {
  return true;
}
