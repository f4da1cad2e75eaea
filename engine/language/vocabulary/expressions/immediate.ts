// Helpers for the entries that need a value or a type while the expression is being built.
import { col, type Expr } from '../../../polars/expr.ts';
import { select } from '../../../polars/frame.ts';
import { holdsLists } from '../../../polars/functions/list-arithmetic.ts';
import { isMany } from '../../../polars/functions/names.ts';
import { field } from '../../../polars/functions/structs.ts';
import { materialize } from '../../../polars/inline.ts';
import { structOf } from '../../../polars/operators.ts';
import { schemaOf } from '../../../polars/run.ts';
import { ProblemError } from '../../../model/problem.ts';
import { frameOf, valuesOf } from '../../columns.ts';
import type { Context } from '../../context.ts';
import { unsupported } from '../../faults.ts';
import { SeriesValue, type Value } from '../../values.ts';

const alone = (expr: Expr) => select(frameOf([{ name: 'unused', values: [] }]), [expr]);

/** With `eager`, the series that an expression without columns gives. */
export async function eagerly(expr: Expr, eager: boolean, cx: Context): Promise<Value> {
  if (!eager) return expr;
  const frame = await materialize(await cx.runnable(alone(expr)));
  const [{ name } = { name: '' }] = await schemaOf(frame);
  return new SeriesValue(frame, name);
}

export const valueOf = async (expr: Expr): Promise<Value> => (await valuesOf(alone(expr)))[0]?.values[0] ?? null;

export const mapSeries = ({ frame, name }: SeriesValue, make: (self: Expr) => Expr): SeriesValue =>
  new SeriesValue(select(frame, [make(col(name))]), name);

/** The names of a struct's fields, which takes the table that it is written for. */
export async function fieldNames(struct: Expr, callee: string, cx: Context): Promise<string[]> {
  const dtype = await cx.dtypeOf(struct);
  if (typeof dtype !== 'object' || !('Struct' in dtype)) throw new ProblemError({ kind: 'needs-table', callee });
  return dtype.Struct.map(({ name }) => name);
}

/** One expression for each column that these stand for. */
export async function expand(exprs: readonly Expr[], callee: string, cx: Context): Promise<Expr[]> {
  const columns: Expr[] = [];
  for (const expr of exprs) {
    const struct = structOf([expr]);
    columns.push(
      ...(isMany(expr) ? (await fieldNames(struct, callee, cx)).map((name) => field(struct, name)) : [expr]),
    );
  }
  return columns;
}

/** Arithmetic on lists would abort the process. */
export async function notNested(self: Expr, cx: Context): Promise<Expr> {
  if (holdsLists({ dtype: await cx.dtypeOf(self) }))
    throw unsupported('Arithmetic on a list', 'Use list.eval, or explode it.');
  return self;
}
