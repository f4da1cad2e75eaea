// Sets aside the rows that two tables share, by their hashes, and deals the others into batches.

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
   * For each row, one more than the number of the first row that has its key, or 0 for a row that is set aside.
   * Such a row and its twin are the only ones with their key.
   */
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

/** The keys of one pass, in open addressing. A row is set aside only with its twin, which has both of its hashes. */
class KeyTable implements Matched {
  readonly leaders: Uint32Array;
  repeats = 0;
  repeat?: Matched['repeat'];
  /** Keeps the reading ahead from being optimised away. */
  touched = 0;
  readonly #table: Uint32Array;
  readonly #oldRows: number;
  readonly #places = new Int32Array(RUN_ROWS + 1);
  readonly #slots = new Int32Array(RUN_ROWS);

  constructor({ oldRows, rows }: Hashed, slots: number) {
    [this.leaders, this.#table, this.#oldRows] = [new Uint32Array(rows), new Uint32Array(SLOT * slots), oldRows];
  }

  clear(): void {
    this.#table.fill(0);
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
    const { leaders } = this;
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
      table[slot + FIRST] = leaders[row] = row + 1;
    } else if (since === NOTHING && first <= this.#oldRows && row >= this.#oldRows) {
      table[slot + SINCE] = row + 1;
      if (table[slot + ROW] === hashes[at] && table[slot + ROW + 1] === hashes[at + 1]) leaders[first - 1] = 0;
      else leaders[row] = first;
    } else {
      leaders[row] = first;
      if (since === REPEATED) return;
      if (since !== NOTHING) leaders[first - 1] = leaders[since - 1] = first;
      table[slot + SINCE] = REPEATED;
      this.repeats++;
      if (row < (this.repeat?.row ?? Infinity)) this.repeat = { hash: (BigInt(high) << 32n) | BigInt(low), row };
    }
  }
}

export function matchRows(hashed: Hashed, passRows = PASS_ROWS): Matched {
  const passes = Math.max(1, Math.ceil(hashed.rows / passRows));
  // The spare slots cover a pass that gets more than its share.
  const table = new KeyTable(hashed, Math.ceil((hashed.rows / passes) * SLOTS_PER_ROW) + 1024);
  for (let pass = 0; pass < passes; pass++) {
    if (pass > 0) table.clear();
    let row = 0;
    for (const chunk of hashed.chunks()) {
      table.add(chunk, row, pass, passes);
      row += chunk[0].length / 2;
    }
  }
  return { leaders: table.leaders, repeats: table.repeats, repeat: table.repeat };
}

/**
 * Turns each row's leader into the number of its batch, from 1, and gives how many batches there are. The rows of one
 * key share a batch, and batches follow the order of their keys' first rows.
 */
export function dealIntoBatches(leaders: Uint32Array, batchRows: number): number {
  const sizes = new Uint32Array(leaders.length + 1);
  for (let row = 0; row < leaders.length; row++) (sizes[leaders[row] as number] as number)++;
  let [batch, filled] = [0, batchRows];
  for (let row = 0; row < leaders.length; row++) {
    const leader = leaders[row] as number;
    if (leader === 0) continue;
    if (leader === row + 1) {
      if (filled >= batchRows) [batch, filled] = [batch + 1, 0];
      filled += sizes[leader] as number;
    }
    leaders[row] = leader === row + 1 ? batch : (leaders[leader - 1] as number);
  }
  return batch;
}
