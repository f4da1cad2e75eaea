// Files of row ids: 32 bits each, little-endian, with nothing around them.
import { closeSync, openSync, readSync, statSync, writeSync } from 'node:fs';

export const CHUNK_IDS = 2 ** 17;

export const idCount = (path: string): number => statSync(path).size / 4;

/** `count` ids from the `first` on. Each chunk is valid until the next is asked for. */
export function* idsIn(path: string, first = 0, count = Infinity): Generator<Uint32Array> {
  const [file, ids] = [openSync(path, 'r'), new Uint32Array(Math.min(CHUNK_IDS, count))];
  try {
    for (let done = 0; done < count;) {
      const read = readSync(file, ids, 0, 4 * Math.min(ids.length, count - done), 4 * (first + done)) >> 2;
      if (read === 0) return;
      done += read;
      yield ids.subarray(0, read);
    }
  } finally {
    closeSync(file);
  }
}

/** The ids from `first` on, as `idsIn` would give them. */
export function* idsFrom(first: number, count: number): Generator<Uint32Array> {
  const ids = new Uint32Array(Math.min(CHUNK_IDS, count));
  for (let done = 0; done < count; done += ids.length) {
    for (let at = 0; at < ids.length; at++) ids[at] = first + done + at;
    yield ids.subarray(0, Math.min(ids.length, count - done));
  }
}

/** The ids at a few places of a file. */
export function idsAt(path: string, places: readonly number[]): number[] {
  const [file, one] = [openSync(path, 'r'), new Uint32Array(1)];
  try {
    return places.map((place) => {
      if (readSync(file, one, 0, 4, 4 * place) < 4) throw new Error(`${path} has no id at ${place}`);
      return one[0] as number;
    });
  } finally {
    closeSync(file);
  }
}

export function appendIds(path: string, chunks: Iterable<Uint32Array>): void {
  const file = openSync(path, 'a', 0o600);
  try {
    for (const ids of chunks) for (let done = 0; done < ids.byteLength;) done += writeSync(file, ids, done);
  } finally {
    closeSync(file);
  }
}

export function allIds(chunks: Iterable<Uint32Array>, count: number): Uint32Array {
  const all = new Uint32Array(count);
  let at = 0;
  for (const ids of chunks) at += (all.set(ids, at), ids.length);
  return all;
}

/** For each id of a permutation, the place at which it stands. */
export function placesOf(chunks: Iterable<Uint32Array>, count: number): Uint32Array {
  const places = new Uint32Array(count);
  let place = 0;
  for (const ids of chunks) for (let at = 0; at < ids.length; at++) places[ids[at] as number] = place++;
  return places;
}

/** Replaces each of some ascending ids by the one at that place of a file. */
export function* lookedUpIn(chunks: Iterable<Uint32Array>, path: string): Generator<Uint32Array> {
  for (const ids of chunks) {
    let [at, first] = [0, ids[0] ?? 0];
    for (const table of idsIn(path, first, (ids.at(-1) ?? -1) + 1 - first)) {
      for (; at < ids.length && (ids[at] as number) < first + table.length; at++)
        ids[at] = table[(ids[at] as number) - first] as number;
      first += table.length;
    }
    yield ids;
  }
}

/** Replaces each id by the one at that place of `table`. */
export function* lookedUp(chunks: Iterable<Uint32Array>, table: Uint32Array): Generator<Uint32Array> {
  for (const ids of chunks) {
    for (let at = 0; at < ids.length; at++) ids[at] = table[ids[at] as number] as number;
    yield ids;
  }
}

/** The place at which each of a few ids stands in a file, if it does. */
export function placesIn(path: string, ids: readonly (number | undefined)[]): (number | undefined)[] {
  const isSought = new Uint8Array(ids.reduce<number>((most, id = 0) => Math.max(most, id), 0) + 1);
  for (const id of ids) if (id !== undefined) isSought[id] = 1;
  const places = new Map<number | undefined, number>();
  let first = 0;
  for (const chunk of idsIn(path)) {
    for (let at = 0; at < chunk.length; at++) {
      const id = chunk[at] as number;
      if (id < isSought.length && isSought[id] === 1) places.set(id, first + at);
    }
    first += chunk.length;
  }
  return ids.map((id) => places.get(id));
}
