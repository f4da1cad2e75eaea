// Where a column's buffers lie in an uncompressed Arrow file, so that single cells can be read without Polars.
import { fstatSync, readSync } from 'node:fs';
import { tableAt } from '../../store/flatbuffer.ts';

/** A column's values in one batch, or those of a field or of the items inside it. */
export interface Node {
  hasNulls: boolean;
  /** The offsets in the file of its buffers: validity, values or a list's offsets, and for text, the long cells' bytes. */
  buffers: number[];
  children: Node[];
}

export interface Batch extends Node {
  rows: number;
}

/** Each column's batches, by its name. */
export type ArrowLayout = Map<string, Batch[]>;

type FlatTable = ReturnType<typeof tableAt>;

const [NULL, BINARY, UTF8, STRUCT, FIXED_LIST, LARGE_BINARY, LARGE_UTF8, BINARY_VIEW, UTF8_VIEW] = [
  1, 4, 5, 13, 16, 19, 20, 23, 24,
];
const BUFFERS = new Map([
  [NULL, 0],
  [STRUCT, 1],
  [FIXED_LIST, 1],
  ...[BINARY, UTF8, LARGE_BINARY, LARGE_UTF8].map((type) => [type, 3] as const),
]);
const TAIL_BYTES = 10;
const PREFIX_BYTES = 8;

export const cutShort = (): Error => new Error('A stored column is cut short');

export function bytesAt(file: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(file, bytes, 0, length, offset) < length) throw cutShort();
  return bytes;
}

/** What each batch holds for a field. Its children's nodes come after its own. */
interface Shape {
  buffers: number;
  isView: boolean;
  children: Shape[];
}

function shapeOf(footer: Buffer, field: FlatTable): Shape {
  if (field.place(4) !== undefined) return { buffers: 2, isView: false, children: [] };
  const type = field.byte(2);
  const children = [...field.items(5, 4)].map((at) => shapeOf(footer, tableAt(footer, at)));
  return { buffers: BUFFERS.get(type) ?? 2, isView: type === BINARY_VIEW || type === UTF8_VIEW, children };
}

function textAt(bytes: Buffer, pointer = 0): string {
  const start = pointer + bytes.readUInt32LE(pointer) + 4;
  return bytes.toString('utf8', start, start + bytes.readUInt32LE(start - 4));
}

export function layoutOf(file: number): ArrowLayout {
  const end = fstatSync(file).size - TAIL_BYTES;
  const length = bytesAt(file, end, 4).readUInt32LE();
  const footer = bytesAt(file, end - length, length);
  const root = tableAt(footer, 0);
  const fields = [...tableAt(footer, root.place(1) ?? -1).items(1, 4)].map((at) => {
    const field = tableAt(footer, at);
    return { name: textAt(footer, field.place(0)), shape: shapeOf(footer, field), batches: [] as Batch[] };
  });

  for (const block of root.items(3, 24)) {
    const [offset, headerLength] = [Number(footer.readBigInt64LE(block)), footer.readInt32LE(block + 8)];
    const header = bytesAt(file, offset, headerLength);
    const batch = tableAt(header, tableAt(header, PREFIX_BYTES).place(2) ?? -1);
    const longs = (field: number, size: number, skip = 0) =>
      [...batch.items(field, size)].map((at) => Number(header.readBigInt64LE(at + skip)));
    const [rows, nulls, starts, extras] = [Number(batch.long(0)), longs(1, 16, 8), longs(2, 16), longs(4, 8)];
    let [node, buffer, view] = [0, 0, 0];
    const nextNode = (shape: Shape): Node => {
      const after = buffer + shape.buffers + (shape.isView ? (extras[view++] ?? 0) : 0);
      const buffers = starts.slice(buffer, after).map((start) => offset + headerLength + start);
      buffer = after;
      return { hasNulls: nulls[node++] !== 0, buffers, children: shape.children.map(nextNode) };
    };
    if (rows > 0) for (const { shape, batches } of fields) batches.push({ rows, ...nextNode(shape) });
  }
  return new Map(fields.map(({ name, batches }) => [name, batches]));
}
