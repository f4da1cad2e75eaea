// What an export does to cells and rows on their way out.
import type { DType } from '../model/dtype.ts';
import { alias, binary, call, cast, col, lit, when, type Expr } from './expr.ts';
import { filter, select, slice, withRowIndex, type Frame } from './frame.ts';
import { drop } from './frames/verbs.ts';
import { inlineFrame } from './inline.ts';
import { hiddenName } from './plan-tree.ts';
import { collect } from './run.ts';
import { byName } from './selector.ts';

const ROW = hiddenName('shown row');

/** Puts quotes around the cells for which `needs` holds. */
export function quotedWhere(needs: Expr, text: Expr, quote: string): Expr {
  const doubled = call({ StringExpr: { Replace: { n: -1, literal: true } } }, text, lit(quote), lit(quote + quote));
  return when(needs, binary(binary(lit(quote), 'Plus', doubled), 'Plus', lit(quote)), text);
}

/** Whether Polars can spell a date or a time in a format. */
export function canFormat(dtype: DType, format: string): Promise<boolean> {
  const spelt = call({ TemporalExpr: { ToString: format } }, col('moment'));
  return collect(select(inlineFrame([{ name: 'moment', dtype, cells: ['0'] }]), [spelt])).then(
    () => true,
    () => false,
  );
}

/** Only these runs of rows, each row once and in the frame's order. */
export function onlyRuns(frame: Frame, runs: readonly { first: number; count: number }[]): Frame {
  const [only = { first: 0, count: 0 }] = runs;
  if (runs.length <= 1) return slice(frame, only.first, only.count);
  const from = (row: number) => binary(col(ROW), 'GtEq', lit(BigInt(row)));
  const inside = runs.map(({ first, count }) => binary(from(first), 'Xor', from(first + count)));
  const end = runs.reduce((most, { first, count }) => Math.max(most, first + count), 0);
  const chosen = filter(withRowIndex(slice(frame, 0, end), ROW), call({ Boolean: 'AnyHorizontal' }, ...inside));
  return drop(chosen, byName([ROW]));
}

/** The number and the value of each row at which a column changes. */
export function changesOf(frame: Frame, column: string): Frame {
  const changed = binary(col(column), 'NotEqValidity', call('Shift', col(column), lit(1n)));
  const starts = filter(withRowIndex(frame, ROW), binary(changed, 'Or', binary(col(ROW), 'Eq', lit(0n))));
  return select(starts, [alias(cast(col(ROW), 'Int64'), 'row'), alias(col(column), 'value')]);
}
