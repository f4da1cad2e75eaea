import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { FREE_INFLATION, MOST_INFLATION, openZip } from '../../../store/zip.ts';

const INFLATED_BYTES = 2 ** 16;

export async function* gunzipped(source: AsyncIterable<Buffer>, { name: file }: Bytes): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: INFLATED_BYTES });
  let size = 0;
  try {
    for await (const chunk of pipeline(source, gunzip, () => {}) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > Math.max(FREE_INFLATION, gunzip.bytesWritten * MOST_INFLATION)) {
        throw new ProblemError({ kind: 'gzip-limit', file, limit: MOST_INFLATION });
      }
      yield chunk;
    }
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw new ProblemError({ kind: 'damaged-gzip', file, cutOff: (error as { code?: string }).code === 'Z_BUF_ERROR' });
  }
}

const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)/;
const ABOUT = /(^|\/)(readme|licen[cs]e|metadata)[^/]*$/i;
const LIKELIEST_FIRST = [/\.(csv|tsv|tab|psv)$/i, /\.(txt|dat|tbl|log)$/i];

/** The content of the one table in a zip. Choosing among several would hide the others. */
export async function zippedTable(bytes: Bytes) {
  const files = (await openZip(bytes)).filter(({ name }) => !CLUTTER.test(name));
  const data = files.filter(({ name }) => !ABOUT.test(name));
  const named = LIKELIEST_FIRST.map((ending) => data.filter(({ name }) => ending.test(name)));
  const tables = files.length === 1 ? files : (named.find(({ length }) => length > 0) ?? []);
  const [table] = tables;
  if (!table || tables.length > 1) {
    const entries = tables.slice(0, 6).map(({ name }, at) => (at < 5 ? name : '…'));
    throw new ProblemError({ kind: 'zip-without-table', file: bytes.name, entries });
  }
  return async function* (progress?: (fraction: number) => void): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of table.chunks(INFLATED_BYTES)) {
      progress?.((size += chunk.length) / table.size);
      yield chunk;
    }
  };
}
