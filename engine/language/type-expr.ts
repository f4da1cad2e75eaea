import type { DType } from '../model/dtype.ts';
import { ProblemError } from '../model/problem.ts';
import { select, type Frame } from '../polars/frame.ts';
import { nullOf, type TypeExpr } from '../polars/functions/type-exprs.ts';
import { inlineFrame } from '../polars/inline.ts';
import type { Context } from './context.ts';
import { PyObject } from './values.ts';

/** What `pl.dtype_of` gives: a type that is known once the table is. */
export class TypeExprValue extends PyObject {
  readonly type = 'DataTypeExpr';
  constructor(readonly expr: TypeExpr) {
    super();
  }

  async on(table: Frame | undefined, cx: Context): Promise<DType> {
    const [field] = await cx.schema(select(table ?? inlineFrame([]), [nullOf(this.expr)])).catch((error: unknown) => {
      throw table ? error : new ProblemError({ kind: 'needs-table', callee: 'pl.dtype_of' });
    });
    return field?.dtype ?? 'Null';
  }
}
