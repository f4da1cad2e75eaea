// Sets aside the rows that two tables share, by their hashes, and deals the others into batches.
import { appendIds, idsIn } from '../row-ids.ts';
import { RowSet } from '../row-set.ts';

/** A 64-bit hash of each row's key, and another of the whole row, as pairs of 32-bit words. */
export type HashChunk = [keys: Uint32Array, rows: Uint32Array];

/** Rows are numbered through both tables, the old one first. */
export interface Hashed {
  oldRows: number;
  rows: number;
  chunks(): Iterable<HashChunk>;
}

export interface Matched {
  /**
   * The rows that may differ. A pair of rows is set aside only if they are the only ones with their key, and their
   * hashes agree.
   */
  left: RowSet;
  /** For each row that is `left`, the position among them of the first row with its key. */
  leaders: Uint32Array;
  /** How many keys occur twice in one table, and for the first such, its hash and a row that repeats it. */
  repeats: number;
  repeat?: { hash: bigint; row: number };
}

// A slot has the key's hash, its first row's hash, that row, and what has come since.
const KEY = 0;
const ROW = 2;
const FIRST = 4;
const SINCE = 5;
const SLOT = 6;
const NOTHING = 0;
const REPEATED = 0xffffffff;
/** More rows than these take several passes, each for a share of the keys, so that the table stays under 150 MB. */
const PASS_ROWS = 4_500_000;
const SLOTS_PER_ROW = 1.35;
/** The slots of so many rows are read ahead together, since waiting for each in turn is most of the work. */
const RUN_ROWS = 256;
const NOTED_IDS = 2 ** 16;

/** The keys of one pass, in open addressing. A row is set aside only with its twin, which has both of its hashes. */
class KeyTable {
  repeats = 0;
  repeat?: Matched['repeat'];
  /** Keeps the reading ahead from being optimised away. */
  touched = 0;
  readonly #table: Uint32Array;
  readonly #oldRows: number;
  readonly #places = new Int32Array(RUN_ROWS + 1);
  readonly #slots = new Int32Array(RUN_ROWS);
  readonly #path: string;
  readonly #noted = new Uint32Array(NOTED_IDS);
  #count = 0;

