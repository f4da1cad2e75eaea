// Tests for some values of a column.
import type { Cell, Column } from '../../model/column.ts';
import { familyOf, unitOf } from '../../model/dtype.ts';
import { asText } from './conditions.ts';
import { isExpression } from './spell-cell.ts';
import { call, col, listOf, literal, quoted } from './spell.ts';

/** True or false for a null too, where `nullsEqual`. */
export function isAmong(column: Column, cells: Cell[], nullsEqual: boolean): string {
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
