// A stable sort of row ids by 64-bit keys. The keys are pairs of 32-bit words, the lower first.

const FEW_IDS = 48;
const MANY_IDS = 4096;

interface Pairs {
  ids: Uint32Array;
  keys: Uint32Array;
}

function insertionSort({ ids, keys }: Pairs, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const id = ids[next] as number;
    const key = keys[next] as number;
    let at = next;
    for (; at > from && (keys[at - 1] as number) > key; at--) {
      ids[at] = ids[at - 1] as number;
      keys[at] = keys[at - 1] as number;
    }
    ids[at] = id;
    keys[at] = key;
  }
}

function deal(source: Pairs, target: Pairs, from: number, to: number, shift: number, starts: Uint32Array): void {
  const [{ ids, keys }, { ids: toIds, keys: toKeys }, mask] = [source, target, starts.length - 1];
  starts.fill(0);
  for (let at = from; at < to; at++) (starts[((keys[at] as number) >>> shift) & mask] as number)++;
  for (let digit = 0, start = from; digit <= mask; digit++) {
    const size = starts[digit] as number;
    starts[digit] = start;
    start += size;
  }
  for (let at = from; at < to; at++) {
    const key = keys[at] as number;
    const place = (starts[(key >>> shift) & mask] as number)++;
    toIds[place] = ids[at] as number;
    toKeys[place] = key;
  }
}

export class RadixSorter {
  readonly #pairs: Pairs;
  readonly #spare: Pairs;
  readonly #starts = { few: new Uint32Array(2 ** 8), many: new Uint32Array(2 ** 11) };

  /** It sorts `ids` in place. */
  constructor(ids: Uint32Array) {
    this.#pairs = { ids, keys: new Uint32Array(ids.length) };
    this.#spare = { ids: new Uint32Array(ids.length), keys: new Uint32Array(ids.length) };
  }

  /** Leaves the sorted words in the pairs' keys. */
  #byWord(words: Uint32Array, word: number, from: number, to: number): void {
    const { ids, keys } = this.#pairs;
    const first = words[2 * (ids[from] as number) + word] as number;
    let differing = 0;
    for (let at = from; at < to; at++)
      differing |= first ^ (keys[at] = words[2 * (ids[at] as number) + word] as number);
    if (differing === 0) return;
    if (to - from <= FEW_IDS) return insertionSort(this.#pairs, from, to);
    const starts = to - from < MANY_IDS ? this.#starts.few : this.#starts.many;
    let [source, target] = [this.#pairs, this.#spare];
    for (let shift = 0; shift < 32; shift += Math.log2(starts.length)) {
      if (((differing >>> shift) & (starts.length - 1)) === 0) continue;
      deal(source, target, from, to, shift, starts);
      [source, target] = [target, source];
    }
    if (source === this.#pairs) return;
    ids.set(source.ids.subarray(from, to), from);
    keys.set(source.keys.subarray(from, to), from);
  }

  /** Sorts the ids from `from` up to `to`. Each id is the index of its key in `words`. */
  sort(words: Uint32Array, from: number, to: number): void {
    if (to - from < 2) return;
    const { keys } = this.#pairs;
    this.#byWord(words, 1, from, to);
    for (let start = from, end = from; start < to; start = end) {
      while (end < to && keys[end] === keys[start]) end++;
      if (end - start > 1) this.#byWord(words, 0, start, end);
    }
  }

  /** Moves the ids whose flag is `flag` before the others, and gives their number. */
  partition(flags: Uint8Array, flag: number): number {
    const [{ ids }, { ids: others }] = [this.#pairs, this.#spare];
    let [ahead, behind] = [0, 0];
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at] as number;
      if (flags[id] === flag) ids[ahead++] = id;
      else others[behind++] = id;
    }
    ids.set(others.subarray(0, behind), ahead);
    return ahead;
  }
}
