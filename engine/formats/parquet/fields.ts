// Old forks of Parquet's writer put data of their own under field numbers that the format has since given a meaning.
// Thrift's readers skip a field of the wrong type, but Polars reads it as the right one and loses its place.
// They also give 0 as the offset of a dictionary that there is not, and Polars looks for one there.
import type { FileMetaData } from 'hyparquet';

const [TRUE, FALSE, BYTE, DOUBLE, BINARY, LIST, SET, MAP, STRUCT] = [1, 2, 3, 7, 8, 9, 10, 11, 12];
const I32 = 5;
/** The field numbers that lead from the footer to a chunk's `bloom_filter_length`. */
const BLOOM_LENGTH = '.4.1.3.15';
const DICTIONARY_OFFSET = '.4.1.3.11';
/** A header's upper half is the step from the number of the field before. */
const STEP = 0x10;

/** Tells of each field in Thrift's compact encoding: the numbers that lead to it, its type, and where its header is. */
function walk(bytes: Buffer, visit: (path: string, type: number, header: number) => void): void {
  let at = 0;
  const byte = () => bytes.readUInt8(at++);
  function varint(): number {
    const first = byte();
    return first < 128 ? first : first - 128 + 128 * varint();
  }
  function struct(path: string): void {
    for (let id = 0, header = byte(); header !== 0; header = byte()) {
      const [start, type] = [at - 1, header & 15];
      id = header >> 4 ? id + (header >> 4) : varint() / 2;
      visit(`${path}.${id}`, type, start);
      if (type !== TRUE && type !== FALSE) skip(type, `${path}.${id}`);
    }
  }
  function skip(type: number, path: string): void {
    if (type === STRUCT) struct(path);
    else if (type === LIST || type === SET) {
      const header = byte();
      for (let left = header >> 4 === 15 ? varint() : header >> 4; left > 0; left--) skip(header & 15, path);
    } else if (type <= BYTE) byte();
    else if (type === DOUBLE) at += 8;
    else if (type >= MAP) throw new RangeError('no footer has a field of this type');
    else {
      const value = varint();
      if (type === BINARY) at += value;
    }
  }
  struct('');
}

export const hasForeignFields = ({ row_groups }: FileMetaData): boolean =>
  row_groups.some(({ columns }) =>
    columns.some(
      ({ meta_data: chunk }) => typeof chunk?.bloom_filter_length === 'object' || chunk?.dictionary_page_offset === 0n,
    ),
  );

/** Makes it the field before, `index_page_offset`, which nothing reads. The next field keeps its number. */
function hideOffset(footer: Buffer, header: number): void {
  const [own = 0, value, next = 0] = footer.subarray(header, header + 3);
  if (value !== 0 || own < 2 * STEP || next >= 15 * STEP) return;
  footer[header] = own - STEP;
  if (next >= STEP) footer[header + 2] = next + STEP;
}

/** The footer with such fields moved to a number that means nothing, which Polars does skip. No offset moves. */
export function withoutForeignFields(footer: Buffer): Buffer {
  const mended = Buffer.from(footer);
  try {
    walk(footer, (path, type, header) => {
      if (path === DICTIONARY_OFFSET) hideOffset(mended, header);
      if (path === BLOOM_LENGTH && type !== I32 && footer.readUInt8(header) >> 4) mended[header] = 0xf0 | type;
    });
    return mended;
  } catch {
    // Polars is the judge of damage.
    return footer;
  }
}
