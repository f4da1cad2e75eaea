// AssemblyScript. Converts one column's cells to Arrow's layout. It is tested against Polars, reading the same file. A
// cell that is not spelt in the plain way is listed as odd, and left to the caller.

const CR: u8 = 13;
const ZERO: u32 = 48;
const MINUS: u8 = 45;
const NOT_READ: i64 = i64.MIN_VALUE;

const INTEGER: u32 = 0;
const FLOAT: u32 = 1;
const DATE: u32 = 2;
const DATETIME: u32 = 3;
const BOOLEAN: u32 = 4;

let quote: u32 = 0;
/** The floats 1, 10, 100 and so on. */
let powers: u32 = 0;
/** For each odd cell its row, start and end. */
let oddCells: u32 = 0;

/** A quote above 255 means no quoting. */
export function configure(quoteByte: u32, powersAt: u32, oddCellsAt: u32): void {
  quote = quoteByte;
  powers = powersAt;
  oddCells = oddCellsAt;
}

@inline function clearBit(bits: u32, row: u32): void {
  store<u8>(bits + (row >> 3), load<u8>(bits + (row >> 3)) & ~(<u8>1 << <u8>(row & 7)));
}

/** In a regular file, a CR at the end of a cell belongs to the line end. */
@inline function endOf(cell: u32): u32 {
  const end = load<u32>(cell, 4);
  return end - <u32>(load<u8>(end - 1) == CR);
}

@inline function lanes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

@inline function valueOf(digits: v128): u64 {
  const twos = i16x8.add(i16x8.mul(v128.and(digits, i16x8.splat(255)), i16x8.splat(10)), i16x8.shr_u(digits, 8));
  const fours = i32x4.dot_i16x8_s(twos, i32x4.splat(0x10064));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), i32x4.splat(0x12710));
  return <u64>i32x4.extract_lane(eights, 0) * 100000000 + <u64>i32x4.extract_lane(eights, 1);
}

/**
 * Up to 16 bytes after any minus. A float is then a whole number below 2^53 divided by a power of ten, both exact, so
 * that the one rounding is right. Gives its bits.
 */
@inline function numberIn(from: u32, to: u32, kind: u32, mark: u32): i64 {
  const negative = load<u8>(from) == MINUS;
  const length = to - from - <u32>negative;
  if (length - 1 > 15) return NOT_READ;
  const own = i8x16.gt_s(lanes(), i8x16.splat(<i8>(15 - length)));
  const digits = v128.and(i8x16.sub(v128.load(to - 16), i8x16.splat(<i8>ZERO)), own);
  const others = <u32>i8x16.bitmask(i8x16.gt_u(digits, i8x16.splat(9)));
  if (kind == INTEGER) {
    const value = <i64>valueOf(digits);
    return others != 0 ? NOT_READ : negative ? -value : value;
  }
  let value: f64;
  if (others == 0) value = <f64>(<i64>valueOf(digits));
  else {
    const point = ctz(others);
    const decimals = <u32>15 - point;
    if (popcnt(others) > 1 || <u32>load<u8>(to - decimals - 1) != mark || decimals == 0 || decimals + 1 == length) return NOT_READ;
    // The digits before the mark move up into its place.
    const closed = i8x16.swizzle(digits, i8x16.add(lanes(), i8x16.lt_s(lanes(), i8x16.splat(<i8>(point + 1)))));
    value = <f64>(<i64>valueOf(closed)) / load<f64>(powers + (decimals << 3));
  }
  return reinterpret<i64>(value) | (<i64>negative << 63);
}

@inline function daysSince1970(year: u32, month: u32, day: u32): i64 {
  // Years count from March, and from 400 years before year 0.
  const early = <u32>(month < 3);
  const years = year + 400 - early;
  const inYear = (153 * (month + early * 12 - 3) + 2) / 5 + day - 1;
  return <i64>(years * 365 + years / 4 - years / 100 + years / 400 + inYear) - 865565;
}

@inline function digitAt(at: u32): u32 {
  return <u32>load<u8>(at) - ZERO;
}

/** Days, or with a `perSecond`, those units. The format ends with a zero byte; conversion.ts lists its fields. */
function momentIn(at: u32, to: u32, format: u32, perSecond: u32): i64 {
  let year: u32 = 0;
  let month: u32 = 0;
  let day: u32 = 0;
  let seconds: i32 = 0;
  let nanoseconds: u32 = 0;
  for (let sign = load<u8>(format); sign != 0; sign = load<u8>(++format)) {
    if (at >= to) return NOT_READ;
    if (sign != 0x25 /* % */) {
      if (load<u8>(at++) != sign) return NOT_READ;
      continue;
    }
    const field = load<u8>(++format);
    if (field == 0x66 /* f */) {
      for (let worth: u32 = 100000000; at < to && digitAt(at) < 10; worth /= 10) nanoseconds += digitAt(at++) * worth;
      continue;
    }
    if (field == 0x7a /* z */) {
      const lead = load<u8>(at);
      if ((lead != 0x2b && lead != MINUS) || to - at < 3) return NOT_READ;
      const minutes = to - at < 5 ? 0 : digitAt(to - 2) * 10 + digitAt(to - 1);
      const ahead = <i32>((digitAt(at + 1) * 10 + digitAt(at + 2)) * 3600 + minutes * 60);
      seconds += lead == MINUS ? ahead : -ahead;
      at = to;
      continue;
    }
    let value = digitAt(at++);
    if (value > 9) return NOT_READ;
    if (at < to && digitAt(at) < 10) value = value * 10 + digitAt(at++);
    if (field == 0x59 /* Y */) {
      if (digitAt(at) > 9 || digitAt(at + 1) > 9) return NOT_READ;
      year = value * 100 + digitAt(at) * 10 + digitAt(at + 1);
      at += 2;
    } else if (field == 0x6d /* m */) month = value;
    else if (field == 0x64 /* d */) day = value;
    else seconds += <i32>value * (field == 0x48 /* H */ ? 3600 : field == 0x4d /* M */ ? 60 : 1);
  }
  if (at != to || month - 1 > 11 || day == 0) return NOT_READ;
  const days = daysSince1970(year, month, day);
  return perSecond == 0 ? days : (days * 86400 + seconds) * perSecond + nanoseconds / (1000000000 / perSecond);
}

