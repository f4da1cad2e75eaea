// Columns as an Excel table names them, and where in a formula square brackets mean that.
import { KEYWORDS, tableNameInFormulas } from '../editor/names.ts';

/** `[@qty]`, `[Unit Price]`, `Prices[sku]` or `Prices[[sku]:[price]]`. */
export interface Reference {
  name: string;
  /** The table that it names. Left out, it is the formula's own. */
  table?: string;
  /** Set for all the columns from `name` to this one. */
  last?: string;
  /** It has an `@`, and so is this row's cell even in a range's place. */
  isCell?: boolean;
}

const PLAIN = String.raw`(?:'[[\]#'@]|[^[\]\r\n])+?`;
/** Excel puts a sheet's name in apostrophes where it has spaces. */
const QUOTED_TABLE = /('(?:[^'\r\n]|'')+')/.source;
const REFERENCE = new RegExp(
  String.raw`(?:([\p{ID_Start}_]\p{ID_Continue}*)|${QUOTED_TABLE})?\[(@|\[#This Row\][,;] ?)?(?:\[(${PLAIN})\](?::\[(${PLAIN})\])?|(${PLAIN}))\]`,
  'uy',
);
/** An apostrophe escapes the characters that have a meaning in a reference. */
const unescaped = (name: string): string => name.replace(/'([[\]#'@])/g, '$1');

/** The functions that take ranges. Python and Polars have none of these names, so their case does not matter. */
const RANGE_FUNCTION =
  /^((SUM|COUNT|AVERAGE|MIN|MAX)IFS?|SUMPRODUCT|COUNTBLANK|[XV]?LOOKUP|X?MATCH|INDEX|LET|RANK|LARGE|SMALL|PERCENTILE|QUARTILE|STDEVP?)$/i;
const DOTTED_FUNCTION = /^(RANK\.(EQ|AVG)|(PERCENTILE|QUARTILE)\.(INC|EXC)|(STDEV|VAR)\.[SP])$/i;

/** Whether a called name, which may have a dot, is a spreadsheet's whatever the formula starts with. */
export const isSheetFunction = (name: string): boolean =>
  /^([A-Z][A-Z\d]*(\.[A-Z]+)?|[Ii]fs?|[Aa]nd|[Oo]r)$/.test(name) ||
  RANGE_FUNCTION.test(name) ||
  DOTTED_FUNCTION.test(name);

/** Where brackets stand: among a spreadsheet function's `arguments`, elsewhere after a leading `=`, or in Python. */
export type Place = 'arguments' | 'spreadsheet' | 'python';

/** Whether Python has no use for this between square brackets, or `place` prefers a column. */
function namesColumn(text: string, table: string | undefined, place: Place): boolean {
  const words = text.split(' ');
  if (words.length > 1 && words.every((word) => /^\p{ID_Continue}+$/u.test(word) && !KEYWORDS.has(word))) return true;
  if (place === 'python' || /^\s*["'`]| for .* in /.test(text)) return false;
  if (table !== undefined) return !/^[-\d\s]*$|^[^ ]*:[^ ]*$/.test(text);
  return place === 'arguments' ? !/^[-\d\s.]*,[-\d\s.,]*$/.test(text) : !text.includes(',');
}

/** The reference that starts at `from`, and where it ends. Unless it `startsValue`, only an `@` makes one. */
export function referenceAt(
  source: string,
  from: number,
  place: Place,
  startsValue: boolean,
): { reference: Reference; to: number } | undefined {
  REFERENCE.lastIndex = from;
  const [whole, bare, quoted, at, bracketed, last, plain = ''] = REFERENCE.exec(source) ?? [];
  // In Python, brackets after text take a part of it.
  if (quoted !== undefined && place === 'python') return undefined;
  const table = quoted === undefined ? bare : tableNameInFormulas(quoted.slice(1, -1));
  if (whole === undefined || (table !== undefined && KEYWORDS.has(table))) return undefined;
  const isColumn = bracketed === undefined ? namesColumn(plain, table, place) : place !== 'python';
  if (at === undefined && !(isColumn && startsValue)) return undefined;
  const reference = {
    name: unescaped(bracketed ?? plain),
    ...(last !== undefined && { last: unescaped(last) }),
    // Excel writes a table's own name before the cells of its row.
    ...(at === undefined ? table !== undefined && { table } : { isCell: true }),
  };
  return { reference, to: from + whole.length };
}
