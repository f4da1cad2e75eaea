// AssemblyScript. Counts the rows of a CSV, checks that it is regular, and picks out the cells that are not routine.
// scanner.ts owns the memory and describes it. It is tested against the tokenizer.

const LF: u32 = 10;
const CR: u32 = 13;
const ZERO: u32 = 48;
const MINUS: u32 = 45;

const ALL: u32 = 0;
const NONE: u32 = 1;
const INTEGERS: u32 = 2;
const DECIMALS: u32 = 3;
const BOOLEANS: u32 = 4;
const LAYOUT: u32 = 5;
const FORMAT: u32 = 6;
const RULE_BYTES: u32 = 80;
const ABSENT: u32 = 255;
/** As in bounds/cells.ts. */
const JUDGED_COLUMNS: u32 = 200;

let separator: u32 = 0;
let quote: u32 = 0;
let width: u32 = 0;
let rules: u32 = 0;
let picks: u32 = 0;

// What the last scan found in its complete rows. Lines count from 0.
export let rows: u32 = 0;
export let lines: u32 = 0;
export let picked: u32 = 0;
export let ragged: u32 = 0;
/** The blank lines above those rows, and the rows that start with a separator. */
export let blanks: u32 = 0;
export let keyless: u32 = 0;

/** A quote above 255 means no quoting. */
export function configure(separatorByte: u32, quoteByte: u32, columns: u32, rulesAt: u32, picksAt: u32): void {
  separator = separatorByte;
  quote = quoteByte;
  width = columns;
  rules = rulesAt;
  picks = picksAt;
}

@inline function marksIn(at: u32, a: v128, b: v128): u64 {
  const bytes = v128.load(at);
  const ends = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>LF)), i8x16.eq(bytes, i8x16.splat(<i8>CR)));
  return <u64>i8x16.bitmask(v128.or(ends, v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b))));
}

@inline function notDigits(at: u32): u32 {
  return i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(<i8>ZERO)), i8x16.splat(9)));
}

/** A `mark` above 255 allows no fraction. The lengths are those that a float is sure to hold. */
@inline function isNumber(from: u32, to: u32, mark: u32): bool {
  const start = from + <u32>(<u32>load<u8>(from) == MINUS);
  const length = to - start;
  const belowOne = <u32>(<u32>load<u8>(start) == ZERO);
  if (length - 1 > 17 + belowOne) return false;
  const others = (notDigits(start) | (length > 16 ? notDigits(start + 16) << 16 : 0)) & ((1 << length) - 1);
  const whole = ctz(others | (1 << length));
  if (whole == 0 || (belowOne && whole > 1)) return false;
  if (others == 0) return length <= 15;
  return popcnt(others) == 1 && <u32>load<u8>(start + whole) == mark && whole + 1 < length && (length <= 16 || whole <= 12);
}

@inline function isDigit(at: u32): bool {
  return <u32>load<u8>(at) - ZERO < 10;
}

/** A number of up to 15 digits whose thousands are parted. A `mark` above 255 allows no fraction. */
function isGrouped(from: u32, to: u32, mark: u32, rule: u32): bool {
  const gap = <u32>load<u8>(rule, 2);
  let at = from + <u32>(<u32>load<u8>(from) == MINUS);
  let digits = <u32>ctz(notDigits(at));
  if (gap == 0 || digits - 1 > 2 || <u32>load<u8>(at) == ZERO) return false;
  for (at += digits; at < to && (load<u32>(at) & ((1 << (gap * 8)) - 1)) == load<u32>(rule, 4); at += gap + 3) {
    if ((notDigits(at + gap) & 7) != 0) return false;
    digits += 3;
  }
  if (at + 1 < to && <u32>load<u8>(at) == mark) for (at++; at < to && isDigit(at); at++) digits++;
  return at == to && digits <= 15;
}

@inline function isBoolean(from: u32, to: u32): bool {
  const word = load<u32>(from) | 0x20202020;
  if (to - from == 4) return word == 0x65757274;
  return to - from == 5 && word == 0x736c6166 && (load<u8>(from, 4) | 0x20) == 0x65;
}

@inline function outOfRange(at: u32, bounds: u32): u32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(i8x16.lt_u(bytes, v128.load(bounds, 16)), i8x16.gt_u(bytes, v128.load(bounds, 48))));
}

@inline function pair(from: u32, place: u32, otherwise: u32): u32 {
  return place == ABSENT ? otherwise : <u32>load<u8>(from + place) * 10 + load<u8>(from + place, 1) - ZERO * 11;
}

/** 29 February is left to the caller. */
@inline function isDay(month: u32, day: u32): bool {
  return month - 1 < 12 && day - 1 < (month == 2 ? <u32>28 : 30 + ((month + (month >> 3)) & 1));
}

