// Tests of a column's cells, as Python Polars.
import type { Column } from '../../model/column.ts';
import { timeZoneOf, type Kind } from '../../model/dtype.ts';
import type { StepOf } from '../../model/recipe.ts';
import { col, quoted, rawString } from './spell.ts';

/** Any column as plain text, which the methods of `str` need. */
export const asText = ({ name, dtype }: Column): string =>
  dtype === 'String' ? col(name) : `${col(name)}.cast(pl.String)`;

/** A float with the 15 digits that the grid shows, so that 0.1 + 0.2 is 0.3. */
export const asShown = ({ name, dtype }: Column): string =>
  col(name) + (dtype === 'Float64' ? '.round_sig_figs(15)' : '');

/** Any plain column as the text that the grid shows. */
export function searchable(column: Column): string {
  const formats: Partial<Record<Kind, string>> = {
    duration: 'iso',
    time: '%T%.f',
    datetime: timeZoneOf(column.dtype) ? '%F %T%.f%:z' : '%F %T%.f',
  };
  const format = formats[column.kind];
  return format ? `${col(column.name)}.dt.to_string("${format}")` : asText(column);
}

/** The same as it reads in a sentence, where a whole number has no `.0`. */
export const asWords = (column: Column): string =>
  column.kind === 'float' ? `${asShown(column)}.cast(pl.String).str.strip_suffix(".0")` : searchable(column);

export type TextTest = Pick<StepOf<'filter_text'>, 'how' | 'text' | 'match_case'>;

export const hasCase = (text: string): boolean => text.toLowerCase() !== text.toUpperCase();

export function textTest(self: string, { how, text, match_case }: TextTest): string {
  if (how === 'regex') return `${self}.str.contains(${rawString(match_case ? text : `(?i)${text}`)})`;
  const folds = !match_case && hasCase(text);
  const [cell, value] = folds ? [`${self}.str.to_lowercase()`, quoted(text.toLowerCase())] : [self, quoted(text)];
  if (how === 'equals') return `${cell} == ${value}`;
  return how === 'contains' ? `${cell}.str.contains(${value}, literal=True)` : `${cell}.str.${how}_with(${value})`;
}
