// Where a table starts, below its titles and comments. In doubt, a line is kept as a row.
import type { Cell } from '../../../model/column.ts';
import { lookOf } from '../../types/guess.ts';
import { hasUsualNames, judgeHeader, type HeaderGuess } from './header.ts';
import { usualWidth } from './score.ts';
import type { TextRecord } from './tokenizer.ts';

const MOST_TITLES = 500;
const MOST_SETTINGS = 40;

const isFilled = (cell: Cell): cell is string => cell !== null && cell.trim() !== '';
const isWord = (cell: Cell | undefined): boolean => lookOf(cell ?? '') === 'text';

/** The cells up to the last one that holds something. */
export const spanOf = (cells: readonly Cell[]): number => cells.findLastIndex(isFilled) + 1;

/** The dashes that database shells draw under a header. */
export const isRuler = (cells: readonly Cell[]): boolean =>
  cells.every((cell) => !isFilled(cell) || /^ *:?[-=]{2}[-=+:| ]*$/.test(cell)) && /[-=]{3}/.test(cells.join());

/** A record that holds something. */
interface Line {
  at: number;
  cells: Cell[];
  span: number;
  filled: number;
  belowBlank: boolean;
  comment: boolean;
}

function linesOf(records: readonly TextRecord[]): Line[] {
  const lines: Line[] = [];
  records.slice(0, MOST_TITLES * 2).forEach(({ cells }, at) => {
    const span = spanOf(cells);
    if (span === 0 || isRuler(cells)) return;
    const belowBlank = at > 0 && spanOf(records[at - 1]?.cells ?? []) === 0;
    const comment = /^(#|\/\/|-- |% )/.test(cells[0] ?? '');
    lines.push({ at, cells, span, filled: cells.filter(isFilled).length, belowBlank, comment });
  });
  return lines;
}

const isWords = ({ cells }: Line): boolean => cells.every((cell) => !isFilled(cell) || isWord(cell));
const looksNamed = (line: Line): boolean => isWords(line) && hasUsualNames(line.cells);
const isRemark = ({ comment, cells }: Line): boolean => comment && /^(#+|\/\/|--|%)(\s|$)|^##/.test(cells[0] ?? '');

/** Judges the line at `index` as a header of those below it. */
function verdictAt(lines: Line[], index: number): HeaderGuess {
  const [line, ...below] = lines.slice(index, index + 51).map(({ cells }) => cells);
  return line ? judgeHeader(line, below) : 'unsure';
}

function startOfList(lines: Line[]): number {
  const start = Math.max(
    0,
    lines.findIndex((line) => !isRemark(line)),
  );
  const next = lines.findIndex(({ belowBlank }, index) => index > start && belowBlank);
  const titled = next > 0 && next <= start + 3 && lines.slice(start, next + 1).every(isWords);
  return titled && verdictAt(lines, next) === 'names' ? next : start;
}

/** The first line that is as wide as the table. A comment counts, as in `#id,size`, if no other header follows it. */
function firstFull(lines: Line[], width: number): number {
  return lines.slice(0, MOST_TITLES).findIndex((line, index) => {
    const cornerless = !isFilled(line.cells[0] ?? null) && line.filled === width - 1;
    if (line.span < width || (!cornerless && line.filled < Math.max(Math.min(width, 2), width / 4))) return false;
    const next = lines[index + 1];
    if (!line.comment || !next) return true;
    if (!isWords(line)) return !isRemark(line);
    return !isRemark(next) && !looksNamed(next) && verdictAt(lines, index + 1) !== 'names';
  });
}

/** Lines such as `Account;123` can be as wide as the table, but a blank line sets them apart from its header. */
function belowSettings(lines: Line[], start: number, width: number): number {
  const near = lines.slice(0, start + MOST_SETTINGS);
  const next = near.findIndex(({ belowBlank, span }, index) => index > start && belowBlank && span >= width);
  const [first, header] = [lines[start], lines[next]];
  if (!first || !header || !isWords(header) || header.cells.join() === first.cells.join()) return start;
  const block = lines.slice(start, next);
  const isSummary = header.span > first.span || /:\s*$/.test(first.cells[0] ?? '');
  const headed = looksNamed(first) && !looksNamed(header);
  const isTable = !isSummary && (headed || (block.length > 2 && isWords(first) && verdictAt(block, 0) === 'names'));
  const labelled = block.every(({ cells }) => isWord(cells[0]));
  const named = verdictAt(lines, next) === 'names' || (block.length === 1 && looksNamed(header) && !looksNamed(first));
  return labelled && !isTable && named ? next : start;
}

/** The line at `start` is not plainly a header, so a narrower one above may be the header, or more data. */
function aboveData(lines: Line[], start: number, width: number): number {
  const isData = verdictAt(lines, start) === 'data';
  const isTitle = (line: Line, index: number): boolean =>
    line.comment ||
    (line.filled === 1 && isWords(line) && (!isData || line.cells.length < width)) ||
    (lines[index + 1]?.belowBlank === true && !(isData && isWords(line) && line.filled >= width - 1));
  const top = lines.slice(0, start).findLastIndex(isTitle) + 1;
  return lines[start] && looksNamed(lines[start]) && !lines.slice(top, start).some(looksNamed) ? start : top;
}

/** The index of the table's first record. */
export function tableStart(records: readonly TextRecord[]): number {
  const lines = linesOf(records);
  if (!lines[0])
    return Math.max(
      0,
      records.findIndex(({ cells }) => cells.length > 0),
    );
  if (lines.every(({ cells }) => cells.length === 1)) return (lines[startOfList(lines)] as Line).at;

  const plain = lines.filter(({ comment }) => !comment);
  const width = usualWidth((plain.length > 0 ? plain : lines).map(({ span }) => span));
  const full = firstFull(lines, width);
  if (full < 0) return lines[0].at;
  const start = belowSettings(lines, full, width);
  const top = start === 0 || verdictAt(lines, start) === 'names' ? start : aboveData(lines, start, width);
  return (lines[top] as Line).at;
}
