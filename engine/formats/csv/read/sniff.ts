// Finds the dialect by reading a sample in each likely one, and keeping the one that gives the best table.
import type { Cell } from '../../../model/column.ts';
import { ProblemError } from '../../../model/problem.ts';
import type { ReadOptions } from '../../../model/read-options.ts';
import { lookOf } from '../../types/guess.ts';
import type { CsvDialect } from '../../row-index.ts';
import { findAlignment } from './aligned.ts';
import { findBox } from './boxed.ts';
import { isLog } from './logs.ts';
import { longSeparatorIn } from './long-separator.ts';
import { shareOf, usualWidth } from '../../bounds/cells.ts';
import { quotesBetweenSpaces, tableScore } from './score.ts';
import { Tokenizer, type TextRecord } from './tokenizer.ts';

export interface TextSample {
  name: string;
  text: string;
  /** It is the whole file. */
  final: boolean;
}

const USUAL = [',', ';', '\t', '|'];
const RARE = ['\x01', '\x1f', '¦', '§', '¬', '^', '~', ':', ' '];
const SNIFFED_RECORDS = 200;
export const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?:\r|\n|$)/i;

function oneCharacter<T extends string | null | undefined>(option: string, value: T): T {
  if (typeof value !== 'string' || value.length === 1) return value;
  throw new ProblemError({ kind: 'bad-option', option, reason: `must be one character, not “${value}”` });
}

/** The dialect that the options give, with defaults for the rest. */
function givenDialect(options: ReadOptions): CsvDialect {
  const { separator = ',', quote_char = '"', escape_char = null, eol_char = '\n', comment_prefix } = options;
  const quote = oneCharacter('quote_char', quote_char || null);
  const escape = oneCharacter('escape_char', escape_char === quote ? null : escape_char || null);
  const eol = /^(\r?\n|\r)$/.test(eol_char) ? null : oneCharacter('eol_char', eol_char);
  if (
    separator === '' ||
    separator.length > 16 ||
    [quote, escape, eol].some((mark) => mark && separator.includes(mark))
  ) {
    const reason = 'must be 1 to 16 characters that are not the quote, the escape or the line end';
    throw new ProblemError({ kind: 'bad-option', option: 'separator', reason });
  }
  const splits = eol !== null || !/[\r\n]/.test(separator);
  return { separator: splits ? separator : '', quote, escape, eol, comment: comment_prefix || null, padded: false };
}

function recordsOf({ name, text, final }: TextSample, dialect: CsvDialect): TextRecord[] {
  try {
    const records = new Tokenizer(dialect, name).push(text, final, SNIFFED_RECORDS);
    const read = records.length > 0 ? records : new Tokenizer(dialect, name).push(text, true, SNIFFED_RECORDS);
    return read.filter(({ cells }) => cells.length > 0);
  } catch (error) {
    if (USUAL.includes(dialect.separator)) throw error;
    return [];
  }
}

/** Spaces are padding only if the header has them too, or quotes follow them. */
function isPadded(records: TextRecord[], spacedQuotes: boolean): boolean {
  const width = usualWidth(records.map(({ cells }) => cells.length));
  const later = records.filter(({ cells }) => cells.length >= width).map(({ cells }) => cells.slice(1, 50));
  const isSpaced = (cell: Cell) => cell?.startsWith(' ') ?? false;
  return (spacedQuotes || later[0]?.some(isSpaced) === true) && shareOf(later.flat().filter(Boolean), isSpaced) >= 0.75;
}

/** The quotes and escapes that are worth trying with a separator, given what the text contains. */
function quotings(base: CsvDialect, text: string, options: ReadOptions): CsvDialect[] {
  const dialects = [base];
  const opens =
    text.startsWith("'") ||
    text.includes(`${base.separator}'`) ||
    text.includes(`${base.separator} '`) ||
    text.includes("\n'");
  if (options.quote_char === undefined && opens && base.separator !== "'") dialects.push({ ...base, quote: "'" });
  if (options.escape_char !== undefined || base.separator.includes('\\')) return dialects;
  const escapes = ({ quote, separator }: CsvDialect) =>
    [quote, separator, '\n'].some((mark) => mark && mark !== ' ' && text.includes(`\\${mark}`));
  return dialects.flatMap((each) => (escapes(each) ? [each, { ...each, escape: '\\' }] : each));
}

