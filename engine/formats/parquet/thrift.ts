// Thrift's compact encoding, in which Parquet has its footer and the headers of its pages.
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';

export const [TRUE, FALSE, BYTE, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT] = [
  1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12,
];

/** Encodes the field numbers that lead to a nested field as one number, in base 64. */
export const pathOf = (...ids: number[]): number => ids.reduce((path, id) => path * 64 + id);

export function structAt<Struct>(bytes: Buffer, offset: number): { struct: Struct; end: number } {
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset };
  return { struct: deserializeTCompactProtocol(reader) as Struct, end: reader.offset };
}

/** Called for each field once it has been passed. An item of a list of structs counts as that list's field 0. */
export type Visit = (path: number, type: number, start: number, end: number) => void;

/** Passes over a struct, and builds nothing. It throws for damage. */
export function walk(bytes: Buffer, visit: Visit): void {
  let at = 0;
  function byte(): number {
    if (at >= bytes.length) throw new RangeError('the footer is cut off');
    return bytes[at++] as number;
  }
  function varint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const next = byte();
      value += (next & 127) * scale;
      if (next < 128) return value;
    }
  }
  function struct(path: number): void {
    for (let id = 0, header = byte(); header !== 0; header = byte()) {
      const start = at - 1;
      const type = header & 15;
      id = header >> 4 ? id + (header >> 4) : varint() / 2;
      const own = path * 64 + Math.min(id, 63);
      if (type !== TRUE && type !== FALSE) skip(type, own);
      visit(own, type, start, at);
    }
  }
  function list(path: number): void {
    const header = byte();
    for (let left = header >> 4 === 15 ? varint() : header >> 4; left > 0; left--) {
      const start = at;
      skip(header & 15, path);
      if ((header & 15) === STRUCT) visit(path * 64, STRUCT, start, at);
    }
  }
  function skip(type: number, path: number): void {
    if (type === STRUCT) struct(path);
    else if (type === LIST || type === SET) list(path);
    else if (type <= BYTE) byte();
    else if (type === DOUBLE) at += 8;
    else if (type >= MAP) throw new RangeError('no footer has a field of this type');
    else {
      const value = varint();
      if (type === BINARY) at += value;
    }
  }
  struct(0);
}

export const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];

export const listHeader = (count: number, type = STRUCT): Buffer =>
  Buffer.from(count < 15 ? [(count << 4) | type] : [0xf0 | type, ...varint(count)]);

/** A value's type and its bytes. */
export type Encoded = [type: number, bytes: Uint8Array];

export const i32 = (value: number): Encoded => [I32, Buffer.from(varint(value * 2))];
export const i64 = (value: number): Encoded => [I64, i32(value)[1]];
export const binary = (bytes: Uint8Array): Encoded => [BINARY, Buffer.from([...varint(bytes.length), ...bytes])];

export const listOf = (type: number, items: Encoded[]): Encoded => [
  LIST,
  Buffer.concat([listHeader(items.length, type), ...items.map(([, bytes]) => bytes)]),
];

/** Encodes a struct. The keys are the field numbers, which must be no more than 15 apart. */
export function structOf(fields: Record<number, Encoded | undefined>): Encoded {
  let last = 0;
  const parts = Object.entries(fields).flatMap(([id, field]) => {
    if (!field) return [];
    const step = Number(id) - last;
    last = Number(id);
    return [Buffer.of((step << 4) | field[0]), field[1]];
  });
  return [STRUCT, Buffer.concat([...parts, Buffer.of(0)])];
}
