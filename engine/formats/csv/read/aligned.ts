// Tables whose columns are lined up with spaces, so that a cell may hold spaces or be left blank.
import type { Cell } from '../../../model/column.ts';
import type { Drawing } from '../../row-index.ts';

/** Character positions that are blank in every line, from `from` up to but not including `to`. */
type Gutter = [from: number, to: number];

const LONGEST_LINE = 4096;
const WIDE_GAP = /\S {2,}\S/;
const RULER = /^ *[-=]+( +[-=]+)+ *$/;
const UNBROKEN_RULE = /^ *[-=]+ *$/;

const isBlankAt = (line: string, at: number): boolean => at >= line.length || line[at] === ' ';
const hasWords = (line: string, from: number, to?: number): boolean => line.slice(from, to).trim() !== '';

/** The longest run of lines with no blank one, without the titles above it and a count of rows below it. */
function blockOf(sample: readonly string[]): string[] {
  const blocks: string[][] = [[]];
  for (const line of sample) {
    if (line.trim() === '') blocks.push([]);
    else if (!UNBROKEN_RULE.test(line)) blocks.at(-1)?.push(line);
  }
  const block = blocks.reduce((longest, next) => (next.length > longest.length ? next : longest));
  const isPadded = (line = '') => WIDE_GAP.test(line) || RULER.test(line);
  const first = block.findIndex((line, at) => isPadded(line) || RULER.test(block[at + 1] ?? ''));
  // A header whose names fill their columns has no wide gap, but as many words as the row below it.
  const wordsOn = (at: number) => block[at]?.trim().split(/ +/).length;
  const isRuled = RULER.test(block[first + 1] ?? '');
  const top = first > 0 && !isRuled && wordsOn(first - 1) === wordsOn(first) ? first - 1 : first;
  return first < 0 ? [] : block.slice(top, block.findLastIndex(isPadded) + 1);
}

/** The gutters: positions that are blank in the header, and in all but `crossing` of the rows. */
function guttersOf([header = '', ...rows]: string[], crossing: number): Gutter[] {
  const length = rows.reduce((most, line) => Math.max(most, line.length), header.length);
  const gutters: Gutter[] = [];
  for (let at = 0, from = 0; at < length; at++) {
    if (isBlankAt(header, at) && rows.filter((line) => !isBlankAt(line, at)).length <= crossing) continue;
    if (from > 0 && from < at) gutters.push([from, at]);
    from = at + 1;
  }
  return gutters;
}

/** Leaves out the spaces that only happen to line up: those inside a name, or inside the cells under one name. */
function betweenColumns(gutters: Gutter[], [header = '', ...rows]: string[]): Gutter[] {
  const kept: Gutter[] = [];
  const widthOf = ([from, to]: Gutter) => to - from;
  gutters.forEach((gutter, at) => {
    const [before, next] = [kept.at(-1), gutters[at + 1]];
    const sides: [number, number?][] = [
      [before?.[1] ?? 0, gutter[0]],
      [gutter[1], next?.[0]],
    ];
    const [namesLeft, namesRight] = sides.map((side) => hasWords(header, ...side));
    const isNarrow = widthOf(gutter) === 1;
    // Words with no name above them belong to the nearer column. Only the first column may go without a name.
    if (!namesRight && !(next && widthOf(next) < widthOf(gutter))) return;
    if (!namesLeft && (before || isNarrow)) return;
    if (!isNarrow || sides.every((side) => rows.some((line) => hasWords(line, ...side)))) kept.push(gutter);
  });
  return kept;
}

/** Cuts a line at the gutters. Undefined if a word runs across a whole gutter. */
function cutAt(line: string, gutters: readonly Gutter[]): string[] | undefined {
  const cells: string[] = [];
  let start = 0;
  for (const [from, to] of gutters) {
    let cut = to - 1;
    while (cut >= from && !isBlankAt(line, cut)) cut--;
    if (cut < from) return undefined;
    cells.push(line.slice(start, cut).trim());
    start = cut;
  }
  return [...cells, line.slice(start).trim()];
}

/**
 * A line that is misaligned, by a value too long for its column or by wide characters, is cut at its own runs of
 * spaces.
 */
export function alignedCells(line: string, gutters: readonly Gutter[]): Cell[] {
  const placed = cutAt(line, gutters);
  if (placed?.every(Boolean)) return placed;
  const isFull = (cells: string[]) => cells.length === gutters.length + 1;
  const [phrases, words] = [line.trim().split(/ {2,}/), line.trim().split(/ +/)];
  const isTitle = phrases.length === 1 && !/\d/.test(line);
  const cells = isFull(phrases) ? phrases : (placed ?? (isFull(words) && !isTitle ? words : phrases));
  return cells.some(Boolean) ? cells.map((cell) => cell || null) : [null];
}

function fits(block: string[], gutters: Gutter[]): boolean {
  const rows = block.map((line) => cutAt(line, gutters));
  const [header] = rows;
  if (gutters.length === 0 || !header || header.some((name) => WIDE_GAP.test(name))) return false;
  // If every cell ends in a separator, the file is delimited and only padded.
  const isSeparated = (cells?: string[]) => cells?.slice(0, -1).every((cell) => /[,;|]$/.test(cell));
  return !rows.every(isSeparated) && rows.filter(Boolean).length >= rows.length * 0.9;
}

export function findAlignment(sample: readonly string[]): Drawing | undefined {
  const block = blockOf(sample);
  const [header = '', second = ''] = block;
  const padded = block.filter((line) => WIDE_GAP.test(line)).length;
  if (block.length < 2 || (padded < Math.max(2, block.length / 2) && !RULER.test(second))) return undefined;
  // Quotes and a `#` before the names belong to tables that a space separates.
  if (
    /^ *#|(^| )"|[;|]|,\S|, .*, /.test(header) ||
    block.some((line) => line.length > LONGEST_LINE || /\t|(^| )".*"( |$)/.test(line))
  )
    return undefined;
  for (const crossing of [0, Math.floor(block.length / 10)]) {
    const gutters = betweenColumns(guttersOf(block, crossing), block);
    if (fits(block, gutters)) return { kind: 'aligned', gutters };
  }
  return undefined;
}
