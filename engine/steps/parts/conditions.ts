// Steps that keep or exclude rows by one column.
import type { Cell, Column, Kind } from '../../model/column.ts';
import type { Step } from '../../model/recipe.ts';
import { clipped, inQuotes, valuesInWords } from './words.ts';
import { isExpression } from './spell-cell.ts';
import { call, col, listOf, literal, quoted, rawString } from './spell.ts';

export type Filter = Extract<Step, { kind: 'filter' }>;

const filter = (verb: 'Keep' | 'Exclude', { name }: Column, words: string, formula: string): Filter => ({
  kind: 'filter',
  formula,
  title: `${verb} rows where ${clipped(name)} ${words}`,
});

/** Any column as plain text, which the methods of `str` need. */
export const asText = ({ name, type }: Column): string =>
  type === 'String' ? col(name) : `${col(name)}.cast(pl.String)`;

/** Any plain column as the text that the grid shows. */
export function searchable(column: Column): string {
  const formats: Partial<Record<Kind, string>> = {
    duration: 'iso',
    time: '%T%.f',
    datetime: column.type.includes('time_zone=None') ? '%F %T%.f' : '%F %T%.f%:z',
  };
  const format = formats[column.kind];
  return format ? `${col(column.name)}.dt.to_string("${format}")` : asText(column);
}

/** True or false for a null too, where `nullsEqual`. */
function isAmong(column: Column, cells: Cell[], nullsEqual: boolean): string {
  // `is_in` wants a list of the column's very type, which Python has no values for here.
  const byText = column.kind === 'decimal' || /^(Float(16|32)|Enum)$/.test(column.type);
  const values = cells.map((cell) => (byText && cell !== null ? quoted(cell) : literal(cell, column)));
  const self = byText ? asText(column) : col(column.name);
  if (!values.some(isExpression) && !/time_unit='[mn]s'/.test(column.type)) {
    return `${self}.is_in(${listOf(values)}${nullsEqual ? ', nulls_equal=True' : ''})`;
  }
  return call(
    'pl.any_horizontal',
    values.map((value) => `${self}.eq_missing(${value})`),
  );
}

export function keepValues(column: Column, cells: Cell[]): Filter {
  const keep = (formula: string) => filter('Keep', column, `is ${valuesInWords(cells, column)}`, formula);
  const [self, only] = [col(column.name), cells.length === 1 ? cells[0] : undefined];
  if (only === undefined) return keep(isAmong(column, cells, cells.includes(null)));
  if (only === null) return keep(`${self}.is_null()`);
  return keep(only === 'NaN' && column.kind === 'float' ? `${self}.is_nan()` : `${self} == ${literal(only, column)}`);
}

/** A plain `!=` would drop the nulls too. They stay, unless null is among the cells. */
export function excludeValues(column: Column, cells: Cell[]): Filter {
  const exclude = (formula: string) => filter('Exclude', column, `is ${valuesInWords(cells, column)}`, formula);
  const [self, only] = [col(column.name), cells.length === 1 ? cells[0] : undefined];
  if (only === undefined) return exclude(`~${isAmong(column, cells, true)}`);
  return exclude(only === null ? `${self}.is_not_null()` : `${self}.ne_missing(${literal(only, column)})`);
}

export interface Bounds {
  from?: string;
  to?: string;
  /** `to` itself is left out. */
  openEnd?: boolean;
}

export function keepRange(column: Column, { from, to, openEnd }: Bounds): Filter {
  const keep = (words: string, formula: string) => filter('Keep', column, words, formula);
  const self = col(column.name);
  const [low, high] = [literal(from ?? null, column), literal(to ?? null, column)];
  if (from !== undefined && to !== undefined) {
    const formula = `${self}.is_between(${low}, ${high}${openEnd ? ', closed="left"' : ''})`;
    return keep(`is from ${from} to ${openEnd ? 'below ' : ''}${to}`, formula);
  }
  if (from !== undefined) return keep(`is at least ${from}`, `${self} >= ${low}`);
  if (to === undefined) return keep('is not null', `${self}.is_not_null()`);
  return openEnd ? keep(`is below ${to}`, `${self} < ${high}`) : keep(`is at most ${to}`, `${self} <= ${high}`);
}

export const TEXT_TESTS = {
  contains: 'contains',
  starts: 'starts with',
  ends: 'ends with',
  equals: 'equals',
  regex: 'matches',
};

export interface TextTest {
  how: keyof typeof TEXT_TESTS;
  text: string;
  matchCase: boolean;
  /** The rows that pass go, and the nulls stay. */
  negate?: boolean;
}

export const hasCase = (text: string): boolean => text.toLowerCase() !== text.toUpperCase();

export function textTest(self: string, { how, text, matchCase }: TextTest): string {
  if (how === 'regex') return `${self}.str.contains(${rawString(matchCase ? text : `(?i)${text}`)})`;
  const folds = !matchCase && hasCase(text);
  const [cell, value] = folds ? [`${self}.str.to_lowercase()`, quoted(text.toLowerCase())] : [self, quoted(text)];
  if (how === 'equals') return `${cell} == ${value}`;
  return how === 'contains' ? `${cell}.str.contains(${value}, literal=True)` : `${cell}.str.${how}_with(${value})`;
}

export function keepText(column: Column, test: TextTest): Filter {
  const [words, passes] = [`${TEXT_TESTS[test.how]} ${inQuotes(test.text)}`, textTest(searchable(column), test)];
  if (!test.negate) return filter('Keep', column, words, passes);
  return filter('Exclude', column, words, `~${test.how === 'equals' ? `(${passes})` : passes}.fill_null(False)`);
}
