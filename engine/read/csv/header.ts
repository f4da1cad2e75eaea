// Whether a row names the columns below it.
import type { Cell } from '../../protocol/column.ts';
import { lookOf } from '../types/guess.ts';
import { parseAmount } from '../types/numbers.ts';
import { shareOf } from './score.ts';

export type Verdict = 'names' | 'data' | 'unsure';

const USUAL_NAMES =
  /(^|[\W_])(id|key|name|names|title|type|code|date|time|day|year|month|value|count|amount|price|total|size|city|country|state|region|e-?mail|phone|address|description|notes?|comments?|status|category|label|tag|item|text|url|user|number|no|datum|nom|nombre)($|[\W_])/i;
const JUDGED_COLUMNS = 200;
const JUDGED_ROWS = 50;

function kindOf(cell: string): string {
  const look = lookOf(cell);
  if (look !== 'text') return look;
  const text = cell.trim();
  if (parseAmount(text, '.') ?? parseAmount(text, ',')) return 'number';
  if (/^[^\s@]+@[^\s@]+\.\w+$/.test(text)) return 'email';
  if (/^(https?:\/\/|\/\w+\/|[A-Z]:\\)/.test(text)) return 'link';
  return /^[\da-f]*\d[\da-f]*([-.:/ ][\da-f]+){2,}$|^[\da-f]{24,}$|^\+?[\d ()/-]{7,}$/i.test(text) ? 'code' : 'text';
}

const shapeOf = (cell: string): string => cell.replace(/\d+/g, '9').replace(/\p{L}+/gu, 'a');
const isYear = (cell: string): boolean => /^\s*(18|19|20|21)\d\d\s*$/.test(cell);

/** Whether one cell stands out from its column, or belongs in it. */
function judgeCell(cell: string, column: string[]): Verdict {
  const kind = kindOf(cell);
  const kinds = column.map(kindOf).filter((each) => each !== 'missing');
  if (kind === 'missing') return 'unsure';
  if (kinds.length === 0) return kind === 'text' ? 'unsure' : 'data';
  if (kind !== 'text') return kind === 'moment' && kinds.every((each) => each === 'number') ? 'names' : 'data';
  if (shareOf(kinds, (each) => each !== 'text') >= 0.6) return 'names';
  const coded = /\d/.test(cell) && column.length > 1 && column.every((other) => shapeOf(other) === shapeOf(cell));
  return coded || column.includes(cell) ? 'data' : 'unsure';
}

/** Years, or a count from 0 or 1, that run across a row and not down its columns. */
function isSeries(row: readonly Cell[], columns: string[][]): boolean {
  const places = columns.map((_, at) => at).filter((at) => kindOf(row[at] ?? '') === 'number');
  const numbers = places.map((at) => Number(row[at]));
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] as number));
  const below = places.flatMap((at) => columns[at] ?? []);
  if (places.length === 0 || below.length === 0) return false;
  if (places.every((at) => isYear(row[at] ?? ''))) {
    const ordered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
    return (
      ordered &&
      shareOf(below, isYear) < (steps.length > 0 ? 0.5 : 0.01) &&
      (steps.length > 0 || USUAL_NAMES.test(row.join()))
    );
  }
  const counts = steps.length >= 1 && steps.every((step) => step === 1) && /^[01]$/.test(row[places[0] ?? 0] ?? '');
  return (
    counts && places.every((at) => !row[at]?.includes('.')) && shareOf(below, (cell) => /\d[.,]\d/.test(cell)) > 0.8
  );
}

export const hasUsualNames = (row: readonly Cell[]): boolean =>
  row.some((cell) => cell !== null && cell.length < 40 && USUAL_NAMES.test(cell.replace(/([a-z])([A-Z])/g, '$1 $2')));

export function judgeHeader(row: readonly Cell[], below: readonly (readonly Cell[])[]): Verdict {
  const rows = below.slice(0, JUDGED_ROWS);
  const columns = row.slice(0, JUDGED_COLUMNS).map((_, at) => rows.flatMap((cells) => cells[at] || []));
  const verdicts = columns.map((column, at) => judgeCell(row[at] ?? '', column));
  const count = (wanted: Verdict) => verdicts.filter((verdict) => verdict === wanted).length;
  const [names, data] = [count('names'), count('data')];
  if (isSeries(row, columns)) return 'names';
  const named = row.filter((cell, at) => verdicts[at] !== 'data' && /^\S+$/.test(cell ?? '') && hasUsualNames([cell]));
  if (names > 0) return data > names * 2 && named.length === 0 ? 'data' : 'names';
  if (data === 0) return 'unsure';
  // A name may recur among the values, in a repeated header or by chance.
  return named.length >= data &&
    row.every((cell) => kindOf(cell ?? '') !== 'moment') &&
    rows.length > 0 &&
    !row.some((cell) => kindOf(cell ?? '') === 'number')
    ? 'unsure'
    : 'data';
}
