// Two quotes that pair up by chance, in a file whose writer never quoted. plain-rows.as has the same rule.
import type { CsvDialect } from '../../row-index.ts';

/** The separators that must lie between the quotes. Commas are common in real cells of several lines, and tabs are not. */
export const leastSwallowed = (separator: string, width: number): number =>
  separator === '\t' ? 2 : Math.max(4, width);

/**
 * Whether the lines from `start` to `end`, which quotes make one record, are rows in their own right: each is as wide
 * as the table, and no other quote is on them. A separator that indents, or that a space follows, proves nothing.
 */
export function areWholeRows(text: string, start: number, end: number, dialect: CsvDialect, lineEnd: string): boolean {
  const { separator, quote, width = 0 } = dialect;
  let [cells, quotes, swallowed] = [1, 0, 0];
  for (let at = start; at < end; at++) {
    if (text[at] === quote) quotes++;
    else if (text[at] === lineEnd) {
      if (cells !== width) return false;
      cells = 1;
    } else if (text.startsWith(separator, at)) {
      cells++;
      if (quotes === 1 && text[at - 1] !== lineEnd && text[at + separator.length] !== ' ') swallowed++;
      at += separator.length - 1;
    }
  }
  return cells === width && quotes === 2 && swallowed >= leastSwallowed(separator, width);
}
