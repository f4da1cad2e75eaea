// AssemblyScript. Passes over rows that are regular, full and not empty, 64 bytes at a time, without visiting a cell.
// It stops before any other row, and leaves that to scanner.as, which is also the reference that it is tested against.

const LF: u32 = 10;
const CR: u32 = 13;

const SPACE: u32 = 32;

let usualWidth: u32 = 0;
let leastSwallowed: u32 = 0;

// What the last call passed over.
export let rows: u32 = 0;
export let lines: u32 = 0;
/** The rows that start with a separator. */
export let keyless: u32 = 0;

@inline function bitsOf(a: v128, b: v128, c: v128, d: v128, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(a, byte)) | (i8x16.bitmask(i8x16.eq(b, byte)) << 16);
  const high = i8x16.bitmask(i8x16.eq(c, byte)) | (i8x16.bitmask(i8x16.eq(d, byte)) << 16);
  return <u64>(<u32>low) | (<u64>(<u32>high) << 32);
}

@inline function matches(a: v128, b: v128, c: v128, d: v128, byte: v128): v128 {
  return v128.or(v128.or(i8x16.eq(a, byte), i8x16.eq(b, byte)), v128.or(i8x16.eq(c, byte), i8x16.eq(d, byte)));
}

/** Sets each bit from an opening quote up to its closing one. */
@inline function between(quotes: u64): u64 {
  let bits = quotes ^ (quotes << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Turns on the check for stray quotes. */
export function watchStrays(width: u32, least: u32): void {
  usualWidth = width;
  leastSwallowed = least;
}

/** The rule of stray-quotes.ts, for a row of `count` lines. Nearly every real row fails by its number of separators. */
function areWholeRows(start: u32, end: u32, count: u32, separator: u32, quote: u32): bool {
  let separators: u32 = 0;
  for (let at = start; at < end; at += 16) {
    const bits = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(<i8>separator)));
    separators += popcnt(end - at < 16 ? bits & ((1 << (end - at)) - 1) : bits);
  }
  if (separators + count != count * usualWidth) return false;
  let cells: u32 = 1;
  let quotes: u32 = 0;
  let swallowed: u32 = 0;
  for (let at = start; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (byte == quote) quotes++;
    else if (byte == LF) {
      if (cells != usualWidth) return false;
      cells = 1;
    } else if (byte == separator) {
      cells++;
      swallowed += <u32>(quotes == 1 && <u32>load<u8>(at - 1) != LF && <u32>load<u8>(at, 1) != SPACE);
    }
  }
  return quotes == 2 && swallowed >= leastSwallowed;
}

/** Whether two stray quotes have made one of these complete, regular rows out of several. */
export function hasStrays(start: u32, end: u32, separator: u32, quote: u32): bool {
  let inQuotes = false;
  for (let at = start, count: u32 = 0; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (byte == quote) inQuotes = !inQuotes;
    if (byte != LF) continue;
    count++;
    if (inQuotes) continue;
    if (count > 1 && areWholeRows(start, at + 1, count, separator, quote)) return true;
    start = at + 1;
    count = 0;
  }
  return false;
}

/** Stores four of the places in `bits`, whether there are so many or not, and gives the rest. */
@inline function listFour(bits: u64, block: u32, at: u32): u64 {
  store<u32>(at, block + <u32>ctz(bits));
  bits &= bits - 1;
  store<u32>(at, block + <u32>ctz(bits), 4);
  bits &= bits - 1;
  store<u32>(at, block + <u32>ctz(bits), 8);
  bits &= bits - 1;
  store<u32>(at, block + <u32>ctz(bits), 12);
  return bits & (bits - 1);
}

/**
 * Starts at the start of a row, and gives the end of the last row passed. A quote above 255 means no quoting. Unless
 * `list` is 0, it is filled with the place before the first cell, and then the separator or line feed after each cell.
 */
