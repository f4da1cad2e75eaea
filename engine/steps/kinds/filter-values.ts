import type { Cell, Column } from '../../model/column.ts';
import { asText } from '../parts/conditions.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { filterStep } from '../parts/polars-step.ts';
import { isExpression } from '../parts/spell-cell.ts';
import { call, col, listOf, literal, quoted } from '../parts/spell.ts';
import { filterInWords, valuesInWords } from '../parts/words.ts';
import { unitOf, familyOf } from '../../model/dtype.ts';

/** True or false for a null too, where `nullsEqual`. */
function isAmong(column: Column, cells: Cell[], nullsEqual: boolean): string {
  // `is_in` wants a list of the column's very type, which Python has no values for here.
  const byText = column.kind === 'decimal' || ['Float16', 'Float32', 'Enum'].includes(familyOf(column.dtype));
  const values = cells.map((cell) => (byText && cell !== null ? quoted(cell) : literal(cell, column)));
  const self = byText ? asText(column) : col(column.name);
  if (!values.some(isExpression) && (unitOf(column.dtype) ?? 'us') === 'us') {
    return `${self}.is_in(${listOf(values)}${nullsEqual ? ', nulls_equal=True' : ''})`;
  }
  return call(
    'pl.any_horizontal',
    values.map((value) => `${self}.eq_missing(${value})`),
  );
}

export function keeping(column: Column, cells: Cell[]): string {
  const [self, only] = [col(column.name), cells.length === 1 ? cells[0] : undefined];
  if (only === undefined) return isAmong(column, cells, cells.includes(null));
  if (only === null) return `${self}.is_null()`;
  return only === 'NaN' && column.kind === 'float' ? `${self}.is_nan()` : `${self} == ${literal(only, column)}`;
}

/** A plain `!=` would drop the nulls too. They stay, unless null is among the cells. */
function excluding(column: Column, cells: Cell[]): string {
  const [self, only] = [col(column.name), cells.length === 1 ? cells[0] : undefined];
  if (only === undefined) return `~${isAmong(column, cells, true)}`;
  return only === null ? `${self}.is_not_null()` : `${self}.ne_missing(${literal(only, column)})`;
}

export const filterValues: StepKind<'filter_values'> = {
  title: (step) => filterInWords(step, `is ${valuesInWords(step.values)}`),
  facts: ({ column }) => ({ rows: 'subset', reads: [column], writes: [] }),
  python({ column, values, exclude }, { columns }) {
    if (values.length === 0) throw incomplete(`Choose the values to ${exclude ? 'leave out' : 'keep'}.`);
    return filterStep((exclude ? excluding : keeping)(columnNamed(columns, column), values));
  },
};
