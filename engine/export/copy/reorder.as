// AssemblyScript. Moves records about: a place and a length of 32 bits each, and then the line. reorder.ts owns the memory.

/** Where the output of the last `gather` ends. */
export let written: u32 = 0;

/** May write up to 64 bytes beyond the end. */
@inline function copy(from: u32, length: u32, out: u32): void {
  const end = out + length;
  do {
    v128.store(out, v128.load(from));
    v128.store(out, v128.load(from, 16), 16);
    v128.store(out, v128.load(from, 32), 32);
    v128.store(out, v128.load(from, 48), 48);
    from += 64;
    out += 64;
  } while (out < end);
}

/**
 * Appends each record to its bucket's buffer. `cursors` holds, for each bucket, where its records end and where they
 * must. Stops at a record that is cut off or has no room, and gives its address.
 */
export function deal(at: u32, end: u32, firstPlace: u32, bucketRows: u32, cursors: u32): u32 {
  while (at + 8 <= end) {
    const length = load<u32>(at, 4) + 8;
    const cursor = cursors + (((load<u32>(at) - firstPlace) / bucketRows) << 3);
    const out = load<u32>(cursor);
    if (length > end - at || length > load<u32>(cursor, 4) - out) break;
    copy(at, length, out);
    store<u32>(cursor, out + length);
    at += length;
  }
  return at;
}

/** Lists the records' addresses by place. */
export function locate(at: u32, end: u32, firstPlace: u32, list: u32): void {
  for (; at < end; at += load<u32>(at, 4) + 8) store<u32>(list + ((load<u32>(at) - firstPlace) << 2), at);
}

/** Copies the listed records' lines until one has no room, and gives its entry of the list. */
export function gather(list: u32, listEnd: u32, out: u32, outEnd: u32): u32 {
  for (; list < listEnd; list += 4) {
    const record = load<u32>(list);
    const length = load<u32>(record, 4);
    if (length > outEnd - out) break;
    copy(record + 8, length, out);
    out += length;
  }
  written = out;
  return list;
}