@inline function fitsLayout(from: u32, to: u32, rule: u32): bool {
  if (to - from != <u32>load<u8>(rule, 1)) return false;
  if ((outOfRange(from, rule) | (outOfRange(from + 16, rule + 16) << 16)) != 0) return false;
  const dated = isDay(pair(from, load<u8>(rule, 3), 1), pair(from, load<u8>(rule, 4), 1));
  return dated && pair(from, load<u8>(rule, 2), 20) - 19 < 2 && pair(from, load<u8>(rule, 5), 0) < 24;
}

/** Gives 13 for three bytes that are no month's short name. */
@inline function monthNamed(at: u32, rule: u32): u32 {
  const name = (load<u32>(at) | 0x202020) & 0xffffff;
  let month: u32 = 0;
  while (month < 12 && (load<u32>(rule + month * 3, 40) & 0xffffff) != name) month++;
  return month + 1;
}

function fitsFormat(from: u32, to: u32, rule: u32): bool {
  let at = from;
  let month: u32 = 1;
  let day: u32 = 1;
  for (let step = rule + 2, last = step + load<u8>(rule, 1); step < last; step++) {
    const sign = load<u8>(step);
    if (sign != 0x25 /* % */) {
      if (sign == 0x23 /* # */ ? !isDigit(at) : load<u8>(at) != sign) return false;
      at++;
      continue;
    }
    const field = load<u8>(++step);
    if (field == 0x42 /* B */) {
      month = monthNamed(at, rule);
      at += 3;
    } else if (field == 0x70 /* p */) {
      const half = load<u16>(at);
      if (half != 0x4d41 && half != 0x4d50 && half != 0x6d61 && half != 0x6d70) return false;
      at += 2;
    } else {
      const digits = <u32>ctz(notDigits(at));
      const value = digits == 1 ? <u32>load<u8>(at) - ZERO : pair(at, 0, 0);
      at += digits;
      if (field == 0x59 /* Y */ ? digits != 4 || value - 19 > 1 : digits - 1 > 1) return false;
      if (field == 0x6d /* m */) month = value;
      else if (field == 0x64 /* d */) day = value;
      else if (field == 0x48 /* H */ ? value > 23 : field == 0x49 /* I */ && value - 1 > 11) return false;
      else if (field == 0x79 /* y */ && digits != 2) return false;
      else if ((field == 0x4d /* M */ || field == 0x53) /* S */ && (digits != 2 || value > 59)) return false;
    }
  }
  return at == to && isDay(month, day);
}

@inline function isRoutine(from: u32, to: u32, rule: u32, kind: u32): bool {
  if (kind == INTEGERS || kind == DECIMALS) {
    const mark = kind == DECIMALS ? <u32>load<u8>(rule, 1) : 256;
    return isNumber(from, to, mark) || isGrouped(from, to, mark, rule);
  }
  if (kind == FORMAT) return fitsFormat(from, to, rule);
  if (kind == LAYOUT) return fitsLayout(from, to, rule);
  return kind == BOOLEANS && isBoolean(from, to);
}

/** A faster test for the commonest cells that `isNumber` accepts: those with no sign and no more than 15 bytes. */
@inline function isShortNumber(from: u32, length: u32, mark: u32): bool {
  if (length - 1 > 14) return false;
  const others = notDigits(from) & ((1 << length) - 1);
  const whole = ctz(others | (1 << length));
  if (whole != 1 && (whole == 0 || <u32>load<u8>(from) == ZERO)) return false;
  return others == 0 || (others == 1 << whole && whole + 1 < length && <u32>load<u8>(from + whole) == mark);
}

@inline function isColumnRoutine(cell: u32, end: u32, rule: u32, kind: u32): bool {
  const quoteByte = quote;
  const mark = kind == DECIMALS ? <u32>load<u8>(rule, 1) : 256;
  for (const stride = width << 2; cell < end; cell += stride) {
    const from = load<u32>(cell) + 1;
    let to = load<u32>(cell, 4);
    if ((kind == INTEGERS || kind == DECIMALS) && isShortNumber(from, to - from, mark)) continue;
    to -= <u32>(<u32>load<u8>(to - 1) == CR);
    if (to <= from) continue;
    const quoted = <u32>(<u32>load<u8>(from) == quoteByte);
    if (!isRoutine(from + quoted, to - quoted, rule, kind)) return false;
  }
  return true;
}

