// Notes below a table, and the rows that must not be mistaken for notes. In doubt, a line is a row.
import { cellLook, isFilled, isProse, isValue, misfitsOf, wordsIn, type Cells } from './cells.ts';
import type { Line, Profile } from './profile.ts';
import { isRuler } from './titles.ts';
import { labelOf } from './totals.ts';

/** What database shells and batch programs print after the last row. */
const TRAILER = [
  String.raw`\(\d[\d,.]* (rows?|row\(s\)|records?|zeilen?|lignes?|filas?)( \p{L}+)?\)`,
  String.raw`\d[\d,.]* (rows?|row\(s\)|records?|record\(s\)) (selected|in set|affected|returned|fetched|found|exported)\b.*`,
  String.raw`(completion time|elapsed|time taken|(row|record) count|total (rows|records)): ?\d.*`,
  String.raw`[-*=<[ ]*end of (file|report|data|statement|list|export)[-*=>\]. ]*`,
].join('|');
const MARKED = String.raw`(data )?(sources?|(foot)?notes?|quelle|fuente|fonte|bron|hinweis|disclaimer|legend) ?:|©|copyright\b`;
const IS_TRAILER = new RegExp(`^(${TRAILER})$`, 'iu');
const IS_MARKED = new RegExp(`^(${MARKED})`, 'i');
const OPENS_NOTE = new RegExp(`${IS_TRAILER.source}|${IS_MARKED.source}`, 'iu');
/** These start other sentences too, so they count only below a blank line. */
const IS_STAMP =
  /^(\*+ ?\S|\(?\d\) |\[\d\] |((report|last) )?(generated|downloaded|exported|printed|created|updated)\b)/i;

export const opensNote = (text: string): boolean => OPENS_NOTE.test(text.trim());

const firstOf = (cells: Cells): string => cells.find(isFilled)?.trim() ?? '';

/** The cells are joined first, since a space as the separator may have cut the line up. */
const isTrailer = (cells: Cells): boolean => IS_TRAILER.test(cells.filter(isFilled).join(' ').trim());

/** Whether a line is like the table's rows. */
export function fitsTable({ cells }: Line, { looks, width, hasLoneText }: Profile): boolean {
  const [first, filled] = [firstOf(cells), cells.filter(isFilled).length];
  if (isTrailer(cells) || isRuler(cells)) return false;
  if (looks.some((look, at) => isValue(look) && cellLook(cells[at]) === look)) return true;
  if (filled < 2 || opensNote(first)) return false;
  const misfits = misfitsOf(cells, looks);
  // A sentence that has commas in it falls into several cells.
  if (isProse(first) && (!hasLoneText || misfits[0] === first)) return false;
  return misfits[0] !== first || (width > 2 && filled >= width * 0.75);
}

/** `Source: …` may be a row too, in a column of text where rows above it also have nothing else. */
export function isLikeLoneRows({ number, cells }: Line, { looks, left, lines }: Profile): boolean {
  const isLone = (row: Cells) => isFilled(row[left]) && row.filter(isFilled).length === 1;
  if (!isLone(cells) || isValue(looks[left]) || !IS_MARKED.test(firstOf(cells))) return false;
  return lines.some(
    (line) => line.number < number && isLone(line.cells) && !isRuler(line.cells) && !opensNote(firstOf(line.cells)),
  );
}

/** Whether a line that does not fit the table is plainly a note. */
export function isNote({ cells, gap }: Line, { looks, width, left, rows, hasLoneText }: Profile): boolean {
  const [first, column] = [firstOf(cells), cells.findIndex(isFilled)];
  if (isTrailer(cells) || (width > 1 && IS_TRAILER.test(first))) return true;
  if (width < 2 || column > left || cellLook(first) !== 'text') return false;
  if (IS_MARKED.test(first)) return !rows.some((row) => IS_MARKED.test(firstOf(row)));
  if (column < left || isValue(looks[column])) {
    if (/^(eof|end|trailer|footer)$/i.test(first)) return true;
    return isProse(first) || IS_STAMP.test(first) || (gap && (wordsIn(first) > 1 || first.endsWith(':')));
  }
  return gap && !hasLoneText && (isProse(first) || IS_STAMP.test(first) || labelOf(cells)?.kind === 'total');
}
