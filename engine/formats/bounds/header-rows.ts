// Headers of several rows: group names above the column names, and units or labels below them.
import type { Cell } from '../../model/column.ts';
import type { Problem } from '../../model/problem.ts';
import { excerpt } from '../types/advice.ts';
import {
  cellLook,
  columnLooks,
  isFilled,
  isPlaceholder,
  isValue,
  isWordy,
  misfitsOf,
  shareOf,
  type CellLook,
  type Cells,
} from './cells.ts';
import { areYears, hasUsualNames, isYear, judgeHeader } from './header.ts';

/** The most extra header rows above the column names, and also below them. */
export const MOST_HEADER_ROWS = 3;
const JUDGED_ROWS = 30;

const UNIT = new RegExp(
  [
    String.raw`[[(].{1,20}[\])]|(in )?(%|‰|[€$£¥]|eur|usd|gbp|chf)|(°|deg(rees?)?[ _]?)[cfknew]?`,
    String.raw`[kmcµμnhMG]?(g|m|s|l|v|a|w|wh|j|pa|hz|bar|mol|ohm|b)[23²³]?|[a-zµμ°]{1,5}[23²³]?/[a-zµμ]{1,4}\^?[23²³]?`,
    String.raw`secs?|min|h|hrs?|ft|in|lbs?|oz|mph|rpm|psi|pp[mb]|db|pcs|utc|(second|minute|hour|day|year|meter|metre)s`,
    String.raw`yyyy.*|dd.mm.*|mm.dd.*|hh:mm.*|u?int(eger)?\d*|float\d*|double|number|numeric|date(time)?|bool(ean)?`,
  ]
    .map((units) => `^(${units})$`)
    .join('|'),
  'i',
);

const trimmed = (cell: Cell | undefined): string => cell?.trim() ?? '';
const bare = (cell: Cell | undefined): string => (cell ?? '').toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** What each column of the data looks like. A first column of keys such as `R_17` counts as values, not as text. */
function looksBelow(rows: readonly Cells[]): CellLook[] {
  const data = rows.slice(0, JUDGED_ROWS).filter((cells, at) => at >= MOST_HEADER_ROWS || !isWordy(cells));
  const hasKeys = data.length > 1 && data.every(([key]) => /^\S*\d\S*$/.test(key ?? ''));
  return columnLooks(data).map((look, at) => (at === 0 && hasKeys && look === 'text' ? 'code' : look));
}

function repeatsIn(cells: Cells): Set<string> {
  const [seen, repeats] = [new Set<string>(), new Set<string>()];
  for (const name of cells.filter(isFilled).map(trimmed)) (seen.has(name) ? repeats : seen).add(name);
  return repeats;
}

export const areUnits = (words: readonly string[]): boolean =>
  words.length > 0 && shareOf(words, (word) => UNIT.test(word)) > 0.5;

/** A name that is merged over two rows leaves a blank below it. */
const isMergedDown = (upper: Cells, lower: Cells): boolean =>
  upper.some((cell, at) => isFilled(cell) && !isFilled(lower[at]));

/** Whether the lower row gives the years of a group such as `Sales`, which spans their columns. */
function hasYearsBelow(upper: Cells, lower: Cells, data: readonly Cells[]): boolean {
  const places = [...lower.keys()].filter((at) => isValue(cellLook(lower[at])));
  const spans = places.some((at) => isFilled(upper[at]) && !isFilled(upper[at + 1]) && places.includes(at + 1));
  if (!spans || !isWordy(upper) || !areYears(places.map((at) => lower[at] ?? ''))) return false;
  const words = lower.filter(isFilled).filter((cell) => !isYear(cell));
  const isKeyless = words.length === 0 || !isFilled(upper[lower.findIndex(isFilled)]) || hasUsualNames(words);
  return isKeyless && judgeHeader(lower, data) === 'names';
}