  /** Each row that is left goes into the file at `path`, maybe twice, followed by the first row that has its key. */
  constructor(oldRows: number, slots: number, path: string) {
    [this.#table, this.#oldRows, this.#path] = [new Uint32Array(SLOT * slots), oldRows, path];
  }

  /** Both count from 1, as in a slot. */
  #leave(row: number, first: number): void {
    this.#noted[this.#count++] = row - 1;
    this.#noted[this.#count++] = first - 1;
    if (this.#count === NOTED_IDS) this.#flush();
  }

  #flush(): void {
    appendIds(this.#path, [this.#noted.subarray(0, this.#count)]);
    this.#count = 0;
  }

  /** Leaves the rows that are alone with their key, and clears the table. */
  endPass(): void {
    const table = this.#table;
    for (let slot = 0; slot < table.length; slot += SLOT) {
      const first = table[slot + FIRST] as number;
      if (first !== 0 && table[slot + SINCE] === NOTHING) this.#leave(first, first);
      table[slot + FIRST] = table[slot + SINCE] = 0;
    }
    this.#flush();
  }

  /** Takes those rows of a chunk that belong to a pass. */
  add([keys, hashes]: HashChunk, firstRow: number, pass: number, passes: number): void {
    const [table, places, slots] = [this.#table, this.#places, this.#slots];
    const scale = table.length / SLOT / 2 ** 32;
    for (let at = 0; at < keys.length;) {
      let count = 0;
      for (; at < keys.length && count < RUN_ROWS; at += 2) {
        places[count] = at;
        // Adds one where the row's pass is this one, with no branch to mispredict.
        count += ((((((keys[at + 1] as number) >>> 16) * passes) >>> 16) ^ pass) - 1) >>> 31;
      }
      for (let n = 0; n < count; n++) slots[n] = SLOT * (((keys[places[n] as number] as number) * scale) | 0);
      let touched = 0;
      for (let n = 0; n < count; n++)
        touched ^= (table[slots[n] as number] as number) ^ (table[(slots[n] as number) + SINCE] as number);
      this.touched = touched & 1;
      for (let n = 0; n < count; n++) {
        const place = places[n] as number;
        this.#place(keys, hashes, place, slots[n] as number, firstRow + (place >> 1));
      }
    }
  }

  #place(keys: Uint32Array, hashes: Uint32Array, at: number, slot: number, row: number): void {
    const table = this.#table;
    const low = keys[at] as number;
    const high = keys[at + 1] as number;
    while (table[slot + FIRST] !== 0 && (table[slot + KEY] !== low || table[slot + KEY + 1] !== high))
      if ((slot += SLOT) === table.length) slot = 0;

    const first = table[slot + FIRST] as number;
    const since = table[slot + SINCE] as number;
    if (first === 0) {
      table[slot + KEY] = low;
      table[slot + KEY + 1] = high;
      table[slot + ROW] = hashes[at] as number;
      table[slot + ROW + 1] = hashes[at + 1] as number;
      table[slot + FIRST] = row + 1;
    } else if (since === NOTHING && first <= this.#oldRows && row >= this.#oldRows) {
      table[slot + SINCE] = row + 1;
      if (table[slot + ROW] !== hashes[at] || table[slot + ROW + 1] !== hashes[at + 1]) {
        this.#leave(first, first);
        this.#leave(row + 1, first);
      }
    } else {
      this.#leave(row + 1, first);
      if (since === REPEATED) return;
      this.#leave(first, first);
      if (since !== NOTHING) this.#leave(since, first);
      table[slot + SINCE] = REPEATED;
      this.repeats++;
      if (row < (this.repeat?.row ?? Infinity)) this.repeat = { hash: (BigInt(high) << 32n) | BigInt(low), row };
    }
  }
}

/** The result's memory depends only on the rows that are left. `path` is for a temporary file. */
export function matchRows(hashed: Hashed, path: string, passRows = PASS_ROWS): Matched {
  const passes = Math.max(1, Math.ceil(hashed.rows / passRows));
  // The spare slots cover a pass that gets more than its share.
  const table = new KeyTable(hashed.oldRows, Math.ceil((hashed.rows / passes) * SLOTS_PER_ROW) + 1024, path);
  for (let pass = 0; pass < passes; pass++) {
    let row = 0;
    for (const chunk of hashed.chunks()) {
      table.add(chunk, row, pass, passes);
      row += chunk[0].length / 2;
    }
    table.endPass();
  }
  const left = new RowSet(hashed.rows, new RowSet(hashed.rows, idsIn(path)).ids());
  const leaders = new Uint32Array(left.size);
  for (const pairs of left.positionsOf(idsIn(path)))
    for (let at = 0; at < pairs.length; at += 2) leaders[pairs[at] as number] = pairs[at + 1] as number;
  return { left, leaders, repeats: table.repeats, repeat: table.repeat };
}

/**
 * Turns each row's leader into the number of its batch, from 1, and gives how many batches there are. The rows of one
 * key share a batch, and batches follow the order of their keys' first rows.
 */
export function dealIntoBatches(leaders: Uint32Array, batchRows: number): number {
  const sizes = new Uint32Array(leaders.length);
  for (let row = 0; row < leaders.length; row++) (sizes[leaders[row] as number] as number)++;
  let [batch, filled] = [0, batchRows];
  for (let row = 0; row < leaders.length; row++) {
    const leader = leaders[row] as number;
    if (leader === row) {
      if (filled >= batchRows) [batch, filled] = [batch + 1, 0];
      filled += sizes[leader] as number;
    }
    leaders[row] = leader === row ? batch : (leaders[leader] as number);
  }
  return batch;
}
