import { isPattern, type Column } from '../../model/column.ts';
import type { BasicStep } from '../../model/steps/basic.ts';
import type { Facts } from './kind.ts';
import { polarsStep } from './polars-step.ts';
import { call, col, named, quoted } from './spell.ts';

/** One expression for all the columns, where each gets the same methods. */
function together(made: { name: string; expr: string }[]): string | undefined {
  const tails = made.map(({ name, expr }) => (expr.startsWith(col(name)) ? expr.slice(col(name).length) : undefined));
  const [tail] = tails;
  if (!tail || tails.some((other) => other !== tail) || made.some(({ name }) => isPattern(name))) return undefined;
  return `pl.col(${made.map(({ name }) => quoted(name)).join(', ')})${tail}`;
}

/** The arguments of a `with_columns` that replaces each column with an expression. */
export function rewritten(columns: Column[], exprOf: (column: Column) => string): string[] {
  const made = columns.map((column) => ({ name: column.name, expr: exprOf(column) }));
  const shared = together(made);
  return shared ? [shared] : made.map(({ name, expr }) => (expr.startsWith(col(name)) ? expr : named(name, expr)));
}

/** A step that replaces each column with an expression. */
export function rewrite(columns: Column[], exprOf: (column: Column) => string): BasicStep {
  const [only] = columns;
  if (only && columns.length === 1) return { kind: 'column', name: only.name, formula: exprOf(only) };
  return polarsStep(call('df.with_columns', rewritten(columns, exprOf)));
}

export const rewriteFacts = ({ columns }: { columns: string[] }): Facts => ({
  rows: 'same',
  reads: columns,
  writes: columns,
});