/** How many of these rows, from the first, name groups of the columns that the next one names. */
export function countGroupRows(rows: readonly Cells[]): number {
  const looks = looksBelow(rows.slice(1));
  const groups = (upper: Cells, lower: Cells, data: readonly Cells[]): boolean => {
    if (hasYearsBelow(upper, lower, data)) return true;
    const words = misfitsOf(lower, looks);
    if (looks[0] === 'code' && /\d/.test(lower[0] ?? '')) return false;
    if (!isWordy(lower) || words.length < 2 || words.some(isPlaceholder) || areUnits(words)) return false;
    const repeats = repeatsIn(upper);
    const isShared = (at: number) => (at > 0 && !isFilled(upper[at])) || repeats.has(trimmed(upper[at]));
    return looks.some((look, at) => isValue(look) && isFilled(lower[at]) && isShared(at));
  };
  let count = 0;
  while (
    count < MOST_HEADER_ROWS &&
    rows[count + 2] &&
    groups(rows[count] ?? [], rows[count + 1] ?? [], rows.slice(count + 2))
  )
    count++;
  return count;
}

/** Each column's group. A name reaches over the blank cells to its right, as a merged cell does. */
function spread(row: Cells, width: number): string[] {
  let group = '';
  return Array.from({ length: width }, (_, at) => (group = trimmed(row[at]) || group));
}

/**
 * The names, with their groups before them, where some would otherwise be repeated or be bare years. `above` holds the
 * rows directly above the header, from the top down. As few of them are used as make the names differ.
 */
export function joinedNames(header: Cells, above: readonly Cells[]): string[] | undefined {
  let names = header.map(trimmed);
  const countRepeats = (cells: string[]) => cells.filter(isFilled).length - new Set(cells.filter(isFilled)).size;
  const repeated = countRepeats(names);
  const upper = above.at(-1) ?? [];
  const hasYears = isMergedDown(upper, header) && names.some((name, at) => isYear(name) && isFilled(upper[at]));
  let joinsYears = false;
  for (const row of above.slice(-MOST_HEADER_ROWS).reverse()) {
    const isForYears = hasYears && row === upper && isWordy(row);
    if ((repeatsIn(names).size === 0 && !isForYears) || row.filter(isFilled).length < 2) break;
    joinsYears ||= isForYears;
    const groups = spread(row, names.length);
    names = names.map((name, at) => (name ? `${groups[at]} ${name}`.trim() : trimmed(row[at])));
  }
  return joinsYears || countRepeats(names) < repeated ? names : undefined;
}

export const joinedNotice = (names: string[], header: Cells): Problem => ({
  kind: 'joined-header',
  example: excerpt(names.findLast((name, at) => name !== trimmed(header[at])) ?? ''),
  fixes: [{ label: 'Use only the lower row', options: { join_header: false } }],
});

/** How many of the rows below a header go on describing its columns, with units, types or a survey's questions. */
export function countLabelRows(header: Cells, rows: readonly Cells[]): number {
  const looks = looksBelow(rows);
  const describes = (cells: Cells, at: number): boolean => {
    if (looks[0] === 'code' && /\d/.test(cells[0] ?? '')) return false;
    const words = misfitsOf(cells, looks);
    if (words.length === 0 || !isWordy(cells) || words.some(isPlaceholder) || cells.join() === header.join())
      return false;
    const typed = looks.filter(isValue).length;
    const isKeyless = !isFilled(cells[0]) || isValue(looks[0]);
    const echoes = looks.some((look, at) => isValue(look) && bare(cells[at]) && bare(cells[at]) === bare(header[at]));
    // `Ann,ill,late` is a row of data, as its first cell fits.
    const isFull = words.length * 2 > typed && new Set(words).size >= (isKeyless ? 2 : 3);
    const isMachineMade = words.every((word) => /^\{.*\}$/.test(word));
    const isUnits = areUnits(words) && (isKeyless || words.length > 1 || UNIT.test(trimmed(cells[0])));
    return echoes || isFull || isMachineMade || isUnits || (at > 0 && isKeyless);
  };
  const count = rows.slice(0, MOST_HEADER_ROWS + 1).findIndex((cells, at) => !describes(cells, at));
  return Math.max(0, count);
}

export const labelsNotice = (count: number, first: string): Problem => ({
  kind: 'skipped-labels',
  count,
  first: excerpt(first),
  fixes: [{ label: `Read ${count > 1 ? 'them' : 'it'} as data`, options: { skip_rows_after_header: 0 } }],
});
