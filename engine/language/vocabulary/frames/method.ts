// What the entries of tables and series are made with.
import type { Field } from '../../../model/dtype.ts';
import { balanced, type Expr } from '../../../polars/expr.ts';
import { select, type Frame, type SortKey } from '../../../polars/frame.ts';
import { all, selected, type Selector } from '../../../polars/selector.ts';
import { ProblemError } from '../../../model/problem.ts';
import { valuesOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { definer, type Bound, type Entry, type Params, type Soon } from '../../registry.ts';
import { SeriesValue, type FrameValue, type Value } from '../../values.ts';
import { isSmall, like, settled } from './eager.ts';

export const method = definer<FrameValue>();

/** A method that makes a table of a table. */
export const verb = <P extends Params = Record<never, never>>(
  entry: Omit<Entry, 'lower' | 'params'> & {
    params?: P;
    lower: (frame: Frame, args: Bound<P>, cx: Context) => Soon<Frame>;
  },
): Entry =>
  method<P>({ ...entry, lower: async (self, args, cx) => like(self, await entry.lower(self.frame, args, cx), cx) });

export const everything = selected(all);

export const ascending = (by: Expr): SortKey => ({ by, descending: false, nullsLast: false });

export const valueError = (detail: string): ProblemError => raised('ValueError', detail);

/** `expr.name(…)`. */
export const on = async (cx: Context, expr: Expr, name: string, args?: Value[], named?: Record<string, Value>) =>
  cx.toExpr(await cx.method(expr, name, args, named));

/** `pl.name(…)`, as an expression. */
export const pl = async (cx: Context, name: string, args?: Value[], named?: Record<string, Value>): Promise<Expr> =>
  cx.toExpr(await cx.call(await cx.lookUp(`pl.${name}`), args, named));

/** `a & b & …`. */
export function allOf(conditions: readonly Expr[]): Expr {
  if (conditions.length === 0) throw raised('TypeError', 'At least one condition is needed.');
  return balanced('And', conditions);
}

export const namesOf = async (frame: Frame, cx: Context): Promise<string[]> =>
  (await cx.schema(frame)).map(({ name }) => name);

export const fieldsIn = (frame: Frame, columns: Selector, cx: Context): Promise<Field[]> =>
  cx.schema(select(frame, [selected(columns)]));

export const namesIn = async (frame: Frame, columns: Selector, cx: Context): Promise<string[]> =>
  (await fieldsIn(frame, columns, cx)).map(({ name }) => name);

/** The series of a frame with one column. */
export async function seriesOf(frame: Frame, cx: Context): Promise<SeriesValue> {
  const result = await settled(frame, cx);
  const [name = ''] = await namesOf(result, cx);
  return new SeriesValue(result, name);
}

/** The most rows that a script may take one by one. */
export const MOST_ROWS = 1_000_000;

/** A frame that Polars can run, and that is small enough to hold. */
export async function inMemory(frame: Frame, cx: Context): Promise<Frame> {
  const rows = isSmall(frame) ? 0 : await cx.countRows(frame);
  if (rows > MOST_ROWS) throw new ProblemError({ kind: 'too-many-values', rows });
  return cx.runnable(frame);
}

/** A frame's columns as Python values. */
export async function cellsOf(frame: Frame, cx: Context): ReturnType<typeof valuesOf> {
  const columns = await valuesOf(await inMemory(frame, cx));
  cx.spend(columns.length * (columns[0]?.values.length ?? 0));
  return columns;
}

export async function rowsOf(frame: Frame, cx: Context): Promise<Value[][]> {
  const columns = await cellsOf(frame, cx);
  return columns[0]?.values.map((_, row) => columns.map(({ values }) => values[row] ?? null)) ?? [];
}

/** The value of an expression that gives one. */
export const scalarOf = async (frame: Frame, expr: Expr, cx: Context): Promise<Value> =>
  (await rowsOf(select(frame, [expr]), cx))[0]?.[0] ?? null;

/** Changes a table or series in place, as a few of Polars' methods do. */
export const replaceFrame = async <T extends { frame: Frame }>(self: T, frame: Frame, cx: Context): Promise<T> =>
  Object.assign(self, { frame: await settled(frame, cx) });
