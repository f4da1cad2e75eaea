// Tells titles, the header and data apart, from the shape of a sheet's first rows.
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
const isYear = (text = ''): boolean => /^(19|20|21)\d\d$/.test(text);

/** Whether a line reads as the names of the lines below it, and not as one of them. */
export function namesColumns(line: Line, below: Line[]): boolean {
  if (!hasTyped(line)) return true;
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
  return columns.some(isName) || columns.filter(({ holds }) => isTyped(holds)).every(isPeriod);
}

/** The number of cells that a quarter of the lines reach. */
function usualWidth(lines: Line[]): number {
  const widths = lines.map(({ cells }) => cells.size).sort((a, b) => b - a);
  return widths[Math.floor(widths.length / 4)] ?? 0;
}

/** Group names over the column names: both rows are text, the second fills gaps of the first, and values follow. */
const groups = (line: Line, next: Line, third?: Line): boolean =>
  !hasTyped(line) &&
  [...next.cells.values()].every(({ holds }) => holds === 'text') &&
  hasTyped(third) &&
  next.cells.size >= line.cells.size &&
  [...next.cells.keys()].some((column) => !line.cells.has(column));

/** A data frame's index has no name, so its header lacks just the first cell. */
const lacksFirstName = (line: Line, next: Line): boolean =>
  next.number === line.number + 1 && [...line.cells.keys()].join() === [...next.cells.keys()].slice(1).join();

/** How many of the first lines stand above the table. */
export function countTitles(lines: Line[]): number {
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
  if (above && !gapAbove(titles) && lacksFirstName(above, line)) return titles - 1;
  if (next && groups(line, next, lines[titles + 2])) return titles + 1;
  if (titles === 0 || isHeader(titles)) return titles;
  // What looked like titles were short rows of the table, up to the last empty row.
  while (titles > 0 && !gapAbove(titles)) titles--;
  return titles > 0 && lines.slice(0, titles).some(hasTyped) ? 0 : titles;
}

const isLabel = (cells: Line['cells']): boolean => [...cells.values()][0]?.text.trimEnd().endsWith(':') === true;
