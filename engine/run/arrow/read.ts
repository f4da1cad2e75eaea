// Reads stored columns by position. Polars would take seconds, and the whole column's memory, to gather a page.
import { closeSync, openSync, readSync } from 'node:fs';
import type { DType } from '../../model/dtype.ts';
import type { Physical } from '../../polars/inline.ts';
import type { StoredColumn } from '../stage.ts';
import { bytesAt, cutShort, layoutOf, type ArrowLayout, type Batch, type Node } from './layout.ts';

/** Gives some bytes of one of a batch's buffers. */
type Read = (buffer: number, offset: number, length: number) => Buffer;
/** Gives a cell as the text of its physical value. */
type Decode = (read: Read, row: number) => string;
type ReadFile = (offset: number, length: number) => Buffer;
type DecodeCell = (file: ReadFile, node: Node, row: number) => Physical;

const BLOCK_BYTES = 4096;
const MOST_LAYOUTS = 200;
const INLINE_TEXT_BYTES = 12;

const fixed =
  (width: number, decode: (bytes: Buffer) => number | bigint | string): Decode =>
  (read, row) => {
    const value = decode(read(1, row * width, width));
    return Object.is(value, -0) ? '-0' : String(value);
  };
const signed = (width: number) => fixed(width, (bytes) => bytes.readIntLE(0, width));
const unsigned = (width: number) => fixed(width, (bytes) => bytes.readUIntLE(0, width));
const long = fixed(8, (bytes) => bytes.readBigInt64LE());
const bit = (read: Read, buffer: number, row: number): number =>
  (read(buffer, row >> 3, 1).readUInt8() >> (row & 7)) & 1;

const text: Decode = (read, row) => {
  const view = read(1, 16 * row, 16);
  const length = view.readUInt32LE(0);
  if (length <= INLINE_TEXT_BYTES) return view.toString('utf8', 4, 4 + length);
  return read(2 + view.readUInt32LE(8), view.readUInt32LE(12), length).toString();
};

const decimal = (scale: number): Decode =>
  fixed(16, (bytes) => {
    const units = (bytes.readBigInt64LE(8) << 64n) | bytes.readBigUInt64LE(0);
    const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
  });

const DECODERS: Partial<Record<string, Decode>> = {
  Int8: signed(1),
  Int16: signed(2),
  Int32: signed(4),
  Int64: long,
  UInt8: unsigned(1),
  UInt16: unsigned(2),
  UInt32: unsigned(4),
  UInt64: fixed(8, (bytes) => bytes.readBigUInt64LE()),
  Float32: fixed(4, (bytes) => bytes.readFloatLE()),
  Float64: fixed(8, (bytes) => bytes.readDoubleLE()),
  Boolean: (read, row) => String(bit(read, 1, row)),
  String: text,
  Date: signed(4),
  Time: long,
};

function decoderOf(dtype: DType): Decode | undefined {
  if (typeof dtype === 'string') return DECODERS[dtype];
  if ('Decimal' in dtype) return decimal(dtype.Decimal[1]);
  return 'Datetime' in dtype || 'Duration' in dtype ? long : undefined;
}

const nullable =
  (decode: (read: Read, row: number, file: ReadFile, children: Node[]) => Physical): DecodeCell =>
  (file, { hasNulls, buffers, children }, row) => {
    const read: Read = (buffer, offset, length) => file((buffers[buffer] as number) + offset, length);
    return hasNulls && !bit(read, 0, row) ? null : decode(read, row, file, children);
  };

function listDecoder(item: DecodeCell): DecodeCell {
  return nullable((read, row, file, [items]) => {
    const bounds = read(1, 8 * row, 16);
    const [first, after] = [Number(bounds.readBigInt64LE(0)), Number(bounds.readBigInt64LE(8))];
    return Array.from({ length: after - first }, (_, at) => item(file, items as Node, first + at));
  });
}

