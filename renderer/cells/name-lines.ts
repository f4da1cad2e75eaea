// A column's name on several lines. The page breaks them itself, since the grid must know its header's height.

/** The pixels that a text takes. */
export type Measure = (text: string) => number;

export const MOST_LINES = 4;
/** A name of up to so many characters stays on one line, unless the user narrows its column. */
export const SHORT_NAME = 24;

const IDEOGRAPH = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const GAP = String.raw`\s_/\-`;
/** A line may break after each of these. */
const PIECE = new RegExp(`(?:[${IDEOGRAPH}]|[^${GAP}${IDEOGRAPH}]{1,${SHORT_NAME}})[${GAP}]*|[${GAP}]+`, 'gu');

/** Removes pieces from the front of the list, as many as fit and at least one. */
function takeFitting(pieces: string[], fits: (line: string[]) => boolean): string[] {
  let count = 1;
  while (count < pieces.length && fits(pieces.slice(0, count + 1))) count++;
  return pieces.splice(0, count);
}

/** A name that needs more than `most` lines loses its middle, since the questions of a survey often start alike. */
export function nameLines(name: string, room: number, most: number, measure: Measure): string[] {
  const whole = name.replace(/\s*[\r\n\t]\s*/g, ' ');
  if (most === 1 || measure(whole) <= room) return [whole];
  const pieces: string[] = whole.match(PIECE) ?? [];
  const fits = (line: string[]) => measure(line.join('').trimEnd()) <= room;
  const lines: string[] = [];
  while (pieces.length > 0 && lines.length < most - 1) lines.push(takeFitting(pieces, fits).join(''));
  if (pieces.length === 0) return lines;
  if (pieces.length === 1 || fits(pieces)) return [...lines, pieces.join('')];
  const end = takeFitting(pieces.reverse(), (line) => fits(['…', ...line.toReversed()]));
  return [...lines, `…${end.reverse().join('')}`];
}

const NARROWEST_WRAP = 130;
const WRAP_STEP = 20;

/** The narrowest width in which a name takes few lines, up to `widest`. */
export function nameRoom(name: string, widest: number, measure: Measure): number {
  const width = measure(name);
  if (name.length <= SHORT_NAME) return Math.min(widest, width);
  const wanted = width <= 2 * NARROWEST_WRAP ? 2 : MOST_LINES - 1;
  for (let room = Math.max(NARROWEST_WRAP, Math.ceil(width / wanted)); room < widest; room += WRAP_STEP) {
    const lines = nameLines(name, room, MOST_LINES, measure);
    if (lines.length <= wanted) return Math.min(widest, Math.max(...lines.map((line) => measure(line.trimEnd()))));
  }
  return widest;
}
