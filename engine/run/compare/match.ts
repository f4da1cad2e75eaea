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
  /** For each row, one more than the number of the first row that has its key, or 0 for a row that is set aside. */
  leaders: Uint32Array;
  /** How many keys occur twice in one table, and for the first such, its hash and a row that repeats it. */
  repeats: number;
  repeat?: { hash: bigint; row: number };
}

// A slot has the key's hash, its first row's hash, that row, and what has come since.
const [KEY, ROW, FIRST, SINCE, SLOT] = [0, 2, 4, 5, 6];
const [NOTHING, REPEATED] = [0, 0xffffffff];
/** More rows than these take several passes, each for a share of the keys, so that the table stays under 150 MB. */
const PASS_ROWS = 4_500_000;
const SLOTS_PER_ROW = 1.35;

/** A row is set aside only with its twin: each is the only one of its table with that key, and both hashes agree. */
export function matchRows({ oldRows, rows, chunks }: Hashed, passRows = PASS_ROWS): Matched {
  const passes = Math.max(1, Math.ceil(rows / passRows));
  // The spare slots cover a pass that gets more than its share.
  const slots = Math.min(rows + 1, Math.ceil((rows / passes) * SLOTS_PER_ROW) + 1024);
  const [table, leaders] = [new Uint32Array(SLOT * slots), new Uint32Array(rows)];
  const matched: Matched = { leaders, repeats: 0 };
  for (let pass = 0; pass < passes; pass++) {
    if (pass > 0) table.fill(0);
    let row = 0;
    for (const [keys, hashes] of chunks()) {
      for (let at = 0; at < keys.length; at += 2, row++) {
        const high = keys[at + 1] as number;
        if (((high >>> 16) * passes) >>> 16 !== pass) continue;
        const low = keys[at] as number;
        let slot = SLOT * Math.floor((low / 2 ** 32) * slots);
        while (table[slot + FIRST] !== 0 && (table[slot + KEY] !== low || table[slot + KEY + 1] !== high))
          if ((slot += SLOT) === table.length) slot = 0;

        const first = table[slot + FIRST] as number;
        if (first === 0) {
          table[slot + KEY] = low;
          table[slot + KEY + 1] = high;
          table[slot + ROW] = hashes[at] as number;
          table[slot + ROW + 1] = hashes[at + 1] as number;
          table[slot + FIRST] = leaders[row] = row + 1;
          continue;
        }
        const since = table[slot + SINCE] as number;
        if (since === NOTHING && first <= oldRows && row >= oldRows) {
          table[slot + SINCE] = row + 1;
          if (table[slot + ROW] === hashes[at] && table[slot + ROW + 1] === hashes[at + 1]) leaders[first - 1] = 0;
          else leaders[row] = first;
          continue;
        }
        leaders[row] = first;
        if (since === REPEATED) continue;
        if (since !== NOTHING) leaders[first - 1] = leaders[since - 1] = first;
        table[slot + SINCE] = REPEATED;
        matched.repeats++;
        if (row < (matched.repeat?.row ?? rows)) matched.repeat = { hash: (BigInt(high) << 32n) | BigInt(low), row };
      }
    }
  }
  return matched;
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