@inline function booleanIn(from: u32, to: u32): i64 {
  const word = load<u32>(from) | 0x20202020;
  if (to - from == 4 && word == 0x65757274) return 1;
  return to - from == 5 && word == 0x736c6166 && (load<u8>(from, 4) | 0x20) == 0x65 ? 0 : NOT_READ;
}

@inline function convertAs(kind: u32, cell: u32, stride: u32, row: u32, after: u32, values: u32, valid: u32, spelling: u32, perSecond: u32): u32 {
  const quoteByte = quote;
  let odd = oddCells;
  for (; row < after; row++, cell += stride) {
    let from = load<u32>(cell) + 1;
    let to = endOf(cell);
    let value: i64 = 0;
    if (to <= from) clearBit(valid, row);
    else {
      if (<u32>load<u8>(from) == quoteByte) {
        from++;
        to--;
      }
      if (kind == INTEGER || kind == FLOAT) value = numberIn(from, to, kind, spelling);
      else if (kind == BOOLEAN) value = booleanIn(from, to);
      else value = momentIn(from, to, spelling, kind == DATE ? 0 : perSecond);
      if (value == NOT_READ) {
        store<u32>(odd, row);
        store<u32>(odd, from, 4);
        store<u32>(odd, to, 8);
        odd += 12;
        value = 0;
      }
    }
    if (kind == DATE) store<i32>(values + (row << 2), <i32>value);
    else if (kind != BOOLEAN) store<i64>(values + (row << 3), value);
    else store<u8>(values + (row >> 3), (load<u8>(values + (row >> 3)) & ((<u8>1 << <u8>(row & 7)) - 1)) | (<u8>value << <u8>(row & 7)));
  }
  return (odd - oddCells) / 12;
}

/**
 * Fills the rows from `row` up to `after`, and gives the number of odd cells. At `cell` lie the place before the first
 * cell and its end, and the next row's lie `stride` bytes on. The bits of `valid` start out set. `spelling` is a decimal
 * mark, or the address of a format.
 */
export function convert(kind: u32, cell: u32, stride: u32, row: u32, after: u32, values: u32, valid: u32, spelling: u32, perSecond: u32): u32 {
  if (kind == INTEGER) return convertAs(INTEGER, cell, stride, row, after, values, valid, 0, 0);
  if (kind == FLOAT) return convertAs(FLOAT, cell, stride, row, after, values, valid, spelling, 0);
  if (kind == DATE) return convertAs(DATE, cell, stride, row, after, values, valid, spelling, 0);
  if (kind == DATETIME) return convertAs(DATETIME, cell, stride, row, after, values, valid, spelling, perSecond);
  return convertAs(BOOLEAN, cell, stride, row, after, values, valid, 0, 0);
}

/** Copies a quoted cell's text with each doubled quote made single, and gives its length. */
function unquote(from: u32, to: u32, out: u32): u32 {
  const quotes = i8x16.splat(<i8>quote);
  const start = out;
  while (from < to) {
    const bytes = v128.load(from);
    v128.store(out, bytes);
    const plain = min(ctz(<u32>i8x16.bitmask(i8x16.eq(bytes, quotes)) | 0x10000), to - from);
    const doubled = <u32>(plain < 16 && from + plain < to);
    out += plain + doubled;
    from += plain + doubled * 2;
  }
  return out - start;
}

/** As `convert`, into string views. Long texts are appended to the `used` bytes at `texts`; it gives their new number. */
export function convertText(cell: u32, stride: u32, row: u32, after: u32, views: u32, valid: u32, texts: u32, used: u32): u32 {
  const quoteByte = quote;
  for (; row < after; row++, cell += stride) {
    let from = load<u32>(cell) + 1;
    const to = endOf(cell);
    let length = to - from;
    if (to <= from) {
      clearBit(valid, row);
      length = 0;
    } else if (<u32>load<u8>(from) == quoteByte) {
      length = unquote(from + 1, to - 1, texts + used);
      from = texts + used;
    } else if (length > 12) {
      for (let at: u32 = 0; at < length; at += 32) {
        v128.store(texts + used + at, v128.load(from + at));
        v128.store(texts + used + at, v128.load(from + at, 16), 16);
      }
    }
    const view = views + (row << 4);
    if (length > 12) {
      store<u32>(view, length);
      store<u32>(view, load<u32>(from), 4);
      store<u64>(view, <u64>used << 32, 8);
      used += length;
    } else {
      const text = v128.and(v128.load(from - 4), i8x16.lt_s(lanes(), i8x16.splat(<i8>(length + 4))));
      v128.store(view, i32x4.replace_lane(text, 0, length));
    }
  }
  return used;
}
