// Where a quoted cell ends, in files whose writers did not always escape their quotes.
import type { CsvDialect } from '../../row-index.ts';

/** The text ends before the answer is known. */
export const UNDECIDED = -1;
/** The opening quote is part of an unquoted cell, as in `"Red" paint`. */
export const LITERAL = -2;
/** No quote closes it. */
const UNCLOSED = -3;
/** No quote closes it, and it is on the last line. */
export const CUT_OFF = -4;

/** A chunk may end inside the spaces or the long separator that follow a quote. */
const LOOKAHEAD = 256;

const isLineEnd = (text: string, at: number, { eol }: CsvDialect): boolean =>
  eol === null ? text[at] === '\n' || text[at] === '\r' : text[at] === eol;

function endsCell(text: string, from: number, dialect: CsvDialect): boolean {
  const { separator } = dialect;
  let at = from;
  while (separator !== ' ' && text[at] === ' ') at++;
  return at >= text.length || isLineEnd(text, at, dialect) || (separator !== '' && text.startsWith(separator, at));
}

function startsCell(text: string, quote: number, dialect: CsvDialect): boolean {
  let at = quote;
  while (dialect.padded && dialect.separator !== ' ' && text[at - 1] === ' ') at--;
  return isLineEnd(text, at - 1, dialect) || (dialect.separator !== '' && text.endsWith(dialect.separator, at));
}

export function isEscaped(text: string, at: number, { escape }: CsvDialect): boolean {
  let before = at;
  while (escape !== null && text[before - 1] === escape) before--;
  return (at - before) % 2 === 1;
}

/** After a quote that is neither doubled nor last: `"a "b" c"` and `"7" nail"` are cells, `"a" or "b"` is not. */
function closingAfterStray(text: string, open: number, stray: number, dialect: CsvDialect, final: boolean): number {
  const quote = text[open] as string;
  if (!final && text.length - stray < LOOKAHEAD) return UNDECIDED;
  if (startsCell(text, stray, dialect)) return LITERAL;
  const opensWords = stray === open + 1 || /[\s([{=:]/.test(text[stray - 1] as string);
  let inner = 1;
  // In `"say "hi", go"` the first quote before a separator closes only the inner words.
  let fallback = LITERAL;
  for (let at = stray + 1; at < text.length; at++) {
    if ((!opensWords || fallback >= 0) && isLineEnd(text, at, dialect)) return fallback;
    if (text[at] !== quote || isEscaped(text, at, dialect)) continue;
    if (!final && text.length - at < LOOKAHEAD) break;
    if (endsCell(text, at + 1, dialect)) {
      if (!opensWords) return inner % 2 === 1 ? at : LITERAL;
      if (inner % 2 === 0) return at;
      if (fallback < 0) fallback = at;
    } else if (startsCell(text, at, dialect)) return fallback;
    inner++;
  }
  return final ? fallback : UNDECIDED;
}

/**
 * The position of the quote that closes the one at `open`, or why there is none. The end of the text counts as the end
 * of a cell, and with `final` no more text follows. A quote out of place is counted on the `row`.
 */
export function closingQuote(
  text: string,
  open: number,
  dialect: CsvDialect,
  final: boolean,
  row: { strays: number },
): number {
  const quote = text[open] as string;
  for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (dialect.escape !== null && isEscaped(text, at, dialect)) continue;
    if (text[at + 1] === quote) at++;
    else if (endsCell(text, at + 1, dialect)) return at;
    else {
      row.strays++;
      const close = closingAfterStray(text, open, at, dialect, final);
      return close === LITERAL && /[\r\n]/.test(text.slice(open, at)) ? UNCLOSED : close;
    }
  }
  if (!final) return UNDECIDED;
  return /[\r\n][^\r\n]/.test(text.slice(open)) ? UNCLOSED : CUT_OFF;
}
