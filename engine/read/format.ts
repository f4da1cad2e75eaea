import type { Format } from '../protocol/head.ts';
import type { Bytes } from './bytes.ts';

/** Tells the format from the content. Whatever is not recognised goes to the text reader, which refuses binary. */
export async function detectFormat(bytes: Bytes): Promise<Format> {
  const start = (await bytes.read(0, 8)).toString('latin1');
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'xlsx';
  if (!start.startsWith('PK\x03\x04')) return 'csv';
  const { isOfficeZip } = await import('./xlsx/package.ts');
  return (await isOfficeZip(bytes)) ? 'xlsx' : 'csv';
}
