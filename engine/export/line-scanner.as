// AssemblyScript. Counts the line ends of a CSV and lists the cells that may be formulas, 64 bytes at a time, with one bit
// for each. line-scanner.ts owns the memory. The plain twin is in test/engine/export/tally.test.ts.

const EQUALS: u8 = 61;

let separator: u8 = 0;
let quote: u8 = 0;
let lineEnd: u8 = 0;
let quoting: u64 = 0;
let bareQuotes = false;
let watching = false;
let listsAll = false;

// What the last block leaves to the next: all bits if it ended in quotes, and one bit for each of the others.
let inQuotes: u64 = 0;
let startsCell: u64 = 1;
let startsQuoted: u64 = 0;
let followsClosing: u64 = 0;
let column: u32 = 0;

export let lineEnds: f64 = 0;

/** With `bare`, a quote inside a cell that has none around it is only a character. */
export function setDialect(separatorByte: u8, quoteByte: u8, lineEndByte: u8, quotes: bool, bare: bool): void {
  separator = separatorByte;
  quote = quoteByte;
  lineEnd = lineEndByte;
  quoting = quotes ? ~(<u64>0) : 0;
  bareQuotes = bare;
}

/** With `all`, every cell that starts with a sign is listed. */
export function watch(all: bool): void {
  watching = true;
  listsAll = all;
}

@inline function bitsOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>i8x16.bitmask(a) | (<u32>i8x16.bitmask(b) << 16);
  return <u64>low | (<u64>(<u32>i8x16.bitmask(c) | (<u32>i8x16.bitmask(d) << 16)) << 32);
}

@inline function placesOf(at: u32, byte: v128): u64 {
  return bitsOf(
    i8x16.eq(v128.load(at), byte),
    i8x16.eq(v128.load(at, 16), byte),
    i8x16.eq(v128.load(at, 32), byte),
    i8x16.eq(v128.load(at, 48), byte),
  );
}

/** Marks `=`, `+`, `-`, `@`, space, tab, LF and CR, by a table on each half of a byte. */
@inline function signsIn(bytes: v128): v128 {
  const low = i8x16.swizzle(i8x16(10, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 0, 7, 0, 0), v128.and(bytes, i8x16.splat(15)));
  const high = i8x16.swizzle(i8x16(1, 0, 2, 4, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), i8x16.shr_u(bytes, 4));
  return i8x16.ne(v128.and(low, high), i8x16.splat(0));
}

/** Passes over what is plainly harmless, such as a negative number or a phone number, so that it costs no string. */
function mayRun(at: u32, to: u32, quoted: bool): bool {
  let hasLetter = false;
  for (; at < to; at++) {
    const byte = load<u8>(at);
    if (quoted ? byte == quote : byte == separator || byte == lineEnd) return quoted && (at + 1 == to || load<u8>(at, 1) == quote);
    // `!` and `#` are in every link, and `(` is in every call.
    if (byte == EQUALS || byte == 33 || byte == 35 || (byte == 40 && hasLetter)) return true;
    if (byte > 64) hasLetter = true;
  }
  return true;
}

/** Keeps the quotes that open a cell, close one, or are doubled in one. `starts` would be right if there were no quotes. */
function withoutBare(quotes: u64, starts: u64, last: u64): u64 {
  let kept: u64 = 0;
  let mayOpen = starts | followsClosing;
  let isInside = inQuotes != 0;
  followsClosing = 0;
  for (let rest = quotes; rest != 0; rest &= rest - 1) {
    const bit = <u64>1 << ctz(rest);
    if (!isInside && (mayOpen & bit) == 0) continue;
    kept |= bit;
    if (isInside) mayOpen |= bit << 1;
    if (isInside && ctz(rest) == last) followsClosing = 1;
    isInside = !isInside;
  }
  return kept;
}

/** Reads the bytes below `to`, and gives the number of suspects. Each has four numbers at `into`, as line-scanner.ts reads them. */
export function scan(to: u32, into: u32): u32 {
  const separators = i8x16.splat(separator);
  const quotes = i8x16.splat(quote);
  const ends = i8x16.splat(lineEnd);
  let found: u32 = 0;
  let count: u32 = 0;
  for (let at: u32 = 0; at < to; at += 64) {
    const last = <u64>min(63, to - at - 1);
    const given = ~(<u64>0) >> (63 - last);
    let endBits = placesOf(at, ends) & given;
    let gapBits = placesOf(at, separators) & given;
    let quoteBits = placesOf(at, quotes) & given;
    if (bareQuotes) quoteBits = withoutBare(quoteBits, ((endBits | gapBits) << 1) | startsCell, last);
    let inside = inQuotes;
    for (let rest = quoteBits & quoting; rest != 0; rest &= rest - 1) inside ^= ~(<u64>0) << ctz(rest);
    inQuotes = <u64>(<i64>inside >> 63);
    endBits &= ~inside;
    count += <u32>popcnt(endBits);
    if (!watching && !bareQuotes) continue;

    gapBits &= ~inside;
    const breaks = endBits | gapBits;
    const starts = (breaks << 1) | startsCell;
    const opened = ((starts & quoteBits) << 1) | startsQuoted;
    startsCell = (breaks >> last) & 1;
    startsQuoted = ((starts & quoteBits) >> last) & 1;
    if (!watching) continue;

    const signs = bitsOf(signsIn(v128.load(at)), signsIn(v128.load(at, 16)), signsIn(v128.load(at, 32)), signsIn(v128.load(at, 48)));
    for (let rest = (starts | opened) & signs & given & ~breaks; rest != 0; rest &= rest - 1) {
      const bit = ctz(rest);
      const quoted = ((opened >> bit) & 1) != 0;
      if (!listsAll && !mayRun(at + <u32>bit, to, quoted)) continue;
      const before = (<u64>1 << bit) - 1;
      const suspect = into + (found++ << 4);
      store<u32>(suspect, at + <u32>bit);
      store<u32>(suspect, <u32>quoted, 4);
      store<u32>(suspect, columnAfter(gapBits & before, endBits & before), 8);
      store<u32>(suspect, <u32>(lineEnds == 0 && count == <u32>popcnt(endBits & ~before)), 12);
    }
    if (listsAll) column = columnAfter(gapBits, endBits);
  }
  lineEnds += count;
  return found;
}

/** It is right only where `listsAll`. */
@inline function columnAfter(gapBits: u64, endBits: u64): u32 {
  return endBits == 0 ? column + <u32>popcnt(gapBits) : <u32>popcnt(gapBits >> (63 - clz(endBits)));
}
