import { columnOf, type Column, type Notation } from '../../model/column.ts';
import { commonNotation, languagesIn, withNotations } from '../../model/notation/notation.ts';
import { anyMomentCode, numberMethods } from '../../model/notation/python.ts';
import { rawString } from '../../model/quote-text.ts';
import type { Node } from '../syntax/tree.ts';
import { descendantsOf } from '../syntax/walk.ts';
import { filled, py } from '../terms/python.ts';
import { constantTerm, Term } from '../terms/term.ts';

const DAY_ZERO = '1899-12-30';
const DAYS_TO_1970 = 25_569;
const DAY_US = 86_400_000_000;
/** Hours, minutes and perhaps seconds. Unlike a time of day, the hours may pass 24. */
const ELAPSED = rawString(String.raw`^\s*(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s*$`);

const FRACTION = rawString(String.raw`^\s*(-?\d+) (\d+)/([1-9]\d*)\s*$`);
const MONTH = rawString(String.raw`^\s*([A-Za-z]{3,9}[- ]\d{4})\s*$`);

/** A spreadsheet's count of days. */
const daysOf = (moment: Node): Node =>
  py`(${moment}.dt.epoch("us") + ${BigInt(DAYS_TO_1970 * DAY_US)}) / ${BigInt(DAY_US)}`;

/** The constants that calls of a method have at one place among their arguments. */
const argumentsIn = (whole: Node, method: RegExp, at: number): string[] =>
  [whole, ...descendantsOf(whole)].flatMap((node) => {
    const isCall = node.is === 'call' && node.callee.is === 'attribute' && method.test(node.callee.name);
    const given = isCall ? node.args[at]?.value : undefined;
    return given?.is === 'constant' && typeof given.value === 'string' ? given.value : [];
  });

/** The notation to read a text in: that of the file that it comes from, unless the formula puts in decimal points itself. */
function notationOf(text: Node, source: readonly Column[]): Notation {
  const made = (name: string) => source.some((column) => column.name === name && column.kind !== 'text');
  const names = argumentsIn(text, /^col$/, 0);
  const read = names.map((name) => columnOf({ name, dtype: 'String' }));
  const { mark, order, languages } =
    commonNotation((read.length > 0 ? withNotations(read, source) : source).map(({ notation }) => notation)) ?? {};
  const hasPoints = names.every(made) || argumentsIn(text, /^replace(_all)?$/, 1).includes('.');
  const quoted = [text, ...descendantsOf(text)].flatMap((node) =>
    node.is === 'constant' && typeof node.value === 'string' ? node.value : [],
  );
  return { mark: hasPoints ? '.' : mark, order, languages, ...languagesIn(quoted) };
}

/** The number that text spells. Other text gives a blank. */
export function amountIn({ text }: Term, source: readonly Column[]): Term {
  const code = `text${numberMethods(notationOf(text, source).mark ?? '.')}.cast(pl.Float64, strict=False)`;
  return new Term(filled(code, new Map([['text', text]])), undefined, 'Float64');
}

/** As `amountIn`, or the days of a date or a time that the text spells. */
export function numberIn(given: Term, source: readonly Column[]): Term {
  const { text } = given;
  const onText = (code: string) => filled(code, new Map([['text', text]]));
  const part = (group: number) => `text.str.extract(${ELAPSED}, ${group}).cast(pl.Float64, strict=False)`;
  const readings = [
    amountIn(given, source).node,
    onText(`(${part(1)} * 3600 + ${part(2)} * 60 + ${part(3)}.fill_null(0)) / 86400`),
    daysOf(onText(anyMomentCode('text', notationOf(text, source), DAY_ZERO))),
  ];
  return new Term(py`pl.coalesce(${readings})`, undefined, 'Float64');
}

/** The first day of a month such as `Jan 2024`. */
const monthIn = (text: Node): Node =>
  filled(
    `text.str.extract(${MONTH}, 1).str.replace(r"^(\\w+)[- ]", "1 $1 ").str.strptime(pl.Datetime("us"), "%d %B %Y", strict=False)`,
    new Map([['text', text]]),
  );

/** The date that text spells, without its time. A time alone is no date. */
export function dateIn({ text }: Term, source: readonly Column[]): Node {
  const moment = filled(anyMomentCode('text', notationOf(text, source), DAY_ZERO), new Map([['text', text]]));
  return py`pl.coalesce(${moment}, ${monthIn(text)}).dt.date().replace(date(1899, 12, 30), None)`;
}

/** As `numberIn`, or what only a spreadsheet reads: a mixed fraction such as `1 1/2`, or a month as its first day. */
export function valueIn(given: Term, source: readonly Column[]): Term {
  const onText = (code: string) => filled(code, new Map([['text', given.text]]));
  const part = (group: number) => `text.str.extract(${FRACTION}, ${group}).cast(pl.Float64, strict=False)`;
  const sign = 'pl.when(text.str.contains("-", literal=True)).then(-1).otherwise(1)';
  const readings = [
    numberIn(given, source).node,
    onText(`${part(1)} + ${sign} * ${part(2)} / ${part(3)}`),
    daysOf(monthIn(given.text)),
  ];
  return new Term(py`pl.coalesce(${readings})`, undefined, 'Float64');
}

/** Text that a formula has made, as `LEFT(code, 4)` is, counts as its number where one is wanted. */
export const madeNumber = (given: Term, source: readonly Column[], read = numberIn): Term =>
  given.kind === 'text' && given.constant === undefined && !given.insight.isColumn ? read(given, source) : given;

/** A function's argument in quotes, such as `"2024"` or `"0:15"`, counts as its number. */
export function quotedNumber(given: Term, source: readonly Column[]): Term {
  const typed = typeof given.constant === 'string' ? given.constant : '';
  if (/^-?\d+(\.\d+)?$/.test(typed)) return constantTerm(typed.includes('.') ? Number(typed) : BigInt(typed));
  return /^\d+(:[0-5]\d){1,2}$/.test(typed) ? numberIn(given, source) : given;
}
