import type { PageHeader } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import type { Bytes } from '../../store/bytes.ts';
import type { Chunk } from './metadata.ts';

const HEADER_BYTES = 2 ** 14;

export interface Page {
  header: PageHeader;
  /** Where its content lies in the file. */
  start: number;
  end: number;
}

/** Reads only their headers. It throws for damage. */
export async function* pagesOf(bytes: Bytes, { start: first, size }: Chunk): AsyncGenerator<Page> {
  for (let at = first; at < first + size;) {
    const piece = await bytes.read(at, HEADER_BYTES);
    const reader = { view: new DataView(piece.buffer, piece.byteOffset, piece.length), offset: 0 };
    const header = parquetHeader(reader);
    const start = at + reader.offset;
    at = start + header.compressed_page_size;
    if (!(at >= start && at <= first + size)) throw new RangeError('a page lies outside its chunk');
    yield { header, start, end: at };
  }
}
