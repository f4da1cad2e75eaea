// The hot loop: reads cells and rows that are spelt the usual way, and leaves anything else to the general XML scanner.
// The bytes must end in a zero. Each function gives the position after what it read, or -1.
import { after, APOSTROPHE, CAPITAL_A, CAPITAL_Z, COLON, EQUALS, GREATER, LESS } from '../../workbook/read/ascii.ts';
import { NINE, QUOTE, SLASH, SPACE, ZERO } from '../../workbook/read/ascii.ts';
import type { SheetCell, CellStorage } from '../../workbook/read/cell.ts';
import { plainTextEnd } from './xml-text.ts';

const C = 99;
const F = 102;
const H = 104;
const I = 105;
const R = 114;
const S = 115;
const T = 116;
const V = 118;
const ROW_NUMBER = Buffer.from(' r="');
const OTHER_TYPES = Object.entries({ inlineStr: 'text', n: 'number', str: 'text', b: 'boolean', e: 'error' }).map(
  ([type, stored]) => ({ spelling: Buffer.from(`${type}"`), stored: stored as CellStorage }),
);

export function plainSpelling(prefix: string) {
  const spelt = (tags: string) => Buffer.from(tags.replace(/<\/?/g, (bracket) => bracket + prefix));
  return {
    prefix: Buffer.byteLength(prefix),
    nextRow: spelt('</row><row'),
    inline: spelt('<is><t'),
    spaced: Buffer.from(' xml:space="preserve"'),
    inlineEnd: spelt('</t></is></c>'),
  };
}

export type CellSpelling = ReturnType<typeof plainSpelling>;

/** `<c`, for a name of one letter after a prefix of this length. */
const opening = (bytes: Buffer, at: number, prefix: number, name: number): number =>
  bytes[at] === LESS && bytes[at + 1 + prefix] === name && (prefix === 0 || isPrefix(bytes, at + 1, prefix))
    ? at + 2 + prefix
    : -1;

/** `</c>`, likewise. */
const closing = (bytes: Buffer, at: number, prefix: number, name: number): number =>
  bytes[at] === LESS &&
  bytes[at + 1] === SLASH &&
  bytes[at + 2 + prefix] === name &&
  bytes[at + 3 + prefix] === GREATER &&
  (prefix === 0 || isPrefix(bytes, at + 2, prefix))
    ? at + 4 + prefix
    : -1;

function isPrefix(bytes: Buffer, start: number, length: number): boolean {
  let at = start;
  while ((bytes[at] as number) >= ZERO && bytes[at] !== COLON && bytes[at] !== GREATER) at++;
  return bytes[at] === COLON && at + 1 === start + length;
}

function afterType(bytes: Buffer, at: number, cell: SheetCell): number {
  for (const { spelling, stored } of OTHER_TYPES) {
    const next = after(bytes, at, spelling);
    cell.stored = stored;
    if (next >= 0) return next;
  }
  return -1;
}

/** The rest of a tag whose attributes say nothing that matters; `hidden` does. */
function afterAttributes(bytes: Buffer, from: number): number {
  let at = from;
  if (bytes[at] !== SPACE && bytes[at] !== GREATER) return -1;
  for (let byte, quoted = false; (byte = bytes[at]) !== GREATER || quoted; at++) {
    if (byte === QUOTE) quoted = !quoted;
    else if (byte === 0 || byte === LESS || byte === APOSTROPHE || (byte === H && bytes[at + 1] === I)) return -1;
  }
  return at + 1;
}

function afterFormula(bytes: Buffer, from: number, prefix: number): number {
  let at = afterAttributes(bytes, from);
  if (at < 0 || bytes[at - 2] === SLASH) return at;
  for (let byte; (byte = bytes[at]) !== LESS && byte !== 0;) at++;
  return closing(bytes, at, prefix, F);
}

function afterInline(bytes: Buffer, from: number, spelling: CellSpelling, cell: SheetCell): number {
  let at = after(bytes, from, spelling.inline);
  if (at < 0) return closing(bytes, from, spelling.prefix, C);
  if (bytes[at] !== GREATER && ((at = after(bytes, at, spelling.spaced)) < 0 || bytes[at] !== GREATER)) return -1;
  cell.stored = 'text';
  cell.start = at + 1;
  cell.end = plainTextEnd(bytes, at + 1);
  return after(bytes, cell.end, spelling.inlineEnd);
}

/** Fills `cell`. Without an address, its row is 0 and its column -1. */
export function readPlainCell(bytes: Buffer, from: number, spelling: CellSpelling, cell: SheetCell): number {
  const { prefix } = spelling;
  let at = opening(bytes, from, prefix, C);
  if (at < 0) return -1;
  let row = 0;
  let column = 0;
  let style = 0;
  let byte: number;
  cell.stored = 'number';
  while (bytes[at] === SPACE && bytes[at + 1] !== SLASH) {
    const name = bytes[at + 1];
    if (name === 0 || bytes[at + 2] !== EQUALS || bytes[at + 3] !== QUOTE) return -1;
    at += 4;
    if (name === T) {
      cell.stored = 'shared';
      at = bytes[at] === S && bytes[at + 1] === QUOTE ? at + 2 : afterType(bytes, at, cell);
      if (at < 0) return -1;
      continue;
    }
    if (name === R) {
      for (; (byte = bytes[at] as number) >= CAPITAL_A && byte <= CAPITAL_Z; at++) column = column * 26 + byte - 64;
    } else if (name !== S) return -1;
    let value = 0;
    for (; (byte = bytes[at] as number) >= ZERO && byte <= NINE; at++) value = value * 10 + byte - ZERO;
    if (bytes[at++] !== QUOTE) return -1;
    if (name === R) row = value;
    else style = value;
  }
  cell.row = row;
  cell.column = column - 1;
  cell.style = style;
  cell.formula = false;
  cell.setBytes(bytes, 0, 0);
  if (bytes[at] === SPACE) at++;
  if (bytes[at] === SLASH) return bytes[at + 1] === GREATER ? at + 2 : -1;
  if (bytes[at++] !== GREATER) return -1;

  let start = opening(bytes, at, prefix, V);
  if (start < 0) {
    if ((start = opening(bytes, at, prefix, F)) < 0) return afterInline(bytes, at, spelling, cell);
    cell.formula = true;
    if ((at = afterFormula(bytes, start, prefix)) < 0) return -1;
    if ((start = opening(bytes, at, prefix, V)) < 0 || bytes[start + 1] === LESS) return -1;
  }
  if (bytes[start++] !== GREATER) return -1;
  cell.start = start;
  cell.end = plainTextEnd(bytes, start);
  return (at = closing(bytes, cell.end, prefix, V)) < 0 ? -1 : closing(bytes, at, prefix, C);
}

/** The end of one row and the start of a visible next, whose number goes into `cell.row`; 0 if it has none. */
export function readPlainRow(bytes: Buffer, from: number, spelling: CellSpelling, cell: SheetCell): number {
  let at = after(bytes, from, spelling.nextRow);
  cell.row = 0;
  if (at < 0) return -1;
  if (bytes[at] === GREATER) return at + 1;
  if ((at = after(bytes, at, ROW_NUMBER)) < 0) return -1;
  for (let byte; (byte = bytes[at] as number) >= ZERO && byte <= NINE; at++) cell.row = cell.row * 10 + byte - ZERO;
  at = bytes[at] === QUOTE ? afterAttributes(bytes, at + 1) : -1;
  return at < 0 || bytes[at - 2] === SLASH ? -1 : at;
}
