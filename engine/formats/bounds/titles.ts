// Where a table starts, below its titles and comments. In doubt, a line is kept as a row.
import type { Cell } from '../../model/column.ts';
import { lookOf } from '../types/guess.ts';
import {
  cellLook,
  columnLooks,
  isFilled,
  isValue,
  isWordy,
  spanOf,
  usualWidth,
  type CellLook,
  type Cells,
} from './cells.ts';
import { hasUsualNames, judgeHeader, type HeaderGuess } from './header.ts';
import { areUnits, MOST_HEADER_ROWS } from './header-rows.ts';
import { labelOf } from './totals.ts';

/** The most title lines, not counting a recognised preamble. */
const MOST_TITLES = 5000;
const JUDGED_LINES = 1000;
const MOST_SETTINGS = 40;
const LONG_TABLE = 20;

/**
 * The options that keep the titles. `skip_footer` is off, or the real table below them would be left out as a second
 * table.
 */
export const KEEP_TITLES = { skip_rows: 0, skip_footer: false };

const isWord = (cell: Cell | undefined): boolean => lookOf(cell ?? '') === 'text';

/** The dashes that database shells draw under a header. */
export const isRuler = (cells: readonly Cell[]): boolean =>
  cells.every((cell) => !isFilled(cell) || /^ *:?[-=]{2}[-=+:| ]*$/.test(cell)) && /[-=]{3}/.test(cells.join());

/** A record that holds something. */
interface Line {
  at: number;
  cells: Cells;
  span: number;
  filled: number;
  belowBlank: boolean;
  comment: boolean;
}

