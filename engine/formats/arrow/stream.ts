// Polars scans only Arrow files, so a stream is cut into short streams, each of which is saved as a file.
import { join } from 'node:path';
import { saveArrowStream } from '../../polars/probe.ts';
import { schemaOf } from '../../polars/run.ts';
import { scanIpc } from '../../polars/scan.ts';
import type { Work } from '../../model/channel.ts';
import { ProblemError } from '../../model/problem.ts';
import type { Bytes } from '../../store/bytes.ts';
import { withBytes } from '../../store/with-bytes.ts';
import { cached, cacheError } from '../../store/cache.ts';
import type { Origin, Preparing } from '../table.ts';
import { decodeMessage, PREFIX_BYTES, withSizedBuffers, type ArrowMessage } from './message.ts';
import { hasTimes, withTimes } from './times.ts';
import { arrowLeaves, SCHEMA_IN, withTimesAsCounts, type ArrowLeaf } from '../columnar/arrow-schema.ts';
import { columnarTable, undecodable, type ColumnarScan } from '../columnar/columnar.ts';
import { hideExtensions } from '../columnar/mended-copy.ts';

const FIRST_PART_BYTES = 2 ** 20;
const PART_BYTES = 2 ** 24;
const MARKER = Buffer.from('ffffffff', 'hex');
const FILE_START = Buffer.from('ARROW1\0\0');
const END = Buffer.from('ffffffff00000000', 'hex');

interface Saved {
  parts: string[];
  rows: number;
  /** The columns' types, where the parts hold times of day as counts. */
  declared: ArrowLeaf[][];
}

async function* messagesIn(bytes: Bytes): AsyncGenerator<{ message: ArrowMessage; whole: Buffer; end: number }> {
  const damaged = () => undecodable(bytes.name, 'Arrow', '');
  const sound = <Value>(decode: (part: Buffer) => Value, part: Buffer): Value => {
    try {
      return decode(part);
    } catch {
      throw damaged();
    }
  };
  const exactly = async (position: number, length: number) => {
    if (!(length >= 0)) throw damaged();
    if (position + length <= bytes.size) return bytes.read(position, length);
    throw new ProblemError({ kind: 'cut-off-file', file: bytes.name, format: 'an Arrow stream' });
  };
  // A file is a stream between a mark and a footer.
  const isFile = (await bytes.read(0, FILE_START.length)).equals(FILE_START);
  for (let at = isFile ? FILE_START.length : 0; at < bytes.size;) {
    const prefix = await exactly(at, 8);
    if (!prefix.subarray(0, 4).equals(MARKER)) throw damaged();
    const header = await exactly(at + 8, prefix.readInt32LE(4));
    if (isFile && header.length === 0) return;
    const message = header.length > 0 ? sound(decodeMessage, header) : undefined;
    const whole = await exactly(at, 8 + header.length + Math.max(0, message?.bodyLength ?? 0));
    at += whole.length;
    if (message) yield { message, whole: sound(withSizedBuffers, whole), end: at };
  }
}

function framed(header: Buffer): Buffer {
  const message = Buffer.concat([END, header]);
  message.writeInt32LE(header.length, MARKER.length);
  return message;
}

async function saveParts(bytes: Bytes, folder: string, onPart: (saved: Saved, fraction: number) => Promise<void>) {
  const saved: Saved = { parts: [], rows: 0, declared: [] };
  let [first, schema]: (Buffer | undefined)[] = [];
  const dictionaries = new Map<bigint, Buffer[]>();
  let piece: Buffer[] = [];
  let size = 0;
  const save = () => {
    const path = join(folder, `part-${saved.parts.length}.arrow`);
    try {
      saved.rows += saveArrowStream(Buffer.concat([schema ?? END, ...piece, END]), path);
    } catch (error) {
      const { message } = error as Error;
      throw message.includes('No space left')
        ? cacheError({ code: 'ENOSPC' })
        : undecodable(bytes.name, 'Arrow', message);
    }
    saved.parts.push(path);
    [piece, size] = [[...dictionaries.values()].flat(), 0];
  };
  for await (const { message, whole, end } of messagesIn(bytes)) {
    if (message.isSchema) {
      if (!first) {
        first = hideExtensions(whole);
        const declared = arrowLeaves(first.subarray(PREFIX_BYTES), SCHEMA_IN.message);
        saved.declared = hasTimes(declared) ? declared : [];
        schema = framed(withTimesAsCounts(first.subarray(PREFIX_BYTES), saved.declared));
      }
      // Streams that were appended to each other are one table, if their columns agree.
      if (first.equals(hideExtensions(whole))) continue;
      throw new ProblemError({
        kind: 'unsupported-file',
        file: bytes.name,
        what: 'holds several Arrow streams with different columns',
        advice: 'save each to its own file',
      });
    }
    piece.push(whole);
    if (message.dictionary) {
      const { id, isDelta } = message.dictionary;
      dictionaries.set(id, [...((isDelta && dictionaries.get(id)) || []), whole]);
    } else if ((size += whole.length) >= Math.min(PART_BYTES, FIRST_PART_BYTES * 2 ** saved.parts.length)) {
      save();
      await onPart(saved, end / bytes.size);
    }
  }
  if (size > 0 || saved.parts.length === 0) save();
  return saved;
}

async function opened({ parts, rows, declared }: Saved, spool: string): Promise<ColumnarScan> {
  const frame = scanIpc(parts);
  return {
    ...(await withTimes(frame, await schemaOf(frame), declared)),
    rows,
    spool,
    unlikePython: 'it is an Arrow stream, which Polars cannot scan',
  };
}

export async function openArrowStream(origin: Origin, { signal, report }: Work<Preparing>): Promise<ColumnarScan> {
  const { folder, note } = await cached(origin, ['arrow stream', 2], (into) =>
    withBytes(origin.path, origin.name, (bytes) =>
      saveParts(bytes, into, async (saved, fraction) => {
        signal.throwIfAborted();
        const first = saved.parts.length === 1;
        const table = first ? await columnarTable('arrow', await opened(saved, into), origin) : undefined;
        report({ phase: 'reading', fraction, table });
      }),
    ),
  );
  return opened(note, folder);
}
