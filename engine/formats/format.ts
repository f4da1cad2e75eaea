import type { Format } from '../model/head.ts';
import { ProblemError } from '../model/problem.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Bytes } from '../store/bytes.ts';
import { formatUnder } from './options.ts';
import { isRecipePath } from './recipe-name.ts';
import { withBytes } from '../store/with-bytes.ts';

const SAMPLE = 512;
const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 26);
const GZIP = '\x1f\x8b';
const MAYBE_JSON = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*([[{]|$)/;

/** A stream is a row of messages, each after its length; since Arrow 0.15 a marker comes before that. */
function isArrowStream(start: Buffer, size: number): boolean {
  if (start.length < 16 || start.readInt32LE(0) !== -1) return false;
  const [length, root] = [start.readInt32LE(4), start.readInt32LE(8)];
  return length > 0 && length % 4 === 0 && root >= 4 && root < Math.min(length, size, 64);
}

async function columnarFormat(bytes: Bytes, sample: Buffer): Promise<Format | undefined> {
  const file = bytes.name;
  if (isArrowStream(sample, bytes.size)) return 'arrow';
  const magic = /^(PAR1|PARE|ARROW1|FEA1)/.exec(sample.toString('latin1', 0, 6))?.[0];
  if (!magic) return undefined;
  // Text may start with the same letters, and even end with them.
  const end = await bytes.read(Math.max(0, bytes.size - 16), 16);
  if (!sample.some(isControl) && !end.some(isControl)) return undefined;
  if (magic === 'PARE') {
    throw new ProblemError({
      kind: 'unsupported-file',
      file,
      what: 'is encrypted Parquet',
      advice: 'decrypt it first',
    });
  }
  if (magic === 'FEA1') {
    const advice = 'write it again as version 2';
    throw new ProblemError({ kind: 'unsupported-file', file, what: 'is in version 1 of Feather', advice });
  }
  if (end.toString('latin1').endsWith(magic)) return magic === 'PAR1' ? 'parquet' : 'arrow';
  throw new ProblemError({ kind: 'cut-off-file', file, format: magic === 'PAR1' ? 'Parquet' : 'Arrow' });
}

/** Tells the format from the content. Whatever is not recognised goes to the text reader, which refuses binary. */
export async function detectFormat(bytes: Bytes): Promise<Format> {
  const sample = await bytes.read(0, SAMPLE);
  const start = sample.toString('latin1');
  if (start.startsWith('\xd0\xcf\x11\xe0')) return 'xlsx';
  if (start.startsWith('PK\x03\x04')) {
    const { isOfficeZip } = await import('./xlsx/read/package.ts');
    return (await isOfficeZip(bytes)) ? 'xlsx' : 'csv';
  }
  const columnar = await columnarFormat(bytes, sample);
  if (columnar) return columnar;
  if (!start.startsWith(GZIP) && !MAYBE_JSON.test(start)) return 'csv';
  const layout = await (await import('./json/read/layout.ts')).detectLayout(bytes);
  return layout ? (layout.rows === 'lines' ? 'ndjson' : 'json') : 'csv';
}

export async function formatOf(path: string, name: string, options: ReadOptions): Promise<Format> {
  // It would pass for a JSON table of one row.
  if (isRecipePath(name)) throw new ProblemError({ kind: 'recipe-as-data', file: name });
  return formatUnder(await withBytes(path, name, detectFormat), options);
}