function linesOf(records: readonly Cells[]): Line[] {
  const lines: Line[] = [];
  records.forEach((cells, at) => {
    const span = spanOf(cells);
    if (span === 0 || isRuler(cells)) return;
    const belowBlank = at > 0 && spanOf(records[at - 1] ?? []) === 0;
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
  return lines.findIndex((line, index) => {
    const cornerless = !isFilled(line.cells[0] ?? null) && line.filled === width - 1;
    if (line.span < width || (!cornerless && line.filled < Math.max(Math.min(width, 2), width / 4))) return false;
    const next = lines[index + 1];
    // A logger's first line describes the logger.
    if (next && line.span > width && next.span === width && line.cells.length > next.cells.length && isWords(next))
      if (!next.comment && verdictAt(lines, index + 1) === 'names' && !isWords(line)) return false;
    if (!line.comment || !next) return true;
    if (!isWords(line)) return !isRemark(line);
    return !isRemark(next) && !looksNamed(next) && verdictAt(lines, index + 1) !== 'names';
  });
}

/** Lines such as `Account;123` can be as wide as the table, but a blank line sets them apart from its header. */
function belowSettings(lines: Line[], start: number, width: number): number {
  const next = lines.findIndex(
    ({ belowBlank, span }, index) =>
      index > start && belowBlank && span >= (index < start + MOST_SETTINGS ? width : width + 1),
  );
  const [first, header] = [lines[start], lines[next]];
  if (!first || !header || !isWords(header) || header.cells.join() === first.cells.join()) return start;
  const block = lines.slice(start, next);
  const isSummary = (header.span > first.span && block.length < MOST_SETTINGS) || /:\s*$/.test(first.cells[0] ?? '');
  const headed =
    looksNamed(first) && (!looksNamed(header) || first.cells.every((cell) => !isFilled(cell) || hasUsualNames([cell])));
  const isShort = first.filled === 2 && outweighs(lines.length - next, block.length);
  const hasNames = !isShort && block.length > 2 && isWords(first) && verdictAt(block, 0) === 'names';
  const staysFirst = !isSummary && (headed || hasNames);
  const labelled = block.every(({ cells }) => isWord(cells[0]));
  const named = verdictAt(lines, next) === 'names' || (block.length === 1 && looksNamed(header) && !looksNamed(first));
  return labelled && !staysFirst && named ? next : start;
}

/**
 * Finds the header below label-and-value lines that no blank line sets apart. Their labels give them away, by standing
 * in a column of values.
 */
function belowPairs(lines: Line[], start: number): number {
  const near = lines.slice(start, start + MOST_SETTINGS);
  const data = near.findIndex(({ cells }) => isValue(cellLook(cells[0])));
  const [first, header] = [near[0], near[data - 1]];
  if (data < 2 || !first || !header || !looksNamed(header) || areUnits(header.cells.filter(isFilled))) return start;
  const block = near.slice(0, data - 1);
  const arePairs = block.every(({ filled, cells }) => filled <= 2 && isFilled(cells[0]));
  const isHeaded = data <= MOST_HEADER_ROWS && block.every(isWords) && looksNamed(first);
  const isSteady = near.slice(data, data + 5).every(({ cells }) => !isWord(cells[0]));
  return arePairs && !isHeaded && isSteady && verdictAt(lines, start + data - 1) === 'names' ? start + data - 1 : start;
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

/** Whether the table below is so much longer that these few rows are only its summary. */
const outweighs = (below: number, rows: number): boolean => below >= Math.max(LONG_TABLE, rows * 4);

const hasColon = ({ cells }: Line): boolean => cells.some((cell) => cell?.trimEnd().endsWith(':'));

/** Two columns are as often labels and values as a table, so the names or the rows must show that they are a table. */
function namesTwoColumns(header: Line, rows: Line[]): boolean {
  const last = header.cells[header.span - 1] ?? '';
  if (hasUsualNames([last]) || /^[\p{Ll}_]+$/u.test(last)) return true;
  const isDetail = (line: Line) => hasColon(line) || hasUsualNames(line.cells) || labelOf(line.cells) !== undefined;
  const items = labelOf(rows.at(-1)?.cells ?? [])?.kind === 'total' ? rows.slice(0, -1) : rows;
  return (items.length > 2 || looksNamed(header)) && !items.some(isDetail);
}

/** Whether lines with no blank between them are a header and its rows. */
function isTable([header, ...rows]: Line[]): boolean {
  if (!header || rows.length < 2 || header.comment || !isWords(header)) return false;
  const names = header.cells.slice(header.cells.findIndex(isFilled), header.span);
  if (header.filled < Math.max(2, names.length) || hasColon(header)) return false;
  if (header.filled === 2 && !namesTwoColumns(header, rows)) return false;
  const full = rows.filter(({ cells, filled }) => filled > 1 && !isWordy(cells)).map(({ cells }) => cells);
  const isEven = (look: CellLook, at: number) =>
    isValue(look) &&
    isFilled(header.cells[at]) &&
    full.every((cells) => [look, 'missing'].includes(cellLook(cells[at])));
  return full.length >= Math.max(2, rows.length / 2) && columnLooks(full).some(isEven);
}

/** Whether the lines from `start` on have no header of their own, and go on in the columns of the block above. */
function continues(block: Line[], lines: Line[], start: number): boolean {
  const [first, next] = [block[0], lines[start]];
  if (!first || !next || block.length < 2 || first.comment || hasColon(first)) return false;
  if (looksNamed(next) || verdictAt(lines, start) === 'names') return false;
  const looksOf = (rows: Line[]) => columnLooks(rows.map(({ cells }) => cells));
  const [ours, theirs] = [looksOf(block.slice(1)), looksOf(lines.slice(start, start + MOST_SETTINGS))];
  const areAlike = ours.every((look, at) => look === theirs[at] || [look, theirs[at]].includes('missing'));
  return areAlike && (ours.some(isValue) || (looksNamed(first) && block.length > 2));
}

/** What stands above the line at `start` may be the table's first rows, or a narrower table, which then comes first. */
function firstTable(lines: Line[], start: number, isNumbered: boolean): number {
  for (let top = 0, end = 1; end <= start; end++) {
    if (!lines[end]?.belowBlank) continue;
    while (top < end && (lines[top] as Line).filled < 2) top++;
    const block = lines.slice(top, Math.min(end, top + MOST_SETTINGS));
    if (continues(block, lines, start)) return top;
    if (isTable(block)) return isNumbered || !outweighs(lines.length - start, end - top) ? top : start;
    top = end;
  }
  return start;
}

/** As `firstTable`, for the rows of a sheet. An empty row is an empty list. */
export function firstTableAbove(rows: readonly Cells[], start: number, isNumbered: boolean): number {
  const lines = linesOf(rows);
  return (
    lines[
      firstTable(
        lines,
        lines.findIndex(({ at }) => at === start),
        isNumbered,
      )
    ]?.at ?? start
  );
}

/** How many of a sheet's first rows are pairs of a label and a value. An empty row is an empty list. */
export function settingsEnd(rows: readonly Cells[]): number {
  const lines = linesOf(rows);
  const wider = lines.findIndex(({ filled }) => filled > 2);
  const width = lines[wider]?.span ?? 0;
  const isWider =
    wider >= MOST_SETTINGS / 2 && lines.slice(wider, wider + 3).filter(({ span }) => span >= width - 1).length > 2;
  const isHeaded = lines[0] && looksNamed(lines[0]) && verdictAt(lines, 0) === 'names';
  if (isWider && !isHeaded && verdictAt(lines, wider) === 'names') return lines[wider]?.at ?? 0;
  return lines[belowPairs(lines, belowSettings(lines, 0, 2))]?.at ?? 0;
}

/**
 * The index of the table's first record. The first `preamble` records are likely to stand above it. With `numbered`,
 * the user asks for tables by number, so even a short one counts.
 */
export function tableStart(records: readonly Cells[], preamble: number, numbered: boolean): number {
  // Only a line that is wider than the first ones can end a long list of settings.
  const first = usualWidth(records.slice(preamble, preamble + JUDGED_LINES).map(spanOf));
  const wider = records.slice(preamble, preamble + MOST_TITLES).findIndex((cells) => spanOf(cells) > first);
  const lines = linesOf(records.slice(0, preamble + JUDGED_LINES + Math.max(0, wider)));
  if (!lines[0])
    return Math.max(
      0,
      records.findIndex((cells) => cells.length > 0),
    );
  if (lines.every(({ cells }) => cells.length === 1)) return (lines[startOfList(lines)] as Line).at;

  const plain = lines.filter(({ comment, at }) => !comment && at >= preamble);
  const width = usualWidth((plain.length > 0 ? plain : lines).map(({ span }) => span));
  const full = firstFull(lines, width);
  if (full < 0) return lines[0].at;
  const start = belowPairs(lines, belowSettings(lines, full, width));
  const top = start === 0 || verdictAt(lines, start) === 'names' ? start : aboveData(lines, start, width);
  return (lines[firstTable(lines, top, numbered)] as Line).at;
}
