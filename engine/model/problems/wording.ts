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
