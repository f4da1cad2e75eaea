import { ProblemError } from '../../../model/problem.ts';
import type { Bytes } from '../../../store/bytes.ts';
import { openZip, type ZipEntry } from '../../../store/zip.ts';

const INFLATED_BYTES = 2 ** 16;

const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)/;
const ABOUT = /(^|\/)(readme|licen[cs]e|metadata)[^/]*$/i;
const LIKELIEST_FIRST = [/\.(csv|tsv|tab|psv)$/i, /\.(txt|dat|tbl|log)$/i];

/** `data` is a zip's files without system clutter and READMEs. `texts` are those likeliest to be text tables. */
export async function filesInZip(bytes: Bytes): Promise<{ data: ZipEntry[]; texts: ZipEntry[] }> {
  const files = (await openZip(bytes)).filter(({ name }) => !CLUTTER.test(name));
  if (files.length === 1) return { data: files, texts: files };
  const data = files.filter(({ name }) => !ABOUT.test(name));
  const named = LIKELIEST_FIRST.map((ending) => data.filter(({ name }) => ending.test(name)));
  return { data, texts: named.find(({ length }) => length > 0) ?? [] };
}

/** The content of a zip's one text file. A zip with more tables is a format of its own. */
export async function zippedTable(bytes: Bytes) {
  const [table] = (await filesInZip(bytes)).texts;
  if (!table) throw new ProblemError({ kind: 'zip-without-table', file: bytes.name });
  return async function* (progress?: (fraction: number) => void): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of table.chunks(INFLATED_BYTES)) {
      progress?.((size += chunk.length) / table.size);
      yield chunk;
    }
  };
}
