// Tells which hashes occur once, with two Bloom filters. A hash's bits lie in one word, so each look is one read of memory.

/** At this size, about one unique hash in 200 is a false positive. */
const BYTES_A_HASH = 2;
/** The filter of the hashes that came twice is smaller by this factor. */
const TWICE_SMALLER = 4;
/** The suspected hashes are compared exactly if there is at most one for this many words of the filter. */
const WORDS_A_SUSPECT = 32;

const bitsOf = (half: number): number =>
  (1 << half) | (1 << (half >>> 5)) | (1 << (half >>> 10)) | (1 << (half >>> 15));
const wordOf = (half: number, filter: Int32Array): number => (half * 2 ** -32 * filter.length) | 0;

function see(halves: Uint32Array, seen: Int32Array, twice: Int32Array): void {
  for (let at = 0; at < halves.length; at += 2) {
    const bits = bitsOf(halves[at] as number);
    const place = halves[at + 1] as number;
    const word = seen[wordOf(place, seen)] as number;
    if ((word & bits) === bits) (twice[wordOf(place, twice)] as number) |= bits;
    else seen[wordOf(place, seen)] = word | bits;
  }
}

/** The rows whose hash may repeat. Those beyond its room are only counted. */
class Suspects {
  count = 0;
  readonly rows: Uint32Array;
  readonly halves: Uint32Array;

  constructor(room: number) {
    [this.rows, this.halves] = [new Uint32Array(room), new Uint32Array(2 * room)];
  }

  add(row: number, low: number, high: number): void {
    const at = this.count++;
    if (at >= this.rows.length) return;
    this.rows[at] = row;
    this.halves[2 * at] = low;
    this.halves[2 * at + 1] = high;
  }

  /** Those whose hash occurs once after all, if all are known. */
  cleared(): Uint32Array {
    if (this.count > this.rows.length) return new Uint32Array();
    const hashes = new BigUint64Array(this.halves.buffer, 0, this.count);
    const repeated = new Set(hashes.toSorted().filter((hash, at, sorted) => hash === sorted[at - 1]));
    return this.rows.subarray(0, this.count).filter((_, at) => !repeated.has(hashes[at] as bigint));
  }
}

function mark(halves: Uint32Array, twice: Int32Array, lone: Uint8Array, first: number, suspects: Suspects): void {
  for (let at = 0, row = first; at < halves.length; at += 2, row++) {
    const low = halves[at] as number;
    const high = halves[at + 1] as number;
    const bits = bitsOf(low);
    if (((twice[wordOf(high, twice)] as number) & bits) === bits) suspects.add(row, low, high);
    else (lone[row >>> 3] as number) |= 1 << (row & 7);
  }
}

/**
 * A bit for each of the 64-bit `hashes`, which come as pairs of halves, and the number that are set. A hash that repeats
 * never has its bit set. Where many repeat, or the `bytes` are few, some of the others lack it too.
 */
export function loneHashes(
  hashes: () => Iterable<Uint32Array>,
  rows: number,
  bytes: number,
): { bits: Uint8Array; count: number } {
  const words = Math.ceil(Math.min(rows * BYTES_A_HASH + 1, bytes / (1 + 1 / TWICE_SMALLER)) / 4);
  const [seen, twice] = [new Int32Array(words), new Int32Array(Math.ceil(words / TWICE_SMALLER))];
  for (const halves of hashes()) see(halves, seen, twice);
  const bits = new Uint8Array(Math.ceil(rows / 8));
  const suspects = new Suspects(Math.ceil(words / WORDS_A_SUSPECT));
  let first = 0;
  for (const halves of hashes()) {
    mark(halves, twice, bits, first, suspects);
    first += halves.length / 2;
  }
  const cleared = suspects.cleared();
  for (const row of cleared) (bits[row >>> 3] as number) |= 1 << (row & 7);
  return { bits, count: rows - suspects.count + cleared.length };
}
