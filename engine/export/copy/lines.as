// AssemblyScript. Builds output lines from rows of a regular CSV and lines of new cells. builder.ts owns the memory.
// The plain twin is in test/engine/export/copy/copy-rows.test.ts.

const LF: u8 = 10;
const CR: u8 = 13;
const ONE: u8 = 49;

const SOURCE: u32 = 0;
const NEW: u32 = 1;
/** Its kind, its first cell, the cell after its last, and for an edited cell the new cell that flags it. */
const PIECE_BYTES: u32 = 16;

let separator: u8 = 0;
let quote: u8 = 0;
let terminator: u32 = 0;
let terminatorBytes: u32 = 0;
let pieces: u32 = 0;
let piecesEnd: u32 = 0;
/** No line is longer than `repeats` times its row, its new cells, and `overhead`. */
let repeats: u32 = 0;
let overhead: u32 = 0;

// A line's bounds are the place before its first cell, and then the end of each cell.
let rowBounds: u32 = 0;
let rowWidth: u32 = 0;
let splitsRows = false;
let newBounds: u32 = 0;
let newWidth: u32 = 0;
let splitsNew = false;

/** Where the output of the last `build` ends. */
export let written: u32 = 0;

export function setDialect(separatorByte: u8, quoteByte: u8, terminatorAt: u32, length: u32): void {
  separator = separatorByte;
  quote = quoteByte;
  terminator = terminatorAt;
  terminatorBytes = length;
}

export function setPieces(at: u32, count: u32, mostRepeats: u32, mostOverhead: u32): void {
  pieces = at;
  piecesEnd = at + count * PIECE_BYTES;
  repeats = mostRepeats;
  overhead = mostOverhead;
}

export function setRows(boundsAt: u32, width: u32, splits: bool): void {
  rowBounds = boundsAt;
  rowWidth = width;
  splitsRows = splits;
}

export function setNewCells(boundsAt: u32, width: u32, splits: bool): void {
  newBounds = boundsAt;
  newWidth = width;
  splitsNew = splits;
}

@inline function placesOf(at: u32, byte: v128): u64 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), byte)) << 16);
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(at, 48), byte)) << 16);
  return <u64>(<u32>low) | (<u64>(<u32>high) << 32);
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

/** Lists the place before `start`, and then each `byte` outside quotes. Stops soon after `most`, and gives their number. */
@inline function list(start: u32, end: u32, byte: u8, into: u32, most: u32): u32 {
  const bytes = i8x16.splat(byte);
  const quotes = i8x16.splat(quote);
  let inQuotes: u64 = 0;
  let count: u32 = 0;
  store<u32>(into, start - 1);
  for (let block = start; block < end && count < most; block += 64) {
    const inside = between(placesOf(block, quotes)) ^ inQuotes;
    inQuotes = <u64>(<i64>inside >> 63);
    let found = placesOf(block, bytes) & ~inside;
    if (end - block < 64) found &= (<u64>1 << <u64>(end - block)) - 1;
    let at = into + (count << 2);
    count += <u32>popcnt(found);
    // Two are stored whether they are there or not, which spares a branch that cannot be predicted.
    do {
      store<u32>(at, block + <u32>ctz(found), 4);
      found &= found - 1;
      store<u32>(at, block + <u32>ctz(found), 8);
      found &= found - 1;
      at += 8;
    } while (found != 0);
  }
  return count;
}

/** Lists the place before the first line, and then the line feed of each complete line. */
export function findLines(start: u32, end: u32, into: u32): u32 {
  return list(start, end, LF, into, u32.MAX_VALUE);
}

/** As `findLines`, but a blank line counts as the start of the line below it. */
export function findFilledLines(start: u32, end: u32, into: u32): u32 {
  const count = findLines(start, end, into);
  let kept: u32 = 0;
  for (let line: u32 = 0; line < count; line++) {
    const feed = load<u32>(into + (line << 2), 4);
    store<u32>(into + (kept << 2), feed, 4);
    kept += <u32>(load<u8>(start) != LF && load<u8>(start) != CR);
    start = feed + 1;
  }
  return kept;
}

