// The first rows of a remote Parquet file. Its footer and first pages go into a sparse file, which Polars then reads.
import { open } from 'node:fs/promises';
import type { Bytes } from '../../store/bytes.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import { readMetadata, type Chunk } from './metadata.ts';
import { pagesOf } from './pages.ts';

const PIECE_BYTES = 2 ** 23;

/** Where the pages that hold a column's first rows end. */
async function endOfRows(bytes: Bytes, chunk: Chunk, rows: number, repeated: boolean): Promise<number> {
  let seen = 0;
  for await (const { header, end } of pagesOf(bytes, chunk)) {
    // The older kind of page counts the items of its lists, not its rows.
    if (header.data_page_header && repeated) break;
    seen += header.data_page_header?.num_values ?? header.data_page_header_v2?.num_rows ?? 0;
    if (seen > rows) return end;
  }
  return chunk.start + chunk.size;
}

/** False where opening the file would look at more than its first rows. */
export async function saveFirstPages(bytes: Bytes, rows: number, path: string): Promise<boolean> {
  const { footer, schema, groups } = await readMetadata(bytes);
  if (schema.some(({ type }) => type === 'INT96')) return false;
  const file = await open(path, 'wx', 0o600);
  try {
    await file.write('PAR1');
    let [wanted, last] = [rows, 4];
    for (const group of groups) {
      if (wanted <= 0) break;
      await fewAtOnce(group.chunks(), async (chunk) => {
        last = Math.max(last, chunk.start + chunk.size);
        const end = await endOfRows(bytes, chunk, wanted, chunk.values !== group.rows);
        for (let at = chunk.start; at < end; at += PIECE_BYTES) {
          const piece = await bytes.read(at, Math.min(PIECE_BYTES, end - at));
          await file.write(piece, 0, piece.length, at);
        }
      });
      wanted -= group.rows;
    }
    // The later row groups are never read, so they need no room.
    await file.write(footer, 0, footer.length, Math.min(last, bytes.size));
    return true;
  } finally {
    await file.close();
  }
}
