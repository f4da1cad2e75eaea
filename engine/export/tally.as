// AssemblyScript. Counts the line ends of a CSV and finds its first formula, 64 bytes at a time, with one bit for each.
// tally.ts owns the memory. The plain twin is in test/engine/export/tally.test.ts.

const CR: u8 = 13;
const MINUS: u8 = 45;
/** No more of a cell is looked at than tally.ts holds back. */
const LOOK_AHEAD: u32 = 56;

let separator: u8 = 0;
let quote: u8 = 0;
let lineEnd: u8 = 0;
let quoting: u64 = 0;
let watching = false;

// What the last block leaves to the next: all bits if it ended in quotes, and one if a cell or its text starts there.
let inQuotes: u64 = 0;
let startsCell: u64 = 1;
let startsQuoted: u64 = 0;

export let lineEnds: f64 = 0;
export let lineEndsBeforeFormula: f64 = 0;
export let formulaIsQuoted = false;

export function configure(separatorByte: u8, quoteByte: u8, lineEndByte: u8, quotes: bool, watches: bool): void {
  separator = separatorByte;
  quote = quoteByte;
  lineEnd = lineEndByte;
  quoting = quotes ? ~(<u64>0) : 0;
  watching = watches;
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

/** Marks `=`, `+`, `-`, `@`, tab and CR, by a table on each half of a byte. */
@inline function signsIn(bytes: v128): v128 {
  const low = i8x16.swizzle(i8x16(8, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 7, 0, 0), v128.and(bytes, i8x16.splat(15)));
  const high = i8x16.swizzle(i8x16(1, 0, 2, 4, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), i8x16.shr_u(bytes, 4));
  return i8x16.ne(v128.and(low, high), i8x16.splat(0));
}

@inline function endsCell(byte: u8, quoted: bool): bool {
  return quoted ? byte == quote : byte == separator || byte == lineEnd || byte == CR || byte == 0;
}

/** Whether a minus is followed only by what a number has, or an amount: digits, marks, an exponent, a currency. */
function isNegative(minus: u32, quoted: bool): bool {
  if ((load<u32>(minus) | 0x20202000) == 0x666e692d && endsCell(load<u8>(minus, 4), quoted)) return true;
  for (let at = minus + 1; at < minus + LOOK_AHEAD; at++) {
    const byte = load<u8>(at);
    if (endsCell(byte, quoted)) break;
    if (<u8>(byte - 48) < 10 || byte == 46 || byte == 44 || byte == 32 || byte == 39 || byte == 36 || byte == 37 || byte > 127) continue;
    if ((byte | 32) != 101 || <u8>(load<u8>(at - 1) - 48) >= 10) return false;
    const sign = load<u8>(at, 1);
    if (sign == 43 || sign == MINUS) at++;
  }
  return true;
}

function isFormula(at: u32, quoted: bool): bool {
  const byte = load<u8>(at);
  return !endsCell(byte, quoted) && (byte != MINUS || !isNegative(at, quoted));
}

/** Reads the blocks that start below `to`. Gives the place of the first formula if it is among them, or else -1. */
export function scan(to: u32): i32 {
  const separators = i8x16.splat(separator);
  const quotes = i8x16.splat(quote);
  const ends = i8x16.splat(lineEnd);
  let found = -1;
  let count: u32 = 0;
  for (let at: u32 = 0; at < to; at += 64) {
    const quoteBits = placesOf(at, quotes) & quoting;
    let inside = inQuotes;
    for (let rest = quoteBits; rest != 0; rest &= rest - 1) inside ^= ~(<u64>0) << ctz(rest);
    inQuotes = <u64>(<i64>inside >> 63);
    const endBits = placesOf(at, ends) & ~inside;

    if (watching) {
      const breaks = endBits | (placesOf(at, separators) & ~inside);
      const starts = (breaks << 1) | startsCell;
      const opened = ((starts & quoteBits) << 1) | startsQuoted;
      startsCell = breaks >> 63;
      startsQuoted = (starts & quoteBits) >> 63;
      const signs = bitsOf(signsIn(v128.load(at)), signsIn(v128.load(at, 16)), signsIn(v128.load(at, 32)), signsIn(v128.load(at, 48)));
      for (let rest = (starts | opened) & signs; rest != 0 && watching; rest &= rest - 1) {
        const bit = ctz(rest);
        formulaIsQuoted = ((opened >> bit) & 1) != 0;
        if (!isFormula(at + <u32>bit, formulaIsQuoted)) continue;
        found = at + <u32>bit;
        lineEndsBeforeFormula = lineEnds + count + <f64>popcnt(endBits & ((<u64>1 << bit) - 1));
        watching = false;
      }
    }
    count += <u32>popcnt(endBits);
  }
  lineEnds += count;
  return found;
}
