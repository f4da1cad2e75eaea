// Which text a spreadsheet would run when it opens a CSV or takes a paste. Exports and copies put `'` before it.
import type { Cell } from './column.ts';

/** Excel runs no longer formula, so no more of a cell is looked at. */
export const LONGEST_FORMULA = 8192;

/** After an operator or a bracket, where a formula has a value. After a word, `file(s)` is only prose. */
const OPERAND = String.raw`[-+@*/^&=<>(,;:{~]\s*`;
const NAME = String.raw`[\p{L}_][\p{L}\d_.]*`;
/** `@ann (sales)` is a name with a remark, so a space may come before the bracket only where a call is likely. */
const CALL = String.raw`${NAME}\(|[A-Z][A-Z\d_.]+\s+\(|${NAME}\s+\(\s*(?:"|[a-zA-Z]{1,3}\$?\d|\$[a-zA-Z]|${NAME}\s*\()`;
/** To a program (`cmd|'/c calc'!A0`), a file (`'C:\book.xlsx'!A1`, `[book]Sheet!A1`) or a sheet (`Sheet!A1`). */
const LINK = String.raw`[\p{L}\d_.]+\s*\|.*(?:['"]\s*!|![\w'$])|'.*'[!#]|\[[^\]]*\][^!]*!\S|[\p{L}\d_.]+!\$?[a-zA-Z]{1,3}\$?\d`;
const CALL_OR_LINK = new RegExp(`${OPERAND}(?:${CALL}|${LINK})`, 'su');

/** `="00123"` gives only its text, and is how some files keep their zeros. It holds no part of a call or a link. */
const GUARDED_TEXT = /^="[^"'=(!]*"$/;

/** The parts of `wouldRun`, from which a cluster's script gets the same rule. */
export const FORMULA_PATTERNS = {
  guarded: GUARDED_TEXT,
  equals: /^\s*=\s*\S/,
  signed: /^\s*[-+@][^(!#]*[(!#]/,
  callOrLink: CALL_OR_LINK,
};

/** `=…`, or `+`, `-` or `@` before a call or a link. A phone number, `@name` and `-` are none of these. */
export function wouldRun(cell: string): boolean {
  const { guarded, equals, signed, callOrLink } = FORMULA_PATTERNS;
  const text = cell.slice(0, LONGEST_FORMULA);
  return !guarded.test(cell) && (equals.test(text) || (signed.test(text) && callOrLink.test(text)));
}

/** The stricter rule of `escape_formulas: true`: any text that starts as a formula could. */
export const startsLikeFormula = (cell: string): boolean => /^[-=+@\t\r]/.test(cell) || wouldRun(cell);

/** Gives the rows with `'` before each cell that would run, and a list of those cells. */
export function escapeRows(rows: Cell[][], runs = wouldRun): { rows: Cell[][]; formulas: string[] } {
  const formulas: string[] = [];
  const escape = (cell: Cell): Cell => (cell !== null && runs(cell) ? (formulas.push(cell), `'${cell}`) : cell);
  return { rows: rows.map((row) => row.map(escape)), formulas };
}