/** Whether `scan` would pick no cell from the rows that plain-rows.as has listed. It goes column by column, which is faster. */
export function areRoutine(list: u32, count: u32): bool {
  const end = list + ((count * width) << 2);
  for (let column: u32 = 0; column < width; column++) {
    const cell = list + (column << 2);
    const rule = rules + column * RULE_BYTES;
    const kind = <u32>load<u8>(rule);
    let routine = true;
    if (kind == INTEGERS) routine = isColumnRoutine(cell, end, rule, INTEGERS);
    else if (kind == DECIMALS) routine = isColumnRoutine(cell, end, rule, DECIMALS);
    else if (kind == LAYOUT) routine = isColumnRoutine(cell, end, rule, LAYOUT);
    else if (kind == FORMAT) routine = isColumnRoutine(cell, end, rule, FORMAT);
    else if (kind == BOOLEANS) routine = isColumnRoutine(cell, end, rule, BOOLEANS);
    else if (kind != ALL) routine = isColumnRoutine(cell, end, rule, NONE);
    if (!routine) return false;
  }
  return true;
}

/**
 * Records a pick: a cell's column, start, end and line. Column -1 stands for a short or empty row, with its number of
 * cells and whether it is empty. Column -2 stands for a gap, with the start of the blank line or empty row. A gap is
 * not recorded if the next row has a number other than a year, since that row is no header.
 */
@inline function pick(index: u32, column: i32, first: u32, second: u32, line: u32): void {
  const at = picks + index * 16;
  store<i32>(at, column);
  store<u32>(at, first, 4);
  store<u32>(at, second, 8);
  store<u32>(at, line, 12);
}

/**
 * Starts at the start of a line. Gives the end of the last complete row, or -1 if the bytes are irregular. A blank line
 * is a row only in a table of one column.
 */
export function scan(start: u32, end: u32): i32 {
  const quoteByte = quote;
  const columns = width;
  const firstRule = rules;
  const separators = i8x16.splat(<i8>separator);
  const quotes = i8x16.splat(<i8>(quoteByte > 255 ? LF : quoteByte));
  let done = start;
  let cell = start;
  let column: u32 = 0;
  let inQuotes = false;
  let closed: u32 = 0;
  let line: u32 = 0;
  let count: u32 = 0;
  let row = start;
  let rowLine: u32 = 0;
  let passed: u32 = 0;
  let gap: u32 = 0;
  let doneGap: u32 = 0;
  rows = lines = picked = ragged = blanks = keyless = 0;

  for (let block = start; block < end; block += 64) {
    let marks =
      marksIn(block, separators, quotes) |
      (marksIn(block + 16, separators, quotes) << 16) |
      (marksIn(block + 32, separators, quotes) << 32) |
      (marksIn(block + 48, separators, quotes) << 48);
    if (end - block < 64) marks &= (<u64>1 << <u64>(end - block)) - 1;

    for (; marks != 0; marks &= marks - 1) {
      const at = block + <u32>ctz(marks);
      const byte = <u32>load<u8>(at);
      if (byte == quoteByte) {
        if (inQuotes) closed = at + 1;
        else if (at != cell && at != closed) return -1;
        inQuotes = !inQuotes;
        continue;
      }
      if (inQuotes) {
        line += <u32>(byte == LF);
        continue;
      }
      if (byte == CR) {
        if (at + 1 < end && <u32>load<u8>(at, 1) != LF) return -1;
        continue;
      }

      const stop = byte == LF && at > cell && <u32>load<u8>(at - 1) == CR ? at - 1 : at;
      if (byte == LF && stop == row && columns > 1) {
        gap = row;
        row = cell = at + 1;
        rowLine = ++line;
        passed++;
        continue;
      }
      const quoted = <u32>(closed > cell);
      if (quoted && closed != stop) return -1;
      if (stop > cell) {
        if (column >= columns) return -1;
        const rule = firstRule + column * RULE_BYTES;
        const kind = <u32>load<u8>(rule);
        if (kind != ALL && !isRoutine(cell + quoted, stop - quoted, rule, kind)) pick(count++, column, cell, stop, rowLine);
        const from = cell + quoted;
        if (gap != 0 && column < JUDGED_COLUMNS && stop - quoted - from != 4 && isNumber(from, stop - quoted, 46)) gap = 0;
      }
      column++;
      if (byte == LF) {
        // A line of only spaces is skipped by the tokenizer, and a row to Polars.
        if (column == 1 && columns > 1 && <u32>load<u8>(cell) - 33 > 93) return -1;
        const empty = column > 1 && stop - row == column - 1;
        if (column < columns || empty) pick(count++, -1, column, <u32>empty, rowLine);
        if (gap != 0 && !empty) pick(count++, -2, gap, 0, rowLine);
        doneGap = gap = empty ? row : 0;
        keyless += <u32>(<u32>load<u8>(row) == separator);
        blanks = passed;
        ragged += <u32>(column != columns);
        column = 0;
        rows++;
        lines = rowLine = ++line;
        picked = count;
        row = done = at + 1;
      }
      cell = at + 1;
    }
  }
  if (doneGap != 0) pick(picked++, -2, doneGap, 0, lines);
  return done;
}
