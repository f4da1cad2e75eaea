// The hot loop: reads a cell that is spelt the usual way. Anything else is left to the tokenizer, its plain twin.
import { after, CAPITAL_A, CAPITAL_Z, EQUALS, GREATER, LESS, NINE, QUOTE, SLASH, SPACE, ZERO } from './ascii.ts';
import type { SheetCell, Stored } from './cell.ts';
import { plainTextEnd } from './xml-text.ts';

const [R, S, T] = [114, 115, 116];
const SHARED = Buffer.from('s"');
const OTHER_TYPES = Object.entries({ n: 'number', inlineStr: 'text', str: 'text', b: 'boolean', e: 'error' }).map(
  ([type, stored]) => ({ spelling: Buffer.from(`${type}"`), stored: stored as Stored }),
);

export const plainSpelling = (prefix: string) => {
  const spelt = (tags: string) => Buffer.from(tags.replace(/<\/?/g, (bracket) => bracket + prefix));
  return {
    cell: spelt('<c'),
    cellEnd: spelt('</c>'),
    value: spelt('<v>'),
    valueEnd: spelt('</v></c>'),
    formula: spelt('<f'),
    formulaEnd: spelt('</f>'),
    inline: spelt('<is><t>'),
    inlineSpaced: spelt('<is><t xml:space="preserve">'),
    inlineEnd: spelt('</t></is></c>'),
  };
};

export type Spelling = ReturnType<typeof plainSpelling>;

function afterType(bytes: Buffer, at: number, cell: SheetCell): number {
  cell.stored = 'shared';
  let next = after(bytes, at, SHARED);
  for (let index = 0; next < 0 && index < OTHER_TYPES.length; index++) {
    const type = OTHER_TYPES[index] as (typeof OTHER_TYPES)[number];
    cell.stored = type.stored;
    next = after(bytes, at, type.spelling);
  }
  return next;
}

function afterFormula(bytes: Buffer, from: number, spelling: Spelling): number {
  let at = from;
  let byte = bytes[at];
  if (byte !== SPACE && byte !== GREATER) return -1;
  for (let quoted = false; (byte = bytes[at]) !== GREATER || quoted; at++) {
    if (byte === 0 || byte === LESS) return -1;
    if (byte === QUOTE) quoted = !quoted;
  }
  if (bytes[at - 1] === SLASH) return at + 1;
  while ((byte = bytes[at]) !== LESS && byte !== 0) at++;
  return after(bytes, at, spelling.formulaEnd);
}

/**
 * Fills `cell` and gives the position after it, or -1. Without an address, its row is 0 and its column -1. The bytes
 * must end in a zero.
 */
export function readPlainCell(bytes: Buffer, from: number, spelling: Spelling, cell: SheetCell): number {
  let at = after(bytes, from, spelling.cell);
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
      if ((at = afterType(bytes, at, cell)) < 0) return -1;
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

  let start = after(bytes, at, spelling.value);
  let closing = spelling.valueEnd;
  if (start < 0) {
    if ((start = after(bytes, at, spelling.formula)) >= 0) {
      cell.formula = true;
      if ((at = afterFormula(bytes, start, spelling)) < 0) return -1;
      if ((start = after(bytes, at, spelling.value)) < 0 || bytes[start] === LESS) return -1;
    } else {
      start = Math.max(after(bytes, at, spelling.inline), after(bytes, at, spelling.inlineSpaced));
      if (start < 0) return after(bytes, at, spelling.cellEnd);
      cell.stored = 'text';
      closing = spelling.inlineEnd;
    }
  }
  cell.start = start;
  cell.end = plainTextEnd(bytes, start);
  return after(bytes, cell.end, closing);
}
