/** The sentence for each kind of problem. */
export type Wording<Cause extends { kind: string }> = {
  [K in Cause['kind']]: (cause: Extract<Cause, { kind: K }>) => string;
};

// Grouped by hand, because loading Intl costs more than reading a head.
export const numeral = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${numeral(count)} ${count === 1 ? one : many}`;
