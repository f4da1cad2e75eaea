// The few fields of a message's header that cutting a stream needs. Arrow's own decoder follows a damaged count for minutes.
import { tableAt, type FlatTable } from '../../store/flatbuffer.ts';

export interface ArrowMessage {
  isSchema: boolean;
  bodyLength: number;
  dictionary?: { id: bigint; isDelta: boolean };
}

/** An Arrow file starts and ends with this. */
export const MAGIC = 'ARROW1';
/** Each message starts with this 32-bit marker, and then the length of its header. */
export const CONTINUES = -1;
/** The types of message. */
export const [SCHEMA, DICTIONARY, BATCH] = [1, 2, 3];
const DECIMAL = 7;
export const PREFIX_BYTES = 8;

/** Throws where the header points outside itself. */
export function decodeMessage(header: Buffer): ArrowMessage {
  const message = tableAt(header, 0);
  const type = message.byte(1);
  const batch = type === DICTIONARY ? tableAt(header, message.place(2) ?? -1) : undefined;
  return {
    isSchema: type === SCHEMA,
    bodyLength: Number(message.long(3)),
    dictionary: batch && { id: batch.long(0), isDelta: batch.byte(2) > 0 },
  };
}

/** Polars expects a length at the start of every compressed buffer, which other writers leave out of an empty one. */
export function withSizedBuffers(whole: Buffer): Buffer {
  const message = tableAt(whole, PREFIX_BYTES);
  const [content, bodyLength] = [message.place(2), message.place(3)];
  if (message.byte(1) !== BATCH || content === undefined || bodyLength === undefined) return whole;
  const batch = tableAt(whole, content);
  if (batch.place(3) === undefined) return whole;
  const sized = Buffer.concat([whole, Buffer.alloc(8)]);
  for (const at of batch.items(2, 16)) {
    if (whole.readBigInt64LE(at + 8) !== 0n) continue;
    sized.writeBigInt64LE(message.long(3), at);
    sized.writeBigInt64LE(8n, at + 8);
  }
  sized.writeBigInt64LE(message.long(3) + 8n, bodyLength);
  return sized;
}

/** Whether the schema in a file's footer has a 32- or 64-bit decimal inside a list or a struct. */
export function nestsNarrowDecimal(footer: Buffer): boolean {
  // Damage can make fields share their children. A valid footer has fewer fields than bytes, which bounds the walk.
  let room = footer.length;
  const nests = (parent: FlatTable, list: number, nested: boolean): boolean => {
    for (const at of parent.items(list, 4)) {
      if (room-- < 0) return false;
      const field = tableAt(footer, at);
      const bits = nested && field.byte(2) === DECIMAL && tableAt(footer, field.place(3) ?? -1).byte(2);
      if (bits === 32 || bits === 64 || nests(field, 5, true)) return true;
    }
    return false;
  };
  try {
    return nests(tableAt(footer, tableAt(footer, 0).place(1) ?? -1), 1, false);
  } catch {
    // Polars reports the damage when it reads the file.
    return false;
  }
}
