// How much a sample looks like a table, once it has been cut in one dialect.
import { shareOf, usualWidth } from '../../bounds/cells.ts';
import { lookOf } from '../../types/guess.ts';
import type { CsvDialect } from '../../row-index.ts';
import type { TextRecord } from './tokenizer.ts';

const JUDGED_CELLS = 400;

const isSplit = ({ cells }: TextRecord): boolean => cells.length > 1;

const isAllText = (record?: TextRecord): boolean =>
  record?.cells.every((cell) => lookOf(cell ?? '') === 'text') ?? false;

/** Low for a cell that still holds what another dialect would have cut or taken off. */
function tidiness(cell: string, quoted: boolean): number {
  if (lookOf(cell) !== 'text') return 1;
  if (quoted) return 0.9;
  if (/^\s*"|"\s*$/.test(cell)) return 0.5;
  return cell.includes('\t') ? 0.2 : /[;|]/.test(cell) ? 0.4 : /,\S/.test(cell) ? 0.7 : 0.9;
}

function someCells(records: readonly TextRecord[]): { cell: string; quoted: boolean }[] {
  const found = [];
  for (const { cells, quoted } of records) {
    for (const cell of cells.slice(0, 40)) if (cell) found.push({ cell, quoted: quoted > 0 });
    if (found.length > JUDGED_CELLS) break;
  }
  return found;
}

function colonsSeparate(table: readonly TextRecord[]): boolean {
  const lines = table.map(({ cells }) => cells.join(':'));
  const [header = ''] = lines;
  const single = shareOf(lines, (line) => /:\/\/|^[a-z]:\\|^([\da-f]{0,4}:){5}|^(urn|mailto):|\d\d:\d\d/i.test(line));
  const named = /^[a-z][\w ]*(:[a-z][\w ]*)+$/i.test(header);
  return single < 1 && (named || ((table[0]?.cells.length ?? 0) > 2 && single < 0.5));
}

/** `even` says that the table starts on the first line, and has nearly all of the others. */
function spacesSeparate(table: readonly TextRecord[], even: boolean): boolean {
  const [header = [], ...body] = table.slice(0, 50).map(({ cells }) => cells.slice(0, 40).map((cell) => cell ?? ''));
  const columns = header.map((_, at) => body.map((cells) => cells[at] ?? ''));
  const values = columns.filter((column) => column.every((cell) => lookOf(cell) !== 'text'));
  const measured = values.filter((column) => column.some((cell) => /\d\.\d/.test(cell)));
  if (!even) return measured.length >= 2;
  if (measured.length > 0 || table.every(({ quoted }) => quoted > 0)) return true;
  if (!isAllText(table[0])) {
    const isPhone = (cells: string[]) => /^(\+|\(?0\d)|^\d{3} \d{3} \d{3,4}$|^(\d{4} ){3}/.test(cells.join(' '));
    return values.length > header.length / 2 && ![header, ...body].some(isPhone);
  }
  // `Room 1`, `Room 2` are labels.
  if (header.length === 2)
    return values.length > 0 && (body.length === 1 || columns.every((column) => new Set(column).size > 1));
  return values.length > 0 || (body.length > 1 && /^[a-z_]+$/.test(header.join('')));
}

/** A header and rows that all have quoted cells were written with spaces between them, even if unevenly. */
export const quotesBetweenSpaces = (records: readonly TextRecord[]): boolean =>
  records.length > 2 &&
  isAllText(records[0]) &&
  (records[0]?.quoted ?? 0) > 1 &&
  shareOf(records, ({ quoted }) => quoted > 1) >= 0.9;

/** Colons and spaces are in all kinds of text, so they separate only where little else explains the lines. */
function rareIsLikely(
  records: readonly TextRecord[],
  table: readonly TextRecord[],
  { separator }: CsvDialect,
): boolean {
  if (separator.length === 1 && separator < ' ') return true;
  if (separator === ' ' && quotesBetweenSpaces(records)) return true;
  if (table.length < 2 || table.length < records.length / 2) return false;
  // R's header is all quoted, and has no name for the first column.
  const width = table[0]?.cells.length ?? 0;
  const rest = records.slice(width > 2 && records[0]?.quoted === width - 1 && table[0] !== records[0] ? 1 : 0);
  const even = table[0] === rest[0] && table.length >= rest.length * 0.9;
  if (separator === ' ') return spacesSeparate(table, even);
  // Without a header, `std::vector` is a name.
  if (separator.length > 1) return width > 2 ? table.length >= records.length * 0.8 : even && isAllText(table[0]);
  return even && (separator !== ':' || colonsSeparate(table));
}

/** Below a line that it does not split, a usual separator may be mere punctuation in a single column. */
function usualIsLikely(records: readonly TextRecord[], table: readonly TextRecord[], dialect: CsvDialect): boolean {
  const width = table[0]?.cells.length ?? 0;
  const titles = records.findIndex(isSplit);
  const split = shareOf(records.slice(titles), isSplit);
  const values = shareOf(someCells(table), ({ cell }) => lookOf(cell) !== 'text');
  const punctuation = dialect.padded && values < 0.2 && dialect.separator !== '|' && width < 4;
  if (titles === 0) return split >= (punctuation ? 0.5 : 0.2);
  const outnumbered = table.length <= titles && (values === 0 || (width < 3 && !isAllText(table[0])));
  return table.length > 1 && split >= 0.8 && !punctuation && !outnumbered;
}

/**
 * Misplaced quotes lower a dialect's score. Apostrophes win as the quote only if most rows use them, or they make the
 * rows even.
 */
function quotingScore(records: readonly TextRecord[], { quote }: CsvDialect): number {
  const flawed = shareOf(records, ({ strays, unclosed }) => strays > 0 || unclosed);
  if (quote !== "'") return flawed > 0 ? 0.95 - 0.3 * flawed : 1;
  // `'won't'` is a cell, if that makes the rows more even.
  if (flawed > 0.1) return shareOf(records, ({ unclosed }) => unclosed) > 0.1 ? 0.1 : 0.9;
  const doubled = records.some(({ quoted, cells }) => quoted > 0 && cells.some((cell) => cell?.includes("'")));
  return doubled || shareOf(records, ({ quoted }) => quoted > 0) >= 0.5 ? 1.02 : 0.995;
}

/** Zero where the separator does not make a table. A separator that the user has `given` is judged only on its quoting. */
export function tableScore(
  all: readonly TextRecord[],
  dialect: CsvDialect,
  standing: 'given' | 'usual' | 'rare',
): number {
  const uncommented = all.filter(({ cells }) => !/^(#|\+?---[-+]*$)/.test(cells[0] ?? ''));
  const records = uncommented.length > 1 ? uncommented : all;
  const counted = standing === 'given' ? records : records.filter(isSplit);
  const width = usualWidth(counted.map(({ cells }) => cells.length));
  const table = records.filter(({ cells }) => cells.length === width);
  if (table.length === 0) return 0;
  if (standing !== 'given' && !(standing === 'rare' ? rareIsLikely : usualIsLikely)(records, table, dialect)) return 0;

  const evenness = (0.6 * table.length + 0.4 * counted.length) / records.length;
  const cells = someCells(table);
  const tidy = cells.reduce((sum, { cell, quoted }) => sum + tidiness(cell, quoted), 0.9) / (cells.length + 1);
  // One line shows no evenness, and pipes often join the items of a list inside a cell.
  const doubt = records.length === 1 && dialect.separator === '|' ? 0.9 : 1;
  return doubt * evenness * (0.4 + 0.6 * tidy) * (1 - 0.1 / width) * quotingScore(records, dialect);
}
