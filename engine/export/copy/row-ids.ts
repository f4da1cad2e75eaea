// Reads a file of row ids in the order of the source, whatever order they have in the file.
import { CHUNK_IDS, idCount, idsFrom, idsIn } from '../../run/row-ids.ts';

/** A batch is valid only until the next one is asked for. */
export interface IdBatch {
  /** Ascending. */
  ids: Uint32Array;
  /** Where each of those rows stands in the result, unless the result has the source's order. */
  places?: Uint32Array;
}

const badIds = () => new Error('The row ids are not distinct rows of the source in the stated order');

export function* everyId(rows: number): Generator<IdBatch> {
  for (const ids of idsFrom(0, rows)) yield { ids };
}

function ascendsFrom(least: number, ids: Uint32Array): boolean {
  for (let at = 1; at < ids.length; at++) if ((ids[at] as number) <= (ids[at - 1] as number)) return false;
  return (ids[0] as number) >= least;
}

export function* ascendingIds(path: string, rows: number): Generator<IdBatch> {
  let least = 0;
  for (const ids of idsIn(path)) {
    if (!ascendsFrom(least, ids) || (least = (ids.at(-1) as number) + 1) > rows) throw badIds();
    yield { ids };
  }
}

/** Notes one more than the place of each id that falls into the table, which starts at row `first`. */
function notePlaces(table: Uint32Array, first: number, ids: Uint32Array, place: number): void {
  for (let at = 0; at < ids.length; at++) {
    const row = (ids[at] as number) - first;
    if (row >= 0 && row < table.length) table[row] = place + at + 1;
  }
}

function listPlaces(table: Uint32Array, first: number, ids: Uint32Array, places: Uint32Array): number {
  let count = 0;
  for (let row = 0; row < table.length; row++) {
    const noted = table[row] as number;
    if (noted === 0) continue;
    ids[count] = first + row;
    places[count++] = noted - 1;
  }
  return count;
}

/** The file is read once for each `rangeRows` rows of the source, which bounds the memory. */
export function* shuffledIds(path: string, rows: number, rangeRows: number): Generator<IdBatch> {
  const whole = new Uint32Array(Math.min(rows, rangeRows));
  const [ids, places] = [new Uint32Array(CHUNK_IDS), new Uint32Array(CHUNK_IDS)];
  let missing = idCount(path);
  for (let first = 0; first < rows; first += rangeRows) {
    const table = whole.subarray(0, Math.min(rangeRows, rows - first));
    if (first > 0) table.fill(0);
    let place = 0;
    for (const read of idsIn(path)) {
      notePlaces(table, first, read, place);
      place += read.length;
    }
    for (let at = 0; at < table.length; at += CHUNK_IDS) {
      const count = listPlaces(table.subarray(at, at + CHUNK_IDS), first + at, ids, places);
      missing -= count;
      if (count > 0) yield { ids: ids.subarray(0, count), places: places.subarray(0, count) };
    }
  }
  if (missing !== 0) throw badIds();
}
