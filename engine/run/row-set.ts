// A choice among rows, as one bit for each.

function ones(word: number): number {
  let bits = word - ((word >>> 1) & 0x55555555);
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const CHUNK_WORDS = 2 ** 12;

export class RowSet {
  /** Laid out as Arrow's booleans are. */
  readonly words: Int32Array;
  size = 0;
  /** Whether the ids came in ascending order, and whether one came twice. */
  ascending = true;
  repeats = false;
  #last = -1;

  constructor(among: number, chunks: Iterable<Uint32Array>) {
    this.words = new Int32Array(Math.ceil(among / 32));
    for (const ids of chunks) this.#add(ids);
  }

  #add(ids: Uint32Array): void {
    const { words } = this;
    let [last, twice, falls] = [this.#last, 0, false];
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at] as number;
      const word = words[id >>> 5] as number;
      twice |= word & (1 << id);
      words[id >>> 5] = word | (1 << id);
      if (id < last) falls = true;
      last = id;
    }
    this.#last = last;
    this.size += ids.length;
    this.repeats ||= twice !== 0;
    this.ascending &&= !falls;
  }

  has(id: number): boolean {
    return (((this.words[id >>> 5] as number) >>> id) & 1) === 1;
  }

  /** Its part among so many rows from `first` on, which it counts from there. */
  within(first: number, among: number): RowSet {
    const part = (ids: Uint32Array) => {
      let count = 0;
      for (const id of ids) if (id >= first && id < first + among) ids[count++] = id - first;
      return ids.subarray(0, count);
    };
    const set = new RowSet(among, []);
    for (const ids of this.ids()) set.#add(part(ids));
    return set;
  }

  /** Its ids in ascending order. Each chunk is valid until the next is asked for. */
  *ids(): Generator<Uint32Array> {
    const ids = new Uint32Array(32 * Math.min(CHUNK_WORDS, this.words.length));
    for (let first = 0; first < this.words.length; first += CHUNK_WORDS) {
      const count = listOnes(this.words.subarray(first, first + CHUNK_WORDS), 32 * first, ids);
      if (count > 0) yield ids.subarray(0, count);
    }
  }

  /** Those of these ids that are in the set, each as its position there. The chunks are overwritten. */
  *positionsOf(chunks: Iterable<Uint32Array>): Generator<Uint32Array> {
    const before = new Uint32Array(this.words.length);
    for (let at = 1; at < before.length; at++)
      before[at] = (before[at - 1] as number) + ones(this.words[at - 1] as number);
    for (const ids of chunks) yield ids.subarray(0, renumber(ids, this.words, before));
  }
}

function listOnes(words: Int32Array, first: number, ids: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < words.length; at++) {
    for (let word = words[at] as number; word !== 0; word &= word - 1) {
      ids[count++] = first + 32 * at + 31 - Math.clz32(word & -word);
    }
  }
  return count;
}

function renumber(ids: Uint32Array, words: Int32Array, before: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < ids.length; at++) {
    const id = ids[at] as number;
    const word = words[id >>> 5] as number;
    if ((word & (1 << id)) !== 0) ids[count++] = (before[id >>> 5] as number) + ones(word & ~(-1 << id));
  }
  return count;
}
