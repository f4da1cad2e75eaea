// Text in an .xls file: Unicode from Excel 97 on, and bytes of a code page before.
import { isAscii, isUtf8 } from 'node:buffer';
import { takingTurns } from '../../store/turns.ts';
import { unlessDamaged, type Fields } from '../workbook/binary/fields.ts';
import { PartError } from '../workbook/read/limits.ts';
import type { PartReadOptions } from '../workbook/read/part.ts';
import type { StringSink } from '../workbook/read/strings.ts';
import { CONTINUE, fieldsAt, typeAt } from './records.ts';

const [WIDE, PHONETIC, RICH] = [1, 4, 8];
const CODE_PAGES = new Map([
  [10000, 'macintosh'],
  [10007, 'maccyrillic'],
  [10029, 'maccenteuro'],
  [32768, 'macintosh'],
]);

/** Reads text of so many characters. */
export type ReadText = (fields: Fields, count: number) => string;

/** Moves to the record that continues a full one. False if there is none. */
function goesOn(fields: Fields): boolean {
  while (fields.left === 0) {
    if (typeAt(fields.bytes, fields.end) !== CONTINUE) return false;
    const { at, end } = fieldsAt(fields.bytes, fields.end);
    if (at > end) return false;
    [fields.at, fields.end] = [at, end];
  }
  return true;
}

function continued(fields: Fields): Fields {
  if (!goesOn(fields)) throw new PartError('a text is shorter than it says');
  return fields;
}

/** Each further record says anew whether its characters take one byte or two. */
export function charactersAcross(fields: Fields, count: number, flags: number): string {
  let text = '';
  for (let isWide = (flags & WIDE) !== 0; ; isWide = (continued(fields).u8() & WIDE) !== 0) {
    text += fields.characters(Math.min(count - text.length, isWide ? fields.left >> 1 : fields.left), isWide);
    if (text.length === count) return text;
    fields.skip(fields.left);
  }
}

export const unicodeText: ReadText = (fields, count) => {
  if (count === 0 && fields.left === 0) return '';
  const flags = fields.u8();
  let extra = (flags & RICH ? fields.u16() * 4 : 0) + (flags & PHONETIC ? fields.u32() : 0);
  const text = charactersAcross(fields, count, flags);
  for (let step; extra > 0 && goesOn(fields); extra -= step) fields.skip((step = Math.min(extra, fields.left)));
  return text;
};

/** A writer that names no code page mostly copies its own UTF-8 into the file. */
export async function codePageText(codePage: number | undefined): Promise<ReadText> {
  const { default: iconv } = await import('iconv-lite');
  const named = CODE_PAGES.get(codePage ?? 0) ?? `cp${codePage}`;
  const encoding = iconv.encodingExists(named) ? named : 'cp1252';
  return (fields, count) => {
    const bytes = fields.bytes.subarray(fields.take(Math.min(count, fields.left)), fields.at);
    const isPlain = isAscii(bytes) || ((codePage === undefined || codePage === 65001) && isUtf8(bytes));
    return isPlain ? bytes.toString() : iconv.decode(bytes, encoding);
  };
}

/**
 * Reads the shared strings, ignoring their stated count. It stops at damage, which is reported only if a cell refers to
 * a later string.
 */
export async function scanStrings(
  stream: Buffer,
  at: number,
  size: number,
  sink: StringSink,
  options?: PartReadOptions,
) {
  const [fields, turn] = [fieldsAt(stream, at).skip(8), takingTurns()];
  for (let count = 1; goesOn(fields); count++) {
    const text = unlessDamaged(() => unicodeText(fields, fields.u16()));
    if (text === undefined) return;
    const bytes = Buffer.from(text);
    if (sink.add(bytes, 0, bytes.length)) return;
    if (count % 1024 > 0) continue;
    options?.onProgress?.(Math.min(1, (fields.at - at) / size));
    await turn();
  }
}
