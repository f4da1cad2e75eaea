// AssemblyScript. Checks that each line of a regular CSV is one full row, quoted just where Polars would quote it.
// whole-lines.ts owns the memory.

const LF: u8 = 10;

let separator: u8 = 0;
let quote: u8 = 0;
let width: u32 = 0;

let position: i64 = 0;
let lastQuote: i64 = -2;
let inQuotes = false;
/** The last quoted cell could not do without its quotes. */
let needed = true;
/** The separators since the last quote or line end, and those that parted cells before that. */
let passed: u32 = 0;
let parted: u32 = 0;

export let lines: f64 = 0;

export function configure(separatorByte: u8, quoteByte: u8, columns: u32): void {
  separator = separatorByte;
  quote = quoteByte;
  width = columns;
}

@inline function fits(byte: u8, at: i64): bool {
  const doubled = byte == quote && at == lastQuote + 1;
  if (inQuotes || doubled) {
    needed = needed || doubled || passed > 0;
  } else {
    if (!needed) return false;
    parted += passed;
    needed = byte != quote;
  }
  passed = 0;
  if (byte == quote) {
    inQuotes = !inQuotes;
    lastQuote = at;
    return true;
  }
  if (byte != LF || inQuotes || parted + 1 != width) return false;
  parted = 0;
  lines++;
  return true;
}

/** Reads on through the next `length` bytes of the file, which lie at the start of the memory. */
export function scan(length: u32): bool {
  const separators = i8x16.splat(separator);
  const quotes = i8x16.splat(quote);
  for (let at: u32 = 0; at < length; at += 16) {
    const bytes = v128.load(at);
    const filled: u32 = length - at < 16 ? (1 << (length - at)) - 1 : 0xffff;
    const ends = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(0)));
    let parts = <u32>i8x16.bitmask(i8x16.eq(bytes, separators)) & filled;
    for (let marks = <u32>i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, quotes))) & filled; marks != 0; marks &= marks - 1) {
      const bit = ctz(marks);
      passed += popcnt(parts & ((1 << bit) - 1));
      parts &= ~0 << bit;
      if (!fits(load<u8>(at + bit), position + at + bit)) return false;
    }
    passed += popcnt(parts);
  }
  position += length;
  return true;
}
