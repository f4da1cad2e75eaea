// The notation of each column of a file: what its own cells show, or else what the recipe remembers, or else
// what the rest of the file shows.
import type { Notation } from '../../model/column.ts';
import { languagesOf } from '../../model/notation/months.ts';
import { commonNotation, firstOf, languagesIn, likelyMark, notationIn } from '../../model/notation/notation.ts';
import type { ColumnOptions } from './guess.ts';
import type { Reading } from './reading.ts';
import type { Side } from './settle.ts';

const NOTATIONS: Record<string, Notation> = {
  decimal_point: { mark: '.' },
  decimal_comma: { mark: ',' },
  day_first: { order: 'day_first' },
  month_first: { order: 'month_first' },
  year_first: { order: 'year_first' },
};

export const sidesOf = ({ mark, order }: Notation = {}): Side[] => [
  ...(mark ? [mark === '.' ? ('decimal_point' as const) : ('decimal_comma' as const)] : []),
  ...(order ? [order] : []),
];

export const OPPOSITE: Record<Side, Side> = {
  decimal_point: 'decimal_comma',
  decimal_comma: 'decimal_point',
  day_first: 'month_first',
  month_first: 'day_first',
  year_first: 'day_first',
};

/** What the first cells of a text column tell. */
export interface TextNotation {
  shown: Notation;
  likely: Notation;
}

export const textNotation = (texts: readonly string[]): TextNotation => ({
  shown: { ...notationIn(texts), ...languagesIn(texts) },
  likely: { mark: likelyMark(texts) },
});

export interface NotedColumn {
  reading: Reading;
  options: ColumnOptions;
  /** The sides that the column's typed cells prove. */
  sides: Iterable<Side>;
  text?: TextNotation;
  /** The sides that the recipe remembers for it, and that the file does not contradict. */
  recalled: Side[];
}

export const notationOf = (sides: Iterable<string>): Notation | undefined =>
  commonNotation([...sides].map((side) => NOTATIONS[side]));

/** `shown` are the sides of the whole file. Text counts for less, since `1,2` may be a list and `1.2` a version. */
export function notedReadings(columns: readonly NotedColumn[], shown: Set<Side>): Reading[] {
  const file = firstOf(notationOf(shown), commonNotation(columns.map(({ text }) => text?.shown)));
  return columns.map(({ reading, options: { as, mark }, sides, text, recalled }) => {
    const own = firstOf(notationOf(as), { mark }, notationOf(sides), text?.shown);
    const sided = firstOf(own, notationOf(recalled), file, text?.likely);
    const languages = text?.shown.languages ?? languagesOf(reading.months ?? []);
    const notation = languages.length > 0 ? { ...sided, languages } : sided;
    return notation ? { ...reading, notation } : reading;
  });
}
