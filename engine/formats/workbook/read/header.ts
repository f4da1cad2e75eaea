// Tells titles, the header and data apart, from the shape of a sheet's first rows.
import { cellLook, columnLooks, isPlaceholder, misfitsOf, type Cells } from '../../bounds/cells.ts';
import { areYears, hasUsualNames, isYear, judgeHeader } from '../../bounds/header.ts';
import { countGroupRows } from '../../bounds/header-rows.ts';
import type { Line as TextLine } from '../../bounds/profile.ts';
import { firstTableAbove, settingsEnd } from '../../bounds/titles.ts';
import { familyOf } from './column-type.ts';
import type { CellKind } from './value.ts';

export interface Line {
  number: number;
  /** By column, from left to right. */
  cells: Map<number, { holds: CellKind; text: string }>;
}

/** Titles are looked for among this many rows. */
export const MOST_TITLES = 30;

const isTyped = (holds: CellKind): boolean => holds !== 'text' && holds !== 'error' && holds !== 'nothing';
const hasTyped = (line?: Line): boolean => [...(line?.cells.values() ?? [])].some(({ holds }) => isTyped(holds));

/** By the sheet's columns. */
export function textsOf({ cells }: Line): Cells {
  const texts = new Array<string | null>(([...cells.keys()].at(-1) ?? -1) + 1).fill(null);
  for (const [column, { text }] of cells) texts[column] = text;
  return texts;
}

/** The lines in the form that the rules in `bounds/` take. `above` is the row before the first. */
export const textLines = (lines: Line[], above = Infinity): TextLine[] =>
  lines.map((line, at) => ({
    number: line.number,
    cells: textsOf(line),
    gap: line.number > (lines[at - 1]?.number ?? above) + 1,
  }));

/** The cells of the first lines, up to an empty row. */
export function touching(lines: Line[]): Cells[] {
  const gap = lines.findIndex(({ number }, at) => Math.abs(number - (lines[0]?.number ?? 0)) !== at);
  return lines.slice(0, gap < 0 ? undefined : gap).map(textsOf);
}

/** Addresses, links and codes are stored as text, but are no names where the rows below hold the like. */
function isLikeBelow(line: Line, below: Line[]): boolean {
  const cells = textsOf(line);
  const rows = below.map(textsOf).filter((row) => row[0] !== cells[0] || row.join() !== cells.join());
  const isAlike = columnLooks(rows).some((look, at) => /email|link|code/.test(look) && cellLook(cells[at]) === look);
  return isAlike && judgeHeader(cells, rows) === 'data';
}

/** Whether a line reads as the names of the lines below it, and not as one of them. */
export function namesColumns(line: Line, below: Line[]): boolean {
  if (!hasTyped(line)) return !isLikeBelow(line, below);
  const columns = [...line.cells].map(([column, cell]) => ({
    ...cell,
    under: below.flatMap(({ cells }) => cells.get(column) ?? []),
  }));
  const isName = ({ holds, under }: (typeof columns)[number]) =>
    holds === 'text' && under.filter((cell) => isTyped(cell.holds)).length * 2 > under.length;
  // Years and months head columns of amounts.
  const isPeriod = ({ holds, text, under }: (typeof columns)[number]) =>
    under.length > 0 &&
    !under.some((cell) => (isYear(text) ? isYear(cell.text) : familyOf(cell.holds) === familyOf(holds)));
  const values = columns.filter(({ holds }) => isTyped(holds));
  if (areYears(values.map(({ text }) => text)) && judgeHeader(textsOf(line), below.map(textsOf)) !== 'data')
    return true;
  const words = columns.filter(isName).map(({ text }) => text);
  // A first row that starts with a value may have `unknown` further on.
  if (
    words.length > 0 &&
    judgeHeader(textsOf(line), below.map(textsOf)) === 'data' &&
    isTyped(columns[0]?.holds ?? 'text')
  )
    return false;
  return words.length > 0 || values.every(isPeriod);
}

/** The number of cells that the fullest quarter of the lines have at least. */
function usualWidth(lines: Line[]): number {
  const widths = lines.map(({ cells }) => cells.size).sort((a, b) => b - a);
  return widths[Math.floor(widths.length / 4)] ?? 0;
}

/**
 * Group names over the column names: both rows are text, the second fills gaps of the first, and values follow.
 * A first row of words under a header with a blank cell has that shape too, so the second must also show that it is names.
 */
function groups(line: Line, next: Line, third?: Line): boolean {
  const lower = [...next.cells.values()];
  const fills = [...next.cells].filter(([column]) => !line.cells.has(column)).map(([, { text }]) => text);
  if (hasTyped(line) || !hasTyped(third) || fills.length === 0) return false;
  if (lower.some(({ holds, text }) => holds !== 'text' || isPlaceholder(text))) return false;
  if (next.cells.size < line.cells.size) return false;
  const mergedDown = [...line.cells.keys()].filter((column) => !next.cells.has(column));
  return mergedDown.length > 1 || hasUsualNames(lacksFirstName(line, next) ? fills : textsOf(next));
}

