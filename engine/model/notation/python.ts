// Text to numbers and dates as Python Polars, for a source's script, Change Type and VALUE alike.
import type { DecimalMark, Notation } from '../column.ts';
import { called, listOf } from '../python-text.ts';
import { quoteText, rawString } from '../quote-text.ts';
import { momentRewrites, REWRITTEN_FORMATS } from './moments.ts';
import { monthNamesIn, monthRewrites } from './months.ts';
import { AMOUNT_REWRITES, digitRewrites, numeralPattern, type Rewrite } from './numbers.ts';

export const rewriting = (rewrites: Rewrite[]): string =>
  rewrites
    .map(([pattern, by, all]) => `.str.replace${all ? '_all' : ''}(${rawString(pattern)}, ${quoteText(by)})`)
    .join('');

const matching = (pattern: string): string => `.str.extract(${rawString(pattern)}, 0)`;

/** The methods that make text which a cast reads, out of cells that are known to be amounts. */
export const amountMethods = (mark: DecimalMark): string => rewriting([...AMOUNT_REWRITES, ...digitRewrites(mark)]);

/** A point that cannot separate thousands is a decimal point under either mark, as in the grid. */
const PLAIN_FRACTION: Rewrite = [
  String.raw`^([-+]?(?:\d{4,}|0))\.(\d+)|^([-+]?\d+)\.((?:\d\d?|\d{4,})(?:[eE]|$))`,
  '$1$3,$2$4',
];

/** As `amountMethods`, but for any text, with null for what is no number. With `words`, `inf` and `NaN` are numbers. */
export function numberMethods(mark: DecimalMark, words = false): string {
  const shape = numeralPattern(mark) + (words ? '|^[-+]?(?i:inf|infinity|nan)$' : '');
  const bare = rewriting(mark === ',' ? [...AMOUNT_REWRITES, PLAIN_FRACTION] : AMOUNT_REWRITES);
  return `.str.strip_chars()${bare}${matching(shape)}${rewriting(digitRewrites(mark))}`;
}

/** The methods that put English names of months in place of those in a notation's other languages. */
export const monthMethods = ({ languages }: Notation = {}): string => rewriting(monthRewrites(monthNamesIn(languages)));

/** The first of the `strptime` formats that fits a cell reads it. Only with one format can it be `strict`. */
export function formatsCode(text: string, dtype: string, formats: readonly string[], strict: boolean): string {
  const [only, second] = formats;
  if (second === undefined)
    return `${text}.str.strptime(${dtype}, ${quoteText(only ?? '')}${strict ? '' : ', strict=False'})`;
  return called('pl.coalesce', [`[${text}.str.strptime(${dtype}, f, strict=False) for f in ${listOf(formats)}]`]);
}

/** A datetime out of text in any of the reader's spellings without a zone. A time alone is on the `day` given. */
export function anyMomentCode(text: string, notation: Notation, day: string): string {
  // Most text becomes null at once, which the rewrites pass over cheaply.
  const likely = matching(String.raw`^.*(?:\d:\d|\w[-/.]\w+[-/.]\d|\p{L}{3}\D*\d|\d[年년]).*`);
  const rewritten = `${text}.str.strip_chars()${likely}${monthMethods(notation)}${rewriting(momentRewrites(notation.order, day))}`;
  return formatsCode(rewritten, 'pl.Datetime("us")', REWRITTEN_FORMATS, false);
}