export function pass(start: u32, end: u32, separator: u32, quote: u32, columns: u32, list: u32): u32 {
  const separatorBytes = i8x16.splat(<i8>separator);
  const quoteBytes = i8x16.splat(<i8>quote);
  const feedBytes = i8x16.splat(<i8>LF);
  const returnBytes = i8x16.splat(<i8>CR);
  const quoting: u64 = quote > 255 ? 0 : ~(<u64>0);
  let done = start;
  let count: u32 = 0;
  let line: u32 = 0;
  let doneLine: u32 = 0;
  let gaps: u32 = 0;
  let unkeyed: u32 = 0;
  // No later row has had a separator between quotes.
  let quotedGapsUntil: u32 = 0;
  // What the last byte of the block before was.
  let inQuotes: u64 = 0;
  let afterEdge: u64 = 1;
  let afterClose: u64 = 0;
  let afterReturn: u64 = 0;

  if (list != 0) store<u32>(list, start - 1);

  for (let block = start; block < end; block += 64) {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    const feeds = bitsOf(a, b, c, d, feedBytes);
    let separators = bitsOf(a, b, c, d, separatorBytes);
    let ends = feeds;
    let faults: u64 = 0;
    const rare = v128.or(matches(a, b, c, d, quoteBytes), matches(a, b, c, d, returnBytes));
    if (v128.any_true(rare) || (inQuotes | afterClose | afterReturn) != 0) {
      const quotes = bitsOf(a, b, c, d, quoteBytes) & quoting;
      const inside = between(quotes) ^ inQuotes;
      const returns = bitsOf(a, b, c, d, returnBytes) & ~inside;
      const closes = quotes & ~inside;
      if ((separators & inside) != 0) quotedGapsUntil = block + 64;
      separators &= ~inside;
      ends &= ~inside;
      const edges = separators | ends | closes;
      faults =
        (quotes & inside & ~((edges << 1) | afterEdge)) |
        (((closes << 1) | afterClose) & ~(edges | returns | quotes)) |
        (((returns << 1) | afterReturn) & ~ends);
      inQuotes = <u64>(<i64>inside >> 63);
      afterClose = closes >> 63;
      afterReturn = returns >> 63;
    }
    afterEdge = ((separators | ends) >> 63) | afterClose;

    if (list != 0) {
      let bits = separators | ends;
      let at = list + 4;
      list += <u32>popcnt(bits) << 2;
      do {
        bits = listFour(listFour(bits, block, at), block, at + 16);
        at += 32;
      } while (bits != 0);
    }

    if (end - block < 64) faults |= <u64>1 << <u64>(end - block);
    for (ends &= (faults - 1) & ~faults; ends != 0; ends &= ends - 1) {
      const upTo = ends ^ (ends - 1);
      const next = block + <u32>ctz(ends) + 1;
      const nextLine = line + <u32>popcnt(feeds & upTo);
      if (
        gaps + <u32>popcnt(separators & upTo) + 1 != columns ||
        next - done <= columns + 1 ||
        (done < quotedGapsUntil && nextLine - doneLine > 1 && areWholeRows(done, next, nextLine - doneLine, separator, quote))
      ) {
        faults = 1;
        break;
      }
      separators &= ~upTo;
      gaps = 0;
      count++;
      unkeyed += <u32>(<u32>load<u8>(done) == separator);
      doneLine = nextLine;
      done = next;
    }
    if (faults != 0) break;
    gaps += <u32>popcnt(separators);
    line += <u32>popcnt(feeds);
  }
  rows = count;
  lines = doneLine;
  keyless = unkeyed;
  return done;
}

/**
 * Lists up to `most` complete rows of any regular shape, byte by byte, and gives their end. Each row has the place before
 * it and then the end of each cell. A cell that the row lacks ends where the last one does.
 */
export function listRows(start: u32, end: u32, separator: u32, quote: u32, columns: u32, list: u32, most: u32): u32 {
  let at = start;
  for (rows = 0; at < end && rows < most; rows++) {
    while (columns > 1 && (<u32>load<u8>(at) == LF || <u32>load<u8>(at) == CR)) at++;
    const last = list + (columns << 2);
    let inQuotes = false;
    store<u32>(list, at - 1);
    for (; at < end && (inQuotes || <u32>load<u8>(at) != LF); at++) {
      const byte = <u32>load<u8>(at);
      if (byte == quote) inQuotes = !inQuotes;
      else if (byte == separator && !inQuotes && list < last) store<u32>((list += 4), at);
    }
    while (list < last) store<u32>((list += 4), at);
    list += 4;
    at++;
  }
  return at;
}
