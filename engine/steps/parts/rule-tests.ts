// The tests of a conditional column's rules, as Python Polars.
import { isNumeric, type Column } from '../../model/column.ts';
import type { Operand, Rule } from '../../model/steps/new-columns.ts';
import { asShown, asWords } from './conditions.ts';
import { columnNamed, incomplete, unsuited } from './kind.ts';
import { typedCell } from './spell-cell.ts';
import { col, literal, quoted } from './spell.ts';
import { any, isOrdered, isPlain, type Suits } from './suits.ts';
import { cellOf } from './typed-cell.ts';

interface Test {
  label: string;
  suits: Suits;
  /** What it compares: the values, their text, or nothing. */
  compares?: 'values' | 'text';
  code: (cell: string, other: string) => string;
}

const bySize = (label: string, operator: string): Test => ({
  label,
  suits: isOrdered,
  compares: 'values',
  code: (cell, other) => `${cell} ${operator} ${other}`,
});

const ofText = (label: string, code: Test['code']): Test => ({ label, suits: isPlain, compares: 'text', code });

export const RULE_TESTS: Record<Rule['test'], Test> = {
  equals: { ...bySize('equals', '=='), suits: isPlain },
  differs: { label: 'does not equal', suits: isPlain, compares: 'values', code: (a, b) => `${a}.ne_missing(${b})` },
  above: bySize('is above', '>'),
  at_least: bySize('is at least', '>='),
  below: bySize('is below', '<'),
  at_most: bySize('is at most', '<='),
  contains: ofText('contains', (cell, other) => `${cell}.str.contains(${other}, literal=True)`),
  lacks: ofText('does not contain', (cell, other) => `~${cell}.str.contains(${other}, literal=True).fill_null(False)`),
  starts: ofText('starts with', (cell, other) => `${cell}.str.starts_with(${other})`),
  ends: ofText('ends with', (cell, other) => `${cell}.str.ends_with(${other})`),
  blank: { label: 'is blank', suits: any, code: (cell) => `${cell}.is_null()` },
  filled: { label: 'is not blank', suits: any, code: (cell) => `${cell}.is_not_null()` },
};

/** To Polars, NaN is larger than any number. */
const valueOf = (column: Column): string => asShown(column) + (column.kind === 'float' ? '.fill_nan(None)' : '');

function againstTyped(column: Column, typed: string): [string, string] {
  const day: Column = { ...column, kind: 'date', dtype: 'Date' };
  // A day takes in all its times, and whole numbers can be compared with a fraction.
  if (column.kind === 'datetime' && cellOf(typed, day))
    return [`${col(column.name)}.dt.date()`, literal(typedCell(typed, day), day)];
  const wanted: Column = column.kind === 'integer' ? { ...column, kind: 'decimal' } : column;
  return [valueOf(column), literal(typedCell(typed, wanted), column)];
}

function againstColumn(column: Column, other: Column): [string, string] {
  const family = ({ kind }: Column) => (isNumeric(kind) ? 'number' : kind === 'datetime' ? 'date' : kind);
  if (family(column) !== family(other) && other.kind !== 'null')
    throw unsuited(other, `cannot be compared with “${column.name}”`);
  return [valueOf(column), valueOf(other)];
}

function asTexts(column: Column, other: Column | string, matchCase: boolean): [string, string] {
  const textOf = (side: Column) => asWords(side) + (matchCase ? '' : '.str.to_lowercase()');
  return [textOf(column), typeof other === 'string' ? quoted(matchCase ? other : other.toLowerCase()) : textOf(other)];
}

export const resolved = (operand: Operand, columns: Column[]): Column | string =>
  typeof operand === 'string' ? operand : columnNamed(columns, operand.column);

export function testCode(rule: Rule, columns: Column[], matchCase = false): string {
  const column = columnNamed(columns, rule.column);
  const { label, suits, compares, code } = RULE_TESTS[rule.test];
  if (!suits(column) && column.kind !== 'null') throw unsuited(column, `cannot be tested with “${label}”`);
  if (!compares) return code(col(column.name) + (column.dtype === 'String' ? '.replace("", None)' : ''), '');
  const other = resolved(rule.value ?? '', columns);
  if (other === '') throw incomplete(`Type a value after “${column.name} ${label}”.`);
  if (compares === 'text' || column.kind === 'text' || column.kind === 'null')
    return code(...asTexts(column, other, matchCase));
  return code(...(typeof other === 'string' ? againstTyped(column, other) : againstColumn(column, other)));
}
