// Whether a row names the columns below it.
import type { Cell } from '../../model/column.ts';
import { lookOf } from '../types/guess.ts';
import { cellLook, isPlaceholder, JUDGED_COLUMNS, shareOf } from './cells.ts';

export type HeaderGuess = 'names' | 'data' | 'unsure';

const NAME = [
  'id|key|names?|title|type|code|date|time|day|year|month|value|count|amount|price|total|size|city|country|state|region',
  'e-?mail|phone|address|description|notes?|comments?|status|category|label|tag|item|product|customer|text|url|user',
  'number|datum|nom|nombre',
].join('|');
const IS_NAME = new RegExp(`^(${NAME})$`, 'i');
const HAS_NAME = new RegExp(`(^|[\\W_])(${NAME})($|[\\W_])`, 'i');
const JUDGED_LENGTH = 200;
const JUDGED_ROWS = 30;

const shapeOf = (cell: string): string => cell.replace(/\d+/g, '9').replace(/[A-Z]/g, 'A');
export const isYear = (cell: Cell | undefined): boolean => /^\s*(18|19|20|21)\d\d\s*$/.test(cell ?? '');
const stepsOf = (cells: readonly Cell[]): number[] =>
  cells.slice(1).map((cell, at) => Number(cell) - Number(cells[at]));

/** Several years in order, which may come again for each group of columns. */
export function areYears(cells: readonly Cell[]): boolean {
  const steps = stepsOf([...new Set(cells)]);
  const ordered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  return steps.length > 0 && ordered && cells.every(isYear);
}

/** Whether one cell stands out from its column, or belongs in it. */
function judgeCell(cell: string, column: string[]): HeaderGuess {
  const kind = cellLook(cell);
  const kinds = column.map(cellLook).filter((each) => each !== 'missing');
  if (kind === 'missing') return 'unsure';
  if (kinds.length === 0) return kind === 'text' ? 'unsure' : 'data';
  if (kind !== 'text')
    return (kind === 'moment' || kind === 'boolean') && kinds.every((each) => each === 'number') ? 'names' : 'data';
  if (shareOf(kinds, (each) => each !== 'text') >= 0.6) return 'names';
  const coded = /\d\d/.test(cell) && column.length > 1 && column.every((other) => shapeOf(other) === shapeOf(cell));
  return coded || (cell.length > 1 && column.includes(cell) && !hasUsualNames([cell])) ? 'data' : 'unsure';
}

/** Years in order, or pandas' count from 0, that run across a row and not down its columns. */
function isSeries(row: readonly Cell[], rows: (readonly Cell[])[], columns: string[][]): boolean {
  const places = columns.map((_, at) => at).filter((at) => lookOf(row[at] ?? '') === 'number');
  const cells = places.map((at) => row[at] ?? '');
  const below = places.flatMap((at) => columns[at] ?? []);
  if (cells.length < 2 || below.length === 0) return false;
  // Amounts may look like years, but seldom count up as those of a header do.
  const countsUp = (line: readonly Cell[]) => stepsOf(places.map((at) => line[at] ?? '')).every((step) => step === 1);
  if (areYears(cells))
    return shareOf(below, isYear) < 0.5 || (cells.length > 2 && countsUp(row) && shareOf(rows, countsUp) < 0.5);
  return cells.every((cell, at) => cell === String(at)) && shareOf(below, (cell) => /\d[.,]\d/.test(cell)) > 0.5;
}

/** Whether a cell has one of the words that columns are most often named with. */
export const hasUsualNames = (row: readonly Cell[]): boolean =>
  row.some((cell) => cell !== null && cell.length < 40 && HAS_NAME.test(cell.replace(/([a-z])([A-Z])/g, '$1 $2')));

export function judgeHeader(row: readonly Cell[], below: readonly (readonly Cell[])[]): HeaderGuess {
  // Files that were joined together repeat their header.
  const rows = below.slice(0, JUDGED_ROWS).filter((cells) => cells[0] !== row[0] || cells.join() !== row.join());
  const columns = row
    .slice(0, JUDGED_COLUMNS)
    .map((_, at) => rows.flatMap((cells) => cells[at]?.slice(0, JUDGED_LENGTH) || []));
  if (isSeries(row, rows, columns)) return 'names';
  const verdicts = columns.map((column, at) => judgeCell(row[at]?.slice(0, JUDGED_LENGTH) ?? '', column));
  const count = (wanted: HeaderGuess) => verdicts.filter((verdict) => verdict === wanted).length;
  const [names, data] = [count('names'), count('data')];
  // `item` above other words is a name, even beside numbers, as in `item,36,38`.
  const isName = (cell: Cell | undefined) => IS_NAME.test(cell ?? '');
  const named = columns.some((column, at) => isName(row[at]) && column.length > 0 && shareOf(column, isName) < 0.2);
  // A row that starts with a number like those below it, or has only `unknown` to stand out, is one of them.
  const words = row.filter((_, at) => verdicts[at] === 'names');
  const isOdd = words.every(isPlaceholder) || (verdicts[0] === 'data' && !hasUsualNames(words));
  if (names > 0 && data >= names && isOdd && !named) return 'data';
  if (names > 0 && (named || data <= names * 2 || verdicts[0] === 'names')) return 'names';
  // Only the first column is often left without a name.
  const gaps = columns.some((column, at) => at > 0 && !row[at] && column.some((cell) => cellLook(cell) === 'number'));
  return named || (data === 0 && (!gaps || hasUsualNames(row))) ? 'unsure' : 'data';
}
