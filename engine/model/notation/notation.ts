// Which decimal mark and which order of day and month some cells show, and which hold for a column.
import type { Column, DayOrder, DecimalMark, Notation } from '../column.ts';
import { parseMoment } from './moments.ts';
import { languagesOf } from './months.ts';
import { hasThousandsComma, markByCurrency, parseAmount } from './numbers.ts';

export const MARKS: DecimalMark[] = ['.', ','];
export const ORDERS: DayOrder[] = ['day_first', 'month_first'];

/** The choice that reads more of the texts than the other does, and at least half of those with a digit. */
function fittest<Side>(sides: Side[], texts: readonly string[], read: (text: string, side: Side) => unknown) {
  const digited = texts.filter((text) => /\d/.test(text)).map((text) => text.trim());
  const [first = 0, second = 0] = sides.map((side) => digited.filter((text) => read(text, side)).length);
  return first !== second && Math.max(first, second) * 2 >= digited.length ? sides[first > second ? 0 : 1] : undefined;
}

export function notationIn(texts: readonly string[]): Notation {
  const mark = fittest(MARKS, texts, parseAmount);
  return {
    mark: mark === ',' && texts.some(hasThousandsComma) ? undefined : mark,
    order: fittest(ORDERS, texts, parseMoment),
  };
}

/** The languages other than English in which some cells name their months. */
export function languagesIn(texts: readonly string[]): Pick<Notation, 'languages'> | undefined {
  const languages = languagesOf(texts.flatMap((text) => parseMoment(text.trim(), 'day_first')?.foreign ?? []));
  return languages.length > 0 ? { languages } : undefined;
}

/** Guesses the decimal mark from the currency, where neither the cells nor their file show it. */
export const likelyMark = (texts: readonly string[]): DecimalMark | undefined =>
  texts.map((text) => parseAmount(text.trim(), ',') && markByCurrency(text)).find(Boolean);

/** The value that all the defined ones share, or undefined if they differ. */
export function agreed<Side>(sides: readonly (Side | undefined)[]): Side | undefined {
  const [only, rival] = new Set(sides.filter((side) => side !== undefined));
  return rival === undefined ? only : undefined;
}

/** Combines the first mark and the first order among the notations. Undefined where none has either. */
export function firstOf(...notations: (Notation | undefined)[]): Notation | undefined {
  const [mark, order] = [notations.find((one) => one?.mark)?.mark, notations.find((one) => one?.order)?.order];
  return (mark ?? order) && { ...(mark && { mark }), ...(order && { order }) };
}

export function commonNotation(notations: readonly (Notation | undefined)[]): Notation | undefined {
  const [mark, order] = [agreed(notations.map((one) => one?.mark)), agreed(notations.map((one) => one?.order))];
  const languages = [...new Set(notations.flatMap((one) => one?.languages ?? []))];
  return languages.length > 0 ? { ...firstOf({ mark, order }), languages } : firstOf({ mark, order });
}

/** Gives each column the notation of the `source`'s column of its name, or else the one that the source's agree on. */
export function withNotations(columns: readonly Column[], source: readonly Column[]): Column[] {
  const own = new Map(source.map(({ name, notation }) => [name, notation]));
  const common = commonNotation([...own.values()]);
  return columns.map((column) => {
    const notation = own.get(column.name) ?? common;
    return notation ? { ...column, notation } : column;
  });
}
