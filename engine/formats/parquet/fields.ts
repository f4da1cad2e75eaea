// Old forks of Parquet's writer put data of their own under field numbers that the format has since given a meaning.
// Thrift's readers skip a field of the wrong type, but Polars reads it as the right one and misreads the rest. They
// also give 0 as the offset of a missing dictionary, and Polars looks for one there.
import { I32, pathOf } from './thrift.ts';

/** The field numbers that lead from the footer to a chunk's `bloom_filter_length`. */
const BLOOM_LENGTH = pathOf(4, 1, 3, 15);
const DICTIONARY_OFFSET = pathOf(4, 1, 3, 11);
/** A header's upper half is the step from the number of the field before. */
const STEP = 0x10;

export interface ForeignField {
  /** Its place in the footer. */
  header: number;
  isOffset: boolean;
}

export function foreignFieldAt(footer: Buffer, path: number, type: number, header: number): ForeignField | undefined {
  if (path === DICTIONARY_OFFSET && footer[header + 1] === 0) return { header, isOffset: true };
  return path === BLOOM_LENGTH && type !== I32 && footer.readUInt8(header) >= STEP
    ? { header, isOffset: false }
    : undefined;
}

/** Renumbers the field as the one before, `index_page_offset`, which nothing reads. The next field keeps its number. */
function hideOffset(footer: Buffer, header: number): void {
  const [own = 0, value, next = 0] = footer.subarray(header, header + 3);
  if (value !== 0 || own < 2 * STEP || next >= 15 * STEP) return;
  footer[header] = own - STEP;
  if (next >= STEP) footer[header + 2] = next + STEP;
}

/** The footer with such fields moved to a number that means nothing, which Polars does skip. No offset moves. */
export function withoutForeignFields(footer: Buffer, fields: ForeignField[]): Buffer {
  if (fields.length === 0) return footer;
  const mended = Buffer.from(footer);
  for (const { header, isOffset } of fields)
    if (isOffset) hideOffset(mended, header);
    else mended[header] = 0xf0 | footer.readUInt8(header);
  return mended;
}
