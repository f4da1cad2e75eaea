// Puts lines in their places in bounded memory. They are dealt into buckets of neighbouring places, and each bucket is
// then ordered alone, or dealt again if it is too large.
import { loadModule } from '../../store/assembly.ts';
import type { Chunks } from '../../store/stream-written.ts';
import binary from './reorder.as';
import { LineSpill, type SpilledRange } from './spill.ts';

export interface ReorderSizes {
  /** Written at a time. */
  chunkBytes: number;
  /** The size to aim for, so that a bucket fits in the processor's cache. */
  bucketBytes: number;
  mostBuckets: number;
  /** The buffers of all buckets. What overflows them goes to disk. */
  poolBytes: number;
}

interface Exports {
  deal(at: number, end: number, firstPlace: number, bucketRows: number, cursors: number): number;
  locate(at: number, end: number, firstPlace: number, list: number): void;
  gather(list: number, listEnd: number, out: number, outEnd: number): number;
  written: { value: number };
}

/** The places from `first`, and the size of their records. */
interface Span {
  first: number;
  rows: number;
  bytes: number;
}

interface Bucket extends Span {
  spill: LineSpill;
  spilled: SpilledRange[];
  /** The records that are still in its buffer. */
  start: number;
  end: number;
}

const HEADER = 8;
const SLACK = 64;
/**
 * Neighbouring buckets share a file, which is removed once they are written. So the disk never holds much more than the
 * export.
 */
const BUCKETS_A_FILE = 16;

function regionsOf({ chunkBytes, mostBuckets, poolBytes }: ReorderSizes) {
  const inbox = mostBuckets * 8;
  const outs = [1, 2].map((turn) => inbox + turn * (chunkBytes + SLACK)) as [number, number];
  const pool = outs[1] + chunkBytes + SLACK;
  const list = pool + poolBytes + mostBuckets * SLACK;
  // A record is more than twice as long as its entry in the list.
  return { inbox, outs, pool, list, size: list + poolBytes / 2 };
}

class Reorderer {
  readonly spills: LineSpill[] = [];
  private readonly at: ReturnType<typeof regionsOf>;

  constructor(
    private readonly exports: Exports,
    private readonly memory: Buffer,
    private readonly sizes: ReorderSizes,
  ) {
    this.at = regionsOf(sizes);
  }

  async *inOrder(records: Chunks, span: Span): AsyncGenerator<Buffer> {
    const buckets = await this.deal(records, span);
    const { pool } = this.at;
    // The pool is about to hold one bucket at a time.
    if (buckets.some(({ spilled }) => spilled.length > 0)) for (const bucket of buckets) await this.flush(bucket);
    for (const [at, bucket] of buckets.entries()) {
      const { spill, spilled, start, end, bytes, rows } = bucket;
      if (spilled.length === 0) yield* this.gather(start, end, bucket);
      else if (bytes <= this.sizes.poolBytes) {
        let filled = pool;
        await Promise.all(
          spilled.map((extent) => spill.read(extent, this.memory.subarray((filled += extent.bytes) - extent.bytes))),
        );
        yield* this.gather(pool, filled, bucket);
      } else if (rows > 1) yield* this.inOrder(this.readBack(bucket), bucket);
      else for await (const record of this.readBack(bucket)) yield record.subarray(HEADER);
      if (buckets[at + 1]?.spill !== spill) await spill.remove();
    }
  }

  private async *readBack({ spill, spilled }: Bucket): Chunks {
    for (const extent of spilled) yield await spill.read(extent);
  }

  private async keep(bucket: Bucket, records: Buffer): Promise<void> {
    if (records.length > 0) bucket.spilled.push(await bucket.spill.write(records));
    bucket.bytes += records.length;
  }

  private async flush(bucket: Bucket): Promise<void> {
    await this.keep(bucket, this.memory.subarray(bucket.start, bucket.end));
    bucket.end = bucket.start;
  }

  private async deal(records: Chunks, { first, rows, bytes }: Span): Promise<Bucket[]> {
    const { memory, exports } = this;
    const { chunkBytes, bucketBytes, mostBuckets, poolBytes } = this.sizes;
    const { inbox, pool } = this.at;
    const bucketRows = Math.ceil(rows / Math.min(mostBuckets, Math.ceil(bytes / bucketBytes))) || 1;
    const count = Math.ceil(rows / bucketRows);
    const room = Math.floor(poolBytes / count);
    const cursors = new Uint32Array(memory.buffer, 0, count * 2);
    const buckets = Array.from({ length: count }, (_, at): Bucket => {
      const [start, before] = [pool + at * (room + SLACK), at * bucketRows];
      cursors.set([start, start + room], at * 2);
      if (at % BUCKETS_A_FILE === 0) this.spills.push(new LineSpill());
      const span = { first: first + before, rows: Math.min(bucketRows, rows - before), bytes: 0 };
      return { ...span, spill: this.spills.at(-1) as LineSpill, spilled: [], start, end: 0 };
    });

    for await (const chunk of records) {
      for (let from = 0; from < chunk.length;) {
        const end = inbox + chunk.copy(memory, inbox, from, from + chunkBytes);
        for (let at = inbox; at < end;) {
          const stop = exports.deal(at, end, first, bucketRows, 0);
          from += stop - at;
          if (stop === end) break;
          const length = HEADER + chunk.readUInt32LE(from + 4);
          const number = Math.floor((chunk.readUInt32LE(from) - first) / bucketRows);
          const bucket = buckets[number] as Bucket;
          at = stop;
          if (length > Math.min(room, chunkBytes)) {
            await this.keep(bucket, chunk.subarray(from, (from += length)));
            at += length;
          } else if (stop + length > end) break;
          else {
            bucket.end = cursors[number * 2] as number;
            await this.flush(bucket);
            cursors[number * 2] = bucket.start;
          }
        }
      }
    }
    buckets.forEach((bucket, at) => (bucket.end = cursors[at * 2] as number));
    return buckets;
  }

  private *gather(start: number, end: number, { first, rows }: Span): Generator<Buffer> {
    const { memory, exports } = this;
    const { list, outs } = this.at;
    exports.locate(start, end, first, list);
    for (let entry = list; entry < list + rows * 4;) {
      const [out] = outs;
      entry = exports.gather(entry, list + rows * 4, out, out + this.sizes.chunkBytes);
      if (exports.written.value > out) {
        outs.reverse();
        yield memory.subarray(out, exports.written.value);
      } else {
        const line = memory.readUInt32LE(entry) + HEADER;
        entry += 4;
        yield Buffer.from(memory.subarray(line, line + memory.readUInt32LE(line - 4)));
      }
    }
  }
}

/**
 * Puts records in the order of their places, which are the numbers below `rows`, and gives their lines. Each chunk of
 * `records` must hold whole records, and `bytes` is an estimate of their total size. An output chunk stays valid until
 * two more have been asked for.
 */
export async function* reorder(records: Chunks, rows: number, bytes: number, sizes: ReorderSizes): Chunks {
  const { exports, memory } = await loadModule<Exports>(binary, regionsOf(sizes).size);
  const reorderer = new Reorderer(exports, memory, sizes);
  try {
    yield* reorderer.inOrder(records, { first: 0, rows, bytes });
  } finally {
    await Promise.all(reorderer.spills.map((spill) => spill.remove()));
  }
}