/** A header may name only the first columns. It is no title where nothing shows the line below it to be names. */
function namesFirstColumns(above: Line, line: Line, below: Line[]): boolean {
  const [named, columns] = [[...above.cells.keys()], [...line.cells.keys()]];
  if (named.length < 2 || hasTyped(above) || isLabel(above.cells)) return false;
  if (named.some((column, at) => column !== columns[at]) || hasTyped(line)) return false;
  const cells = textsOf(line);
  return !hasUsualNames(cells) && misfitsOf(cells, columnLooks(below.map(textsOf))).every(isPlaceholder);
}

/** A data frame's index has no name, so its header lacks just the first cell. */
const lacksFirstName = (line: Line, next: Line): boolean =>
  next.number === line.number + 1 && [...line.cells.keys()].join() === [...next.cells.keys()].slice(1).join();

/** Whether the lines are too narrow and too mixed to be plainly a table. */
export const mayBeSettings = (lines: Line[]): boolean =>
  lines.length > MOST_TITLES &&
  lines.slice(0, MOST_TITLES).every(({ cells }) => cells.size <= 2 && [...cells.values()][0]?.holds === 'text');

/** The lines from the leftmost column on, with an empty list for each gap. */
function rowsOf(lines: Line[]): Cells[] {
  const left = lines.reduce((least, { cells }) => Math.min(least, [...cells.keys()][0] ?? least), Infinity);
  return textLines(lines).flatMap(({ cells, gap }) => [...(gap ? [[]] : []), cells.slice(left)]);
}

const filledAbove = (rows: Cells[], end: number): number =>
  rows.slice(0, end).filter(({ length }) => length > 0).length;

/** How many of the first lines are a label and its value, above a table. */
export function countSettings(lines: Line[]): number {
  const rows = rowsOf(lines);
  const count = filledAbove(rows, settingsEnd(rows));
  return lines.slice(0, count).every(({ cells }) => cells.size <= 2) && !hasTyped(lines[count]) ? count : 0;
}

/**
 * How many of the first lines stand above the table. With `numbered`, the user asks for tables by number, so even a
 * short one counts.
 */
export function countTitles(lines: Line[], numbered: boolean): number {
  const [rows, count] = [rowsOf(lines), countNarrow(lines)];
  const start = rows.flatMap((cells, at) => (cells.length > 0 ? at : []))[count];
  return start === undefined ? count : filledAbove(rows, firstTableAbove(rows, start, numbered));
}

/** The lines above the header of the sheet's widest table. */
function countNarrow(lines: Line[]): number {
  const width = usualWidth(lines);
  const isHeader = (at: number) => {
    const line = lines[at];
    return line !== undefined && namesColumns(line, lines.slice(at + 1));
  };
  const gapAbove = (at: number) => (lines[at]?.number ?? 0) > (lines[at - 1]?.number ?? Infinity) + 1;
  const last = Math.min(MOST_TITLES, lines.length - 1);

  let titles = 0;
  while (titles < last && (lines[titles] as Line).cells.size * 2 <= width) titles++;
  // Pairs of a label and a value may stand above a narrow table, set off by an empty row.
  for (let at = 1; at < last && (lines[at - 1] as Line).cells.size <= 2; at++) {
    const line = lines[at] as Line;
    const wider = lines.slice(0, at).every(({ cells }) => cells.size < line.cells.size || isLabel(cells));
    const alone = at === 1 && width === 1 && lines.slice(2).every(hasTyped);
    if (at > titles && gapAbove(at) && (wider || alone) && !hasTyped(line) && hasTyped(lines[at + 1])) titles = at;
  }
  const [above, line, next] = [lines[titles - 1], lines[titles], lines[titles + 1]];
  if (!line) return titles;
  const settings = countSettings(lines.slice(titles));
  if (settings > 0) return titles + settings;
  if (above && !gapAbove(titles) && lacksFirstName(above, line)) return titles - 1;
  const startsBlock = gapAbove(titles - 1) || (lines[titles - 2]?.cells.size ?? 0) < 2;
  if (above && !gapAbove(titles) && startsBlock && namesFirstColumns(above, line, lines.slice(titles + 1)))
    return titles - 1;
  const grouping = countGroupRows(touching(lines.slice(titles)));
  if (grouping > 0) return titles + grouping;
  if (next && groups(line, next, lines[titles + 2])) return titles + 1;
  if (titles === 0 || isHeader(titles)) return titles;
  // What looked like titles were short rows of the table, up to the last empty row.
  while (titles > 0 && !gapAbove(titles)) titles--;
  return titles > 0 && lines.slice(0, titles).some(hasTyped) ? 0 : titles;
}

const isLabel = (cells: Line['cells']): boolean => [...cells.values()][0]?.text.trimEnd().endsWith(':') === true;
