// One pass over the source, in which the next window is read and the last chunk written while lines are built.
import { open } from 'node:fs/promises';
import type { RowIndex } from '../../formats/row-index.ts';
import { ProblemError } from '../../model/problem.ts';
import { CHUNK_IDS } from '../../run/row-ids.ts';
import { fileError, readInto } from '../../store/bytes.ts';
import { fileIdentity } from '../../store/cache.ts';
import type { Chunks } from '../../store/stream-written.ts';
import { Builder, type LineShape } from './builder.ts';
import { NewCells } from './new-cells.ts';
import type { IdBatch } from './row-ids.ts';
import { windowsOf, type CopyWindow } from './windows.ts';

export interface BuildSizes {
  /** Read at a time. */
  windowBytes: number;
  /** Written at a time, unless a line is longer. */
  chunkBytes: number;
}

const LF = 10;

const unevenCells = () => new Error('The new cells are not one line for each copied row');

/**
 * The lines of the wanted rows, in the source's order. If the batches have places, the lines are records for `reorder`.
 * A chunk holds whole lines, and stays valid until two more have been asked for.
 */
export async function* buildLines(
  index: RowIndex,
  batches: Iterable<IdBatch>,
  shape: LineShape,
  formatted: Chunks | undefined,
  { windowBytes, chunkBytes }: BuildSizes,
): AsyncGenerator<Buffer> {
  const { path, name, marks } = index;
  const changed = () => new ProblemError({ kind: 'changed-file', file: name });
  const widest = marks.offsets.reduce((most, at, mark) => Math.max(most, at - (marks.offsets[mark - 1] ?? at)), 0);
  const room = Math.max(windowBytes, widest);

  const builder = new Builder(shape);
  const slot = () => ({
    text: builder.reserve(room),
    ids: builder.reserve(CHUNK_IDS * 4),
    places: builder.reserve(CHUNK_IDS * 4),
  });
  let [here, there] = [slot(), slot()];
  let [out, spareOut] = [builder.reserve(chunkBytes), builder.reserve(chunkBytes)];
  let written = out;
  const rowEnds = builder.reserve(room * 4);
  let reading: ReturnType<typeof read> | undefined;
  const reload = async () => {
    await reading;
    await builder.load();
  };
  const chunks = formatted?.[Symbol.asyncIterator]();
  const cells = chunks && new NewCells(builder, chunks, chunkBytes, reload);
  await builder.load();

  const windows = windowsOf(marks, batches, windowBytes);
  const file = await open(path).catch((error: unknown) => Promise.reject(fileError(error, name)));

  const nextWindow = () => windows.next().value as CopyWindow | undefined;

  async function read(window: CopyWindow | undefined, into: typeof here) {
    if (!window) return undefined;
    const { memory } = builder;
    new Uint32Array(memory.buffer, into.ids).set(window.ids);
    if (window.places) new Uint32Array(memory.buffer, into.places).set(window.places);
    // The index counts one byte for the end of the last row, whatever the file has there.
    const last = into.text + window.bytes - 1;
    await readInto(file, memory.subarray(into.text, last), window.position, name);
    memory[last] = LF;
    return window;
  }

  /** Each part of each window, once its lines have been found, with the addresses of its window's ids and places. */
  async function* parts() {
    for (let window = await read(nextWindow(), here); window; window = await reading) {
      (reading = read(nextWindow(), there)).catch(() => {});
      for (const part of window.parts) {
        const start = here.text + part.position - window.position;
        const find = builder.exports[marks.filled ? 'findFilledLines' : 'findLines'];
        if (find(start, start + part.bytes, rowEnds) !== part.rows) throw changed();
        yield { part, ids: here.ids, places: window.places ? here.places : 0 };
      }
      [here, there] = [there, here];
    }
  }

  try {
    for await (const { part, ids, places } of parts()) {
      for (let done = part.from; done < part.to;) {
        if (cells?.lines === 0 && !(await cells.fill())) throw unevenCells();
        const count = Math.min(part.to - done, cells?.lines ?? Infinity);
        const [idsAt, placesAt] = [ids + done * 4, places && places + done * 4];
        const { exports } = builder;
        const newEnds = cells?.next ?? 0;
        const built = exports.build(idsAt, placesAt, count, part.firstRow, rowEnds, newEnds, written, out + chunkBytes);
        written = exports.written.value >>> 0;
        done += built;
        cells?.use(built);
        if (built === count) continue;
        if (written > out) {
          yield builder.memory.subarray(out, written);
          [out, spareOut] = [spareOut, out];
        } else {
          chunkBytes *= 4;
          [out, spareOut] = [builder.reserve(chunkBytes), builder.reserve(chunkBytes)];
          await reload();
        }
        written = out;
      }
    }
    if (await cells?.fill()) throw unevenCells();
    if ((await fileIdentity(index)) !== index.identity) throw changed();
    if (written > out) yield builder.memory.subarray(out, written);
  } finally {
    await reading?.catch(() => {});
    windows.return(undefined);
    await file.close();
    await chunks?.return?.();
  }
}
