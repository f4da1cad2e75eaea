// The first values of an Arrow record batch, from the start of each of its buffers.
import type { Bytes } from '../../../store/bytes.ts';
import { tableAt } from '../../../store/flatbuffer.ts';
import type { ArrowField, Integers } from '../../columnar/head/arrow-fields.ts';
import { needsPolars, integerOf, type Value } from '../../columnar/head/cells.ts';
import { partOf, startOf } from '../../columnar/head/unpack.ts';

/** Gives a column's first values. */
export type Values = (count: number) => Promise<Value[]>;

/** Gives just the first `length` bytes of a buffer. */
type ArrowBuffer = (length: number) => Promise<Buffer>;

const MOST_VALUES = 2 ** 19;
const [VIEW_BYTES, MOST_IN_VIEW] = [16, 12];
const NOT_PACKED = -1;

const times = <T>(count: number, make: (at: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const bitAt = (bits: Buffer, at: number): boolean => ((bits.readUInt8(at >> 3) >> (at & 7)) & 1) === 1;

function sliceOf(bytes: Buffer, start: number, end: number): Buffer {
  if (!(start >= 0 && start <= end && end <= bytes.length)) throw needsPolars();
  return bytes.subarray(start, end);
}

async function integersIn(buffer: ArrowBuffer, { bytes, signed }: Integers, count: number): Promise<bigint[]> {
  const all = await buffer(count * bytes);
  return times(count, (at) => {
    if (bytes === 8) return signed ? all.readBigInt64LE(at * 8) : all.readBigUInt64LE(at * 8);
    if (bytes > 8) return integerOf(all.subarray(at * bytes, (at + 1) * bytes).toReversed());
    return BigInt(signed ? all.readIntLE(at * bytes, bytes) : all.readUIntLE(at * bytes, bytes));
  });
}

async function viewed(views: Buffer, texts: ArrowBuffer[], isValid: (at: number) => boolean): Promise<Value[]> {
  const values: Value[] = [];
  for (let at = 0; at < views.length; at += VIEW_BYTES) {
    const length = isValid(at / VIEW_BYTES) ? views.readUInt32LE(at) : 0;
    const start = views.readUInt32LE(at + 12);
    const far = length > MOST_IN_VIEW ? await (texts[views.readUInt32LE(at + 8)] as ArrowBuffer)(start + length) : null;
    values.push(far ? Buffer.from(far.subarray(start)) : views.subarray(at + 4, at + 4 + length));
  }
  return values;
}

/** A record batch. Call `column` for each field in order; the function that it returns reads nothing until it is called. */
export class Batch {
  readonly rows: number;
  readonly #header: Buffer;
  readonly #body: Bytes;
  readonly #codec?: string;
  readonly #nodes: Iterator<number>;
  readonly #buffers: Iterator<number>;
  readonly #textBuffers: Iterator<number>;

  /** `pointer` leads to the batch's FlatBuffers table in `header`. */
  constructor(header: Buffer, pointer: number, body: Bytes) {
    const batch = tableAt(header, pointer);
    const packing = batch.place(3);
    [this.#header, this.#body, this.rows] = [header, body, Number(batch.long(0))];
    [this.#nodes, this.#buffers, this.#textBuffers] = [batch.items(1, 16), batch.items(2, 16), batch.items(4, 8)];
    if (packing !== undefined) this.#codec = tableAt(header, packing).byte(0) === 0 ? 'LZ4_FRAME' : 'ZSTD';
    if (!(this.rows >= 0)) throw needsPolars();
  }

  #next(list: Iterator<number>, numbers: number): number[] {
    const item = list.next();
    if (item.done) throw needsPolars();
    return times(numbers, (at) => Number(this.#header.readBigInt64LE(item.value + at * 8)));
  }

  #buffer(): ArrowBuffer {
    const [offset = 0, size = 0] = this.#next(this.#buffers, 2);
    const open = async () => {
      const stored = partOf(this.#body, offset, size);
      if (this.#codec === undefined) return startOf(stored);
      const [content, packed] = [Number((await stored.read(0, 8)).readBigInt64LE()), partOf(stored, 8, size - 8)];
      return content === NOT_PACKED ? startOf(packed) : startOf(packed, this.#codec, content);
    };
    let start: ReturnType<typeof open> | undefined;
    return async (length) => {
      if (length === 0) return Buffer.alloc(0);
      // Text is asked for value by value, so it is read ahead.
      const ahead = 2 ** Math.ceil(Math.log2(length));
      return sliceOf(await (await (start ??= open()))(ahead), 0, length);
    };
  }

  /** Makes the reader of a column's stored values. The caller ignores the values that it gives for nulls. */
  #stored(
    { storage, children, dictionary }: ArrowField,
    dictionaries: Map<bigint, Values>,
  ): (count: number, isValid: (at: number) => boolean) => Promise<Value[]> {
    const hasOwnBuffer = dictionary !== undefined || (storage.as !== 'struct' && storage.as !== 'array');
    const buffer = (hasOwnBuffer && this.#buffer()) as ArrowBuffer;
    if (dictionary)
      return async (count, isValid) => {
        const keys = (await integersIn(buffer, dictionary.keys, count)).map((key, at) =>
          isValid(at) ? Number(key) : -1,
        );
        const words = await dictionaries.get(dictionary.id)?.(keys.reduce((a, b) => Math.max(a, b), -1) + 1);
        return keys.map((key) => words?.[key] as Value);
      };
    const below = children.map((child) => this.column(child, dictionaries));
    const items = below[0] as Values;
    switch (storage.as) {
      case 'integers':
        return async (count) =>
          (await integersIn(buffer, storage, count)).map((value) => value * (storage.factor ?? 1n));
      case 'floats':
      case 'fixed':
        return async (count) => {
          const { as, size } = storage;
          const all = await buffer(count * size);
          if (as === 'fixed') return times(count, (at) => all.subarray(at * size, (at + 1) * size));
          return times(count, (at) => (size === 4 ? all.readFloatLE(at * 4) : all.readDoubleLE(at * 8)));
        };
      case 'offsets':
      case 'list': {
        const text = storage.as === 'offsets' ? this.#buffer() : undefined;
        return async (count) => {
          const ends = (await integersIn(buffer, { bytes: storage.bytes, signed: true }, count + 1)).map(Number);
          const all = await (text ?? items)(ends[count] ?? 0);
          return times(count, (at) => {
            const [start = 0, end = 0] = [ends[at], ends[at + 1]];
            return Array.isArray(all) ? all.slice(start, end) : sliceOf(all, start, end);
          });
        };
      }
      case 'views': {
        const texts = times(Math.min(this.#next(this.#textBuffers, 1)[0] ?? 0, MOST_VALUES), () => this.#buffer());
        return async (count, isValid) => viewed(await buffer(count * VIEW_BYTES), texts, isValid);
      }
      case 'array':
        return async (count) => {
          const all = await items(count * storage.size);
          return times(count, (at) => all.slice(at * storage.size, (at + 1) * storage.size));
        };
      case 'struct':
        return async (count) => {
          const members: Value[][] = [];
          for (const member of below) members.push(await member(count));
          return times(count, (at) => members.map((values) => values[at] as Value));
        };
      default:
        return async (count) => {
          const bits = await buffer(Math.ceil(count / 8));
          return times(count, (at) => bitAt(bits, at));
        };
    }
  }

  column(field: ArrowField, dictionaries: Map<bigint, Values>): Values {
    const [length = 0, nulls = 0] = this.#next(this.#nodes, 2);
    const validity = field.storage.as === 'nulls' ? undefined : this.#buffer();
    const stored = validity && this.#stored(field, dictionaries);
    return async (count) => {
      if (!(count >= 0 && count <= Math.min(length, MOST_VALUES))) throw needsPolars();
      if (!stored || count === 0) return times(count, () => null);
      const bits = nulls > 0 ? await validity(Math.ceil(count / 8)) : undefined;
      const isValid = (at: number) => !bits || bitAt(bits, at);
      return (await stored(count, isValid)).map((value, at) => (isValid(at) ? value : null));
    };
  }
}
