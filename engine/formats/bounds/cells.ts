// What a line's cells look like. A record of a text file and a row of a sheet are judged alike, as text.
import type { Cell } from '../../model/column.ts';
import { parseAmount } from '../../model/notation/numbers.ts';
import { lookOf } from '../types/guess.ts';

export type Cells = readonly Cell[];
export type CellLook = ReturnType<typeof lookOf> | 'email' | 'link' | 'code';

/** The number of first rows that a table's last lines are compared with. */
export const PROFILE_ROWS = 50;
export const JUDGED_COLUMNS = 200;
const JUDGED_LENGTH = 200;
const PROSE_WORDS = 4;
const PLACEHOLDER =
  /^(unknown|unbekannt|inconnu|desconocido|missing|pending|absent|error|invalid|undefined|tb[acd]|not \w+|no data|x{3,})$/i;

export const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / (items.length || 1);

export const isFilled = (cell: Cell | undefined): cell is string => typeof cell === 'string' && cell.trim() !== '';

/** The cells up to the last one that holds something. */
export const spanOf = (cells: Cells): number => cells.findLastIndex(isFilled) + 1;

/** The width whose rows hold the most cells together. A width that only one row has wins only if no width occurs twice. */
export function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const weight = ([width, count]: [number, number]) => (count > 1 ? count * width : count);
  return [...counts].reduce((leader, next) => (weight(next) > weight(leader) ? next : leader), [0, 0])[0];
}

export function cellLook(cell: Cell | undefined): CellLook {
  const text = cell?.slice(0, JUDGED_LENGTH).trim() ?? '';
  const look = lookOf(text);
  if (look !== 'text') return look;
  if (parseAmount(text, '.') ?? parseAmount(text, ',')) return 'number';
  if (/^[^\s@]+@[^\s@]+\.\w+$/.test(text)) return 'email';
  if (/^(https?:\/\/|\/\w+\/|[A-Z]:\\)/.test(text)) return 'link';
  return /^[\da-f]*\d[\da-f]*([-.:/ ][\da-f]+){2,}$|^[\da-f]{24,}$|^\+?[\d ()/-]{7,}$/i.test(text) ? 'code' : 'text';
}

export const isValue = (look: CellLook | undefined): boolean =>
  look !== undefined && look !== 'text' && look !== 'missing';

/** Whether a line has no number, date or other value, but only words. */
export const isWordy = (cells: Cells): boolean =>
  !cells.slice(0, JUDGED_COLUMNS).some((cell) => isValue(cellLook(cell)));

/** A word that stands where a value is not known, and so names no column. */
export const isPlaceholder = (cell: Cell | undefined): boolean => PLACEHOLDER.test(cell?.trim() ?? '');

/** What most cells of each column look like. */
export function columnLooks(rows: readonly Cells[]): CellLook[] {
  const width = rows.reduce((most, cells) => Math.max(most, spanOf(cells)), 0);
  return Array.from({ length: Math.min(width, JUDGED_COLUMNS) }, (_, at) => {
    const looks = rows.map((cells) => cellLook(cells[at])).filter((look) => look !== 'missing');
    const usual = [...new Set(looks)].find((one) => shareOf(looks, (look) => look === one) >= 0.6);
    return usual ?? (looks.length > 0 ? 'text' : 'missing');
  });
}

/** A line's words that stand in columns of values. */
export const misfitsOf = (cells: Cells, looks: readonly CellLook[]): string[] =>
  looks.flatMap((look, at) => (isValue(look) && cellLook(cells[at]) === 'text' ? (cells[at] ?? '').trim() : []));

export const wordsIn = (text: string): number => text.trim().split(/\s+/, 100).length;

export const isProse = (text: string): boolean =>
  wordsIn(text) >= PROSE_WORDS || /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]{8}/u.test(text);
