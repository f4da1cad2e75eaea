import type { Context } from '../../language/context.ts';
import { batchNode, type BatchCall } from '../../polars/batch/marker.ts';
import type { Expr } from '../../polars/expr.ts';
import './job.ts';

/** An expression that one of `BATCH_FUNCTIONS` computes from `inputs`. It is named after the first of them. */
export const batchExpr = (
  { inputs, ...call }: Omit<BatchCall, 'step' | 'span'> & { inputs: readonly [Expr, ...Expr[]] },
  { step, span: { from, to } }: Pick<Context, 'step' | 'span'>,
): Expr => batchNode({ ...call, step, span: { from, to } }, inputs);