function best(sample: TextSample, bases: CsvDialect[], options: ReadOptions): CsvDialect | undefined {
  let leader: { dialect?: CsvDialect; records: TextRecord[]; score: number } = { records: [], score: 0 };
  for (const base of bases) {
    const plain = recordsOf(sample, base);
    const detects = options.separator === undefined;
    const spacedQuotes = plain.some(({ cells }) => cells.some((cell) => cell?.startsWith(` ${base.quote}`)));
    const padded = detects && (base.separator === ' ' || isPadded(plain, spacedQuotes));
    for (const dialect of quotings({ ...base, padded }, sample.text, options)) {
      const same = !padded && dialect.quote === base.quote && dialect.escape === base.escape;
      const records = same ? plain : recordsOf(sample, dialect);
      const score = tableScore(
        records,
        dialect,
        detects ? (USUAL.includes(base.separator) ? 'usual' : 'rare') : 'given',
      );
      if (score > leader.score) leader = { dialect, records, score };
    }
  }
  const { dialect, records } = leader;
  const width = usualWidth(records.map(({ cells }) => cells.length));
  // `width` turns on the check for stray quotes. A user who sets `quote_char` wants every pair of quotes honoured.
  return dialect && options.quote_char === undefined && width > 1 ? { ...dialect, width } : dialect;
}

/** Leaves out the lines that the user has asked to skip, unless the table starts beyond the sample. */
function belowSkipped(sample: TextSample, skip = 0): TextSample {
  let at = 0;
  const ends = /\r\n?|\n/g;
  for (let line = 0; line < skip && ends.test(sample.text); line++) at = ends.lastIndex;
  return { ...sample, text: sample.text.slice(at) };
}

/** `1,5` on every line below a name is a column of numbers, and `12:30` a column of times. */
const isColumnOfValues = ([first = '', ...rest]: string[]): boolean =>
  rest.length > 0 && !first.includes(',') && rest.every((line) => lookOf(line) !== 'text');

/** A table that is boxed or lined up has no quotes, and its lines are cut by place. */
function drawnDialect({ text, final }: TextSample, base: CsvDialect): CsvDialect | undefined {
  const all = text.split(/\r\n?|\n/, SNIFFED_RECORDS + 1);
  const lines = (final ? all : all.slice(0, -1)).filter((line) => !base.comment || !line.startsWith(base.comment));
  const drawing = base.eol === null ? (findBox(lines) ?? findAlignment(lines)) : undefined;
  const separator = drawing?.kind === 'boxed' ? '|' : ' ';
  return drawing && { ...base, separator, quote: null, escape: null, padded: true, drawing };
}

function likeliest(sample: TextSample, options: ReadOptions): CsvDialect | undefined {
  const base = givenDialect(options);
  if (options.separator !== undefined) return best(sample, [base], options) ?? base;

  const lines = sample.text.split(/\r\n?|\n/, SNIFFED_RECORDS).filter(Boolean);
  const mayBeLog = options.lines === undefined && options.has_header === undefined;
  if (mayBeLog && isLog(lines)) return undefined;
  const drawn = drawnDialect(sample, base);
  if (drawn) return drawn;
  const free = (separators: string[]): CsvDialect[] =>
    separators
      .filter((separator) => ![base.quote, base.escape, base.eol].includes(separator))
      .map((separator) => ({ ...base, separator }));
  const bestOf = (separators: string[]): CsvDialect | undefined =>
    best(sample, free(separators.filter((separator) => sample.text.includes(separator))), options);

  // Commas inside its quoted cells would otherwise make a table of their own.
  const spaced = /^[^,;\t|]*" "[^,;\t|]*$/.test(lines[0]?.slice(0, 1000) ?? '') ? bestOf([' ']) : undefined;
  if (spaced && quotesBetweenSpaces(recordsOf(sample, spaced))) return spaced;

  const long = longSeparatorIn(lines);
  const byLong = long === undefined ? undefined : bestOf([long, ...USUAL.filter((mark) => !long.includes(mark))]);
  if (byLong && byLong.separator === long) return byLong;

  const values = isColumnOfValues(lines);
  const usual = bestOf(values ? USUAL.slice(1) : USUAL);
  if (usual || (mayBeLog && /\.log(\.|$)/i.test(sample.name))) return usual;
  const splitsNothing = (dialect: CsvDialect) => recordsOf(sample, dialect).every(({ cells }) => cells.length === 1);
  return (values ? undefined : bestOf(RARE)) ?? free(USUAL).find(splitsNothing) ?? { ...base, separator: '' };
}

/** The dialect of a table, or nothing for a file that is better read line by line. */
export function sniffDialect(whole: TextSample, given: ReadOptions): CsvDialect | undefined {
  const sample = belowSkipped(whole, given.skip_rows);
  return likeliest(sample, { ...given, separator: given.separator ?? SEP_LINE.exec(whole.text)?.[1] });
}

export const lineDialect = (options: ReadOptions): CsvDialect => ({
  ...givenDialect(options),
  separator: '',
  quote: null,
  escape: null,
});
