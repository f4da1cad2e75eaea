// The first rows of a remote Parquet file. Its footer and first pages go into a file with holes, which Polars then reads.
import { parquetMetadata, type ColumnMetaData, type FileMetaData } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { open } from 'node:fs/promises';
import type { Bytes } from '../../store/bytes.ts';
import { fewAtOnce } from '../../store/remote/few-at-once.ts';
import { footerOf } from '../columnar/footer.ts';
import { rowsOf } from './schema.ts';

/** The fields of a page's header, by their numbers in Parquet's Thrift definition. */
interface PageHeader {
  field_3: number;
  field_5?: { field_1: number };
  field_8?: { field_3: number };
}

const HEADER_BYTES = 2 ** 14;
const PIECE_BYTES = 2 ** 23;

const startOf = ({ dictionary_page_offset: dictionary, data_page_offset: data }: ColumnMetaData): number =>
  Number(dictionary && (dictionary < data || !data) ? dictionary : data);

/** Where the pages that hold a column's first rows end. */
async function endOfRows(bytes: Bytes, column: ColumnMetaData, rows: number, repeated: boolean): Promise<number> {
  const end = startOf(column) + Number(column.total_compressed_size);
  let at = startOf(column);
  for (let seen = 0; seen <= rows && at < end;) {
    const start = await bytes.read(at, HEADER_BYTES);
    const reader = { view: new DataView(start.buffer, start.byteOffset, start.length), offset: 0 };
    const header = deserializeTCompactProtocol(reader) as unknown as PageHeader;
    // The older kind of page counts the items of its lists, not its rows.
    if (!(header.field_3 >= 0) || (header.field_5 && repeated)) return end;
    seen += header.field_5?.field_1 ?? header.field_8?.field_3 ?? 0;
    at += reader.offset + header.field_3;
  }
  return Math.min(at, end);
}

async function metadataOf(bytes: Bytes): Promise<{ footer: Buffer; metadata: FileMetaData }> {
  const { footer } = await footerOf(bytes, 'Parquet', 'PAR1');
  return { footer, metadata: parquetMetadata(new Uint8Array(footer).buffer, { geoparquet: false }) };
}

/** False where opening the file would look at more than its first rows. */
export async function saveFirstPages(bytes: Bytes, rows: number, path: string): Promise<boolean> {
  const { footer, metadata } = await metadataOf(bytes);
  if (metadata.schema.some(({ type }) => type === 'INT96')) return false;
  const file = await open(path, 'wx', 0o600);
  try {
    await file.write('PAR1');
    let [wanted, last] = [rows, 4];
    for (const group of metadata.row_groups) {
      if (wanted <= 0) break;
      const columns = group.columns.flatMap(({ meta_data }) => meta_data ?? []);
      await fewAtOnce(columns, async (column) => {
        last = Math.max(last, startOf(column) + Number(column.total_compressed_size));
        const end = await endOfRows(bytes, column, wanted, column.num_values !== group.num_rows);
        for (let at = startOf(column); at < end; at += PIECE_BYTES) {
          const piece = await bytes.read(at, Math.min(PIECE_BYTES, end - at));
          await file.write(piece, 0, piece.length, at);
        }
      });
      wanted -= Number(group.num_rows);
    }
    // The later row groups are never read, so they need no room.
    await file.write(footer, 0, footer.length, Math.min(last, bytes.size));
    return true;
  } finally {
    await file.close();
  }
}

export const statedRows = async (bytes: Bytes): Promise<number> => rowsOf((await metadataOf(bytes)).metadata);
