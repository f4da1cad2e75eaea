// Tells a sheet that is plainly one table from a report, by the table that was made of its first rows.
import type { Problem } from '../../engine/model/problem.ts';
import type { Rows } from '../view/rows.ts';

const [ROWS, COLUMNS] = [50, 24];
const UNNAMED = /^column_(\d+|[A-Z]+)_*$/;

/** Each of these says that the sheet holds more than its table, or that it has another shape. */
const NOT_JUST_A_TABLE: Problem['kind'][] = ['merged-cells', 'stray-cells', 'next-table', 'other-tables'];

export function looksLikeReport(rows: Rows): boolean {
  const { notices, count, complete } = rows;
  const has = (kind: Problem['kind']): boolean => notices.some((notice) => notice.kind === kind);
  // It may hold only pictures or charts.
  if (rows.columns.length === 0) return complete;
  if (NOT_JUST_A_TABLE.some(has)) return true;
  // A long list is still a list under its title.
  if (has('skipped-titles') && complete && count < ROWS) return true;

  const columns = rows.columns.slice(0, COLUMNS);
  const cells = Array.from({ length: Math.min(count, ROWS) }, (_, row) => columns.map((_, at) => rows.peek(row, at)));
  const filled = cells.map((row) => row.filter((cell) => cell !== null).length);
  // Headings and notes stand alone in their rows.
  const lonely = columns.length > 2 ? filled.filter((number) => number === 1).length : 0;
  const isSparse = filled.reduce((sum, number) => sum + number, 0) < 0.6 * cells.length * columns.length;
  const unnamed = rows.columns.filter(({ name }) => UNNAMED.test(name)).length;
  const mixed = notices.filter(({ kind }) => kind === 'mixed-cells').length;
  const lacksNames = has('guessed-header')
    ? isSparse
    : (unnamed > 1 && unnamed * 5 >= rows.columns.length) || (unnamed > 0 && isSparse);
  const isMixed = mixed > 0 && mixed * 2 >= rows.columns.length;
  const hasSections = lonely > 1 && (unnamed > 0 || mixed > 0 || has('skipped-titles'));
  return lacksNames || isMixed || hasSections;
}