function cellDecoderOf(dtype: DType): DecodeCell | undefined {
  if (typeof dtype === 'object' && 'List' in dtype) {
    const item = cellDecoderOf(dtype.List);
    return item && listDecoder(item);
  }
  if (typeof dtype === 'object' && 'Struct' in dtype) {
    const fields = dtype.Struct.map(({ name, dtype }) => ({ name, decode: cellDecoderOf(dtype) }));
    if (fields.length === 0 || fields.some(({ decode }) => !decode)) return undefined;
    return nullable((_, row, file, nodes) =>
      Object.fromEntries(fields.map(({ name, decode }, at) => [name, decode?.(file, nodes[at] as Node, row) ?? null])),
    );
  }
  const decode = decoderOf(dtype);
  return decode && nullable(decode);
}

/** Categories, bytes and lists of a fixed length are left to Polars, also inside a list or a struct. */
export const canReadCells = (dtype: DType): boolean => cellDecoderOf(dtype) !== undefined;

/** Neighbouring cells come from one read. */
function blockReader(file: number): ReadFile {
  const blocks = new Map<number, Buffer>();
  return (offset, length) => {
    const within = offset % BLOCK_BYTES;
    if (within + length > BLOCK_BYTES) return bytesAt(file, offset, length);
    let block = blocks.get(offset - within);
    if (!block) {
      block = Buffer.allocUnsafe(BLOCK_BYTES);
      if (readSync(file, block, 0, BLOCK_BYTES, offset - within) < within + length) bytesAt(file, offset, length);
      blocks.set(offset - within, block);
    }
    return block.subarray(within, within + length);
  };
}

/** Remembers the layouts of the files that it has read last. No path is used for two files. */
export class CellReader {
  readonly #layouts = new Map<string, ArrowLayout>();

  #batchesIn(path: string, file: number, field: string): Batch[] {
    const layout = this.#layouts.get(path) ?? layoutOf(file);
    this.#layouts.delete(path);
    this.#layouts.set(path, layout);
    if (this.#layouts.size > MOST_LAYOUTS) this.#layouts.delete(this.#layouts.keys().next().value as string);
    return layout.get(field) ?? [];
  }

  /** The cells at these rows, as their physical values. */
  cellsAt({ paths, field }: StoredColumn, dtype: DType, rows: readonly number[]): Physical[] {
    const decode = cellDecoderOf(dtype);
    if (!decode) throw new Error('Only Polars can read such a column');
    const cells = new Array<Physical>(rows.length);
    const waiting = rows.map((row, at) => ({ row, at })).sort((a, b) => b.row - a.row);
    let first = 0;
    for (const path of paths) {
      if (waiting.length === 0) break;
      const file = openSync(path, 'r');
      try {
        const bytes = blockReader(file);
        for (const batch of this.#batchesIn(path, file, field)) {
          for (let next = waiting.at(-1); next && next.row < first + batch.rows; waiting.pop(), next = waiting.at(-1))
            cells[next.at] = decode(bytes, batch, next.row - first);
          first += batch.rows;
        }
      } finally {
        closeSync(file);
      }
    }
    if (waiting.length > 0) throw cutShort();
    return cells;
  }
}

/**
 * A whole column of integers without nulls, each of `words` 32-bit words. A chunk is valid until the next is asked for.
 */
export function* integersIn(path: string, field: string, words = 1): Generator<Uint32Array> {
  const file = openSync(path, 'r');
  try {
    const batches = layoutOf(file).get(field) ?? [];
    const chunk = new Uint32Array(words * batches.reduce((most, { rows }) => Math.max(most, rows), 0));
    for (const { rows, buffers } of batches) {
      if (readSync(file, chunk, 0, 4 * words * rows, buffers[1] as number) < 4 * words * rows) throw cutShort();
      yield chunk.subarray(0, words * rows);
    }
  } finally {
    closeSync(file);
  }
}

export function rowsIn(path: string): number {
  const file = openSync(path, 'r');
  try {
    const [batches = []] = layoutOf(file).values();
    return batches.reduce((sum, { rows }) => sum + rows, 0);
  } finally {
    closeSync(file);
  }
}
