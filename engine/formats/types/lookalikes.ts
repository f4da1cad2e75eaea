// Columns whose every cell fits a type, but whose first cells, taken together, show that they mean something else.
// Only the sample is judged, so that the scanner can go on passing over plain numbers and dates.
import type { DayOrder } from '../../model/column.ts';
import { parseMoment } from '../../model/notation/moments.ts';

type Pair = [first: number, second: number];

const VERSION = /^(\d{1,4})(?:\.(0|[1-9]\d?))?$/;
const CHOICES = /^([1-9]\d?)(?:,([1-9]\d?))?$/;
/** Cents go up to 99, and choices and the parts of a version seldom go far. */
const MOST_MINOR = 49;
const MOST_CHOICES = 30;

/** The two numbers of each cell that has two, if every cell has the shape. */
function pairsIn(texts: readonly string[], shape: RegExp): Pair[] | undefined {
  if (!texts.every((text) => shape.test(text))) return undefined;
  return [...new Set(texts)]
    .map((text) => shape.exec(text))
    .filter((parts) => parts?.[2] !== undefined)
    .map((parts) => [Number(parts?.[1]), Number(parts?.[2])]);
}

/** A cell such as `1.10`, where it stands among others of one decimal and beside `1.1`, `1.9` or `1.11`. */
export function versionIn(texts: readonly string[]): string | undefined {
  const pairs = pairsIn(texts, VERSION) ?? [];
  if (!pairs.some(([, minor]) => minor < 10) || pairs.some(([, minor]) => minor > MOST_MINOR)) return undefined;
  const spelt = new Set(pairs.map((pair) => pair.join('.')));
  const isCounted = ([major, minor]: Pair) =>
    minor >= 10 && minor % 10 === 0 && [minor / 10, minor - 1, minor + 1].some((near) => spelt.has(`${major}.${near}`));
  return pairs.find(isCounted)?.join('.');
}

/** A cell such as `1,3`, where every cell is one small number or two that rise. Halves and quarters are fractions. */
export function choicesIn(texts: readonly string[], fileHasPoints: boolean): string | undefined {
  const pairs = pairsIn(texts, CHOICES) ?? [];
  if (pairs.some(([first, second]) => first >= second || second > MOST_CHOICES)) return undefined;
  const telling = pairs.filter(([, second]) => second !== 5 && second !== 25);
  const hasSingles = texts.some((text) => !text.includes(','));
  const isUneven = pairs.some(([, second]) => second % 10 === 0) && pairs.some(([, second]) => second < 10);
  return fileHasPoints || isUneven || (hasSingles && telling.length > 1) ? telling[0]?.join(',') : undefined;
}

/**
 * Whether points separate thousands, as in `950` beside `1.200`. Real decimals would all have three places, or no
 * trailing zero.
 */
export const partsThousands = (texts: readonly string[]): boolean =>
  texts.some((text) => /^-?[1-9]\d{0,2}$/.test(text)) && texts.some((text) => /\.\d\d0$/.test(text));

const DATE_NAME = /(?<![a-z])(date|datum|fecha|day)(?![a-z])|日付|日期/i;
/** 1982 to 2063. */
const isLikelySerial = (text: string): boolean => Number(text) >= 30_000 && Number(text) < 60_000;

/** Whether a column's name and first numbers suggest a spreadsheet's dates that have lost their format. */
export const areCountsOfDays = (column: string, texts: readonly string[]): boolean =>
  texts.length > 0 && texts.every(isLikelySerial) && DATE_NAME.test(column.replace(/(?<=[a-z])(?=[A-Z])/g, ' '));

const THREE_PAIRS = /^\d\d([/.])\d\d\1\d\d(?!\d)/;
/** Many tables have a month's first or last day in every row, which would make that part look like a year. */
const EDGE_OF_MONTH = /^(01|28|29|30|31)/;
const MUCH_SHORTER = 4;

/** The time from the first date to the last, if the order reads them all. */
function spanBy(order: DayOrder, texts: readonly string[]): number | undefined {
  const days = texts.map((text) => Date.parse(parseMoment(text, order)?.date ?? '')).sort((a, b) => a - b);
  return days.some(Number.isNaN) ? undefined : (days.at(-1) ?? 0) - (days[0] ?? 0);
}

/**
 * Whether dates such as `24/01/15` can be read with the year first. It is likely where that keeps them close together,
 * and the other orders would scatter them over the decades.
 */
export function yearFirstIn(texts: readonly string[]): 'likely' | 'possible' | undefined {
  const own =
    texts.length > 0 && texts.every((text) => THREE_PAIRS.test(text)) ? spanBy('year_first', texts) : undefined;
  if (own === undefined) return undefined;
  const rivals = [spanBy('day_first', texts), spanBy('month_first', texts)].filter((span) => span !== undefined);
  const isCode = rivals.length === 0 && texts.some((text) => text.includes('.'));
  if (isCode || texts.every((text) => EDGE_OF_MONTH.test(text))) return 'possible';
  const differing = new Set(texts.map((text) => text.slice(0, 8))).size;
  // A few dates in one month may as well be one day of a few years.
  const least = new Set(texts.map((text) => text.slice(0, 5))).size > 1 ? 3 : 7;
  return differing >= least && own * MUCH_SHORTER < Math.min(...rivals) ? 'likely' : 'possible';
}
