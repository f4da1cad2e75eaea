// Encodes and reads the FlatBuffers of Arrow's headers.

export type Flat =
  /** Its fields by their ids. A number has room for any width up to 64 bits. */
  | { table: (Flat | number | undefined)[] }
  | { tables: Flat[] }
  /** A list of structs, each a row of 64-bit numbers. */
  | { structs: number[][] }
  | { text: string };

const SLOT = 8;

class Encoder {
  bytes = Buffer.alloc(512);
  size = 0;

  /** Reserves `length` bytes, at an offset that is `past` bytes after a multiple of 8. */
  reserve(length: number, past = 0): number {
    const at = Math.ceil((this.size - past) / 8) * 8 + past;
    this.size = at + length;
    if (this.size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], this.size * 2);
    return at;
  }

  /** Appends a value, and points to it from `pointer`. */
  link(pointer: number, value: Flat): void {
    const at = 'table' in value ? this.table(value.table) : this.list(value);
    this.bytes.writeUInt32LE(at - pointer, pointer);
  }

  private table(fields: (Flat | number | undefined)[]): number {
    const places = [4 + fields.length * 2, 4 + fields.length * SLOT];
    fields.forEach((field, id) => places.push(field === undefined ? 0 : 4 + id * SLOT));
    const index = this.reserve(places.length * 2);
    places.forEach((place, at) => this.bytes.writeUInt16LE(place, index + at * 2));
    const start = this.reserve(4 + fields.length * SLOT, 4);
    this.bytes.writeInt32LE(start - index, start);
    fields.forEach((field, id) => {
      if (typeof field === 'number') this.bytes.writeBigInt64LE(BigInt(field), start + 4 + id * SLOT);
      else if (field) this.link(start + 4 + id * SLOT, field);
    });
    return start;
  }

  private list(value: Exclude<Flat, { table: unknown }>): number {
    const counted = (count: number, bytes: number): number => {
      const start = this.reserve(4 + bytes, 4);
      this.bytes.writeUInt32LE(count, start);
      return start;
    };
    if ('text' in value) {
      const length = Buffer.byteLength(value.text);
      const start = counted(length, length + 1);
      this.bytes.write(value.text, start + 4);
      return start;
    }
    if ('tables' in value) {
      const start = counted(value.tables.length, value.tables.length * 4);
      value.tables.forEach((table, at) => this.link(start + 4 + at * 4, table));
      return start;
    }
    const numbers = value.structs.flat();
    const start = counted(value.structs.length, numbers.length * 8);
    numbers.forEach((number, at) => this.bytes.writeBigInt64LE(BigInt(number), start + 4 + at * 8));
    return start;
  }
}

/** Encodes a FlatBuffer, padded to a multiple of 8 bytes. */
export function flatBuffer(root: Flat): Buffer {
  const encoder = new Encoder();
  encoder.link(encoder.reserve(4), root);
  const end = encoder.reserve(0);
  return encoder.bytes.subarray(0, end);
}

export type FlatTable = ReturnType<typeof tableAt>;

/** A FlatBuffers table points back to a list of where its fields lie. A field with its default value is left out. */
export function tableAt(bytes: Buffer, pointer: number) {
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
    /** The places of a list's items. */
    *items(field: number, size: number): Generator<number> {
      const pointer = place(field);
      if (pointer === undefined) return;
      const start = pointer + bytes.readUInt32LE(pointer);
      if (start + 4 + bytes.readUInt32LE(start) * size > bytes.length) throw new RangeError('a list is too long');
      for (let item = 0; item < bytes.readUInt32LE(start); item++) yield start + 4 + item * size;
    },
    byte: (field: number) => read(field, (at) => bytes.readUInt8(at)) ?? 0,
    text: (field: number) =>
      read(field, (pointer) => {
        const start = pointer + bytes.readUInt32LE(pointer);
        return bytes.toString('utf8', start + 4, start + 4 + bytes.readUInt32LE(start));
      }),
    int: (field: number, usual: number) => read(field, (at) => bytes.readInt32LE(at)) ?? usual,
    long: (field: number) => read(field, (at) => bytes.readBigInt64LE(at)) ?? 0n,
  };
}
