import type { Terms } from './terms.ts';

/** The sentence for each kind of problem. */
export type Wording<Cause extends { kind: string }> = {
  [K in Cause['kind']]: (cause: Extract<Cause, { kind: K }>, terms: Terms) => string;
};

// Grouped by hand, because loading Intl costs more than reading a head.
export const numeral = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${numeral(count)} ${count === 1 ? one : many}`;

const listed = (items: readonly string[], word: string): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;

export const eitherOf = (items: readonly string[]): string => listed(items, 'or');
export const allOf = (items: readonly string[]): string => listed(items, 'and');

export const quoted = (name: string): string => `“${name}”`;

/** `a, b, c and 4 more`. `count` is how many there are, where `items` holds only the first ones. */
export function someOf(items: readonly string[], most: number, count = items.length): string {
  const shown = items.slice(0, most);
  return shown.join(', ') + (count > shown.length ? ` and ${numeral(count - shown.length)} more` : '');
}

export const quotedList = (names: readonly string[], most = Infinity, count?: number): string =>
  someOf(names.map(quoted), most, count);

/** `Step 2`, or `Step 2 of the table “prices”` in a further table. */
export const stepName = (number: number, table?: string): string =>
  `Step ${number}${table === undefined ? '' : ` of the table “${table}”`}`;
