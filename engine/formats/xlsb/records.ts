// A part of an .xlsb file is a run of records, each a type, a length and that many bytes.
import { Fields } from '../workbook/binary/fields.ts';
import { cellTooLarge, MOST_CELL_BYTES, PartError } from '../workbook/read/limits.ts';
import { namingPart, type PartReadOptions } from '../workbook/read/part.ts';
import type { Part } from '../workbook/xml/part.ts';

/** The fields are valid only during the call. Gives true to stop. */
export type OnRecord = (type: number, fields: Fields) => unknown;

const NO_TEXT = 0xffffffff;
const LONGEST_HEADER = 6;

export function textIn(fields: Fields): string {
  const count = fields.u32();
  return count === NO_TEXT ? '' : fields.characters(count);
}

/** Seven bits a byte, the lowest first. The eighth says that another follows. */
function variable(fields: Fields, most: number): number {
  let value = 0;
  for (let index = 0; index < most; index++) {
    const byte = fields.bytes[fields.at++] ?? 0;
    value |= (byte & 0x7f) << (index * 7);
    if (byte < 0x80) break;
  }
  return value;
}

export const readRecords = (part: Part, onRecord: OnRecord, { chunkBytes, onProgress }: PartReadOptions = {}) =>
  namingPart(part, async () => {
    let [held, heldBytes, wanted, seen] = [[] as Buffer[], 0, 0, 0];
    for await (const chunk of part.chunks(chunkBytes)) {
      held.push(chunk);
      seen += chunk.length;
      if ((heldBytes += chunk.length) < wanted && seen < part.size) continue;
      const bytes = held.length === 1 ? chunk : Buffer.concat(held);
      const fields = new Fields(bytes);
      let start = 0;
      for (wanted = LONGEST_HEADER; start < bytes.length; start = fields.end) {
        fields.at = start;
        const [type, length] = [variable(fields, 2), variable(fields, 4)];
        if (length > MOST_CELL_BYTES) throw cellTooLarge();
        if ((fields.end = fields.at + length) > bytes.length) {
          wanted = fields.end - start;
          break;
        }
        if (onRecord(type, fields) === true) return;
      }
      [held, heldBytes] = [start < bytes.length ? [bytes.subarray(start)] : [], bytes.length - start];
      onProgress?.(seen / part.size);
    }
    if (heldBytes > 0) throw new PartError('it ends within a record');
  });