/** Gives the number of cells, which is less than `width` in a short row. */
function split(start: u32, end: u32, bounds: u32, width: u32): u32 {
  const gaps = list(start, end, separator, bounds, width);
  if (gaps >= width) return width;
  store<u32>(bounds + (gaps << 2), end, 4);
  return gaps + 1;
}

@inline function findCells(start: u32, end: u32, bounds: u32, width: u32, splits: bool): u32 {
  if (splits) return split(start, end, bounds, width);
  store<u32>(bounds, start - 1);
  store<u32>(bounds + (width << 2), end);
  return width;
}

/** May write up to 64 bytes beyond the end, which it gives. */
@inline function copy(from: u32, to: u32, out: u32): u32 {
  const end = out + to - from;
  do {
    v128.store(out, v128.load(from));
    v128.store(out, v128.load(from, 16), 16);
    v128.store(out, v128.load(from, 32), 32);
    v128.store(out, v128.load(from, 48), 48);
    from += 64;
    out += 64;
  } while (out < end);
  return end;
}

/**
 * Builds the lines of the `count` row ids at `ids`, and gives how many there was room for. `rowEnds` and `newEnds` come
 * from `findLines`. With `places`, each line is led by its place and its length, as reorder.as reads them.
 */
export function build(ids: u32, places: u32, count: u32, firstRow: u32, rowEnds: u32, newEnds: u32, out: u32, outEnd: u32): u32 {
  const gap = separator;
  let done: u32 = 0;
  for (; done < count; done++) {
    const row = rowEnds + ((load<u32>(ids + (done << 2)) - firstRow) << 2);
    let start = load<u32>(row) + 1;
    let end = load<u32>(row, 4);
    if (end > start && load<u8>(end - 1) == CR) end--;
    while (start < end && (load<u8>(start) == LF || load<u8>(start) == CR)) start++;
    let newStart: u32 = 0;
    let newEnd: u32 = 0;
    if (newWidth > 0) {
      newStart = load<u32>(newEnds + (done << 2)) + 1;
      newEnd = load<u32>(newEnds + (done << 2), 4);
      findCells(newStart, newEnd, newBounds, newWidth, splitsNew);
    }
    if (<u64>out + <u64>(end - start) * repeats + (newEnd - newStart) + overhead > <u64>outEnd) break;
    const cells = findCells(start, end, rowBounds, rowWidth, splitsRows);

    const record = out;
    if (places != 0) out += 8;
    for (let piece = pieces; piece < piecesEnd; piece += PIECE_BYTES) {
      let kind = load<u32>(piece);
      let first = load<u32>(piece, 4);
      let after = load<u32>(piece, 8);
      if (kind > NEW) {
        const flag = load<u32>(piece, 12);
        const digit = load<u32>(newBounds + (flag << 2)) + 1;
        kind = load<u8>(digit + <u32>(load<u8>(digit) == quote)) == ONE ? NEW : SOURCE;
        if (kind == NEW) {
          first = flag + 1;
          after = flag + 2;
        }
      }
      const bounds = kind == NEW ? newBounds : rowBounds;
      const present = kind == NEW ? after : max(first, min(after, cells));
      if (present > first) {
        out = copy(load<u32>(bounds + (first << 2)) + 1, load<u32>(bounds + (present << 2)), out);
        store<u8>(out++, gap);
      }
      for (let missing = present; missing < after; missing++) store<u8>(out++, gap);
    }
    out--;
    if (terminatorBytes <= 8) {
      store<u64>(out, load<u64>(terminator));
      out += terminatorBytes;
    } else out = copy(terminator, terminator + terminatorBytes, out);
    if (places != 0) {
      store<u32>(record, load<u32>(places + (done << 2)));
      store<u32>(record, out - record - 8, 4);
    }
  }
  written = out;
  return done;
}
