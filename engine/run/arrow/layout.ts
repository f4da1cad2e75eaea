// Where a column's buffers lie in an uncompressed Arrow file, so that single cells can be read without Polars.
import { fstatSync, readSync } from 'node:fs';
import { tableAt } from '../../formats/columnar/flatbuffer.ts';

export interface Batch {
  rows: number;
  hasNulls: boolean;
  /** The offsets in the file of the column's buffers: validity, values, and for text, the long cells' bytes. */
  buffers: number[];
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

export function bytesAt(file: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(file, bytes, 0, length, offset) < length) throw new Error('A stored column is cut short');
  return bytes;
}

/** A field and then its children, each of which has one node in a batch. */
function nodesOf(footer: Buffer, field: FlatTable): { buffers: number; isView: boolean }[] {
  if (field.place(4) !== undefined) return [{ buffers: 2, isView: false }];
  const type = field.byte(2);
  const children = [...field.items(5, 4)].flatMap((at) => nodesOf(footer, tableAt(footer, at)));
  return [{ buffers: BUFFERS.get(type) ?? 2, isView: type === BINARY_VIEW || type === UTF8_VIEW }, ...children];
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
    return { name: textAt(footer, field.place(0)), nodes: nodesOf(footer, field), batches: [] as Batch[] };
  });

  for (const block of root.items(3, 24)) {
    const [offset, headerLength] = [Number(footer.readBigInt64LE(block)), footer.readInt32LE(block + 8)];
    const header = bytesAt(file, offset, headerLength);
    const batch = tableAt(header, tableAt(header, PREFIX_BYTES).place(2) ?? -1);
    const longs = (field: number, size: number, skip = 0) =>
      [...batch.items(field, size)].map((at) => Number(header.readBigInt64LE(at + skip)));
    const [rows, nulls, starts, extras] = [Number(batch.long(0)), longs(1, 16, 8), longs(2, 16), longs(4, 8)];
    let [node, buffer, view] = [0, 0, 0];
    for (const { nodes, batches } of fields) {
      const count = nodes.reduce((sum, { buffers, isView }) => sum + buffers + (isView ? (extras[view++] ?? 0) : 0), 0);
      const buffers = starts.slice(buffer, buffer + count).map((start) => offset + headerLength + start);
      if (rows > 0) batches.push({ rows, hasNulls: nulls[node] !== 0, buffers });
      [node, buffer] = [node + nodes.length, buffer + count];
    }
  }
  return new Map(fields.map(({ name, batches }) => [name, batches]));
}
