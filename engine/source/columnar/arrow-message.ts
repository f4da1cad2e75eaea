// The few fields of a message's header that cutting a stream needs. Arrow's own decoder follows a damaged count for minutes.

export interface Message {
  isSchema: boolean;
  bodyLength: number;
  dictionary?: { id: bigint; isDelta: boolean };
}

const [SCHEMA, DICTIONARY] = [1, 2];

/** A FlatBuffers table points back to a list of where its fields lie. A field with its default value is left out. */
function tableAt(bytes: Buffer, pointer: number) {
  const table = pointer + bytes.readUInt32LE(pointer);
  const list = table - bytes.readInt32LE(table);
  const place = (field: number): number | undefined => {
    const offset = 4 + field * 2 < bytes.readUInt16LE(list) ? bytes.readUInt16LE(list + 4 + field * 2) : 0;
    return offset > 0 ? table + offset : undefined;
  };
  const read = <Value>(field: number, value: (at: number) => Value): Value | undefined => {
    const at = place(field);
    return at === undefined ? undefined : value(at);
  };
  return {
    place,
    byte: (field: number) => read(field, (at) => bytes.readUInt8(at)) ?? 0,
    long: (field: number) => read(field, (at) => bytes.readBigInt64LE(at)) ?? 0n,
  };
}

/** Throws where the header points outside itself. */
export function decodeMessage(header: Buffer): Message {
  const message = tableAt(header, 0);
  const type = message.byte(1);
  const batch = type === DICTIONARY ? tableAt(header, message.place(2) ?? -1) : undefined;
  return {
    isSchema: type === SCHEMA,
    bodyLength: Number(message.long(3)),
    dictionary: batch && { id: batch.long(0), isDelta: batch.byte(2) > 0 },
  };
}
