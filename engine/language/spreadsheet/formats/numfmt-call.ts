import type { Expr } from '../../../polars/expr.ts';
import type { Context } from '../../context.ts';
import type { Node } from '../../syntax/tree.ts';
import { namesIn } from '../../syntax/walk.ts';
import { Callable, type Arguments } from '../../values.ts';

/** `excel_text(value, format)`, which `engine/run/batch/numfmt.ts` computes. Python has nothing like it. */
class NumfmtCall extends Callable {
  readonly name = 'excel_text';

  async call({ positional: [value = null, format = null] }: Arguments, cx: Context): Promise<Expr> {
    return cx.batchExpr({ name: 'numfmt', settings: null, dtype: 'String' }, [
      await cx.toExpr(value),
      await cx.toExpr(format),
    ]);
  }
}

export const numfmtCall = new NumfmtCall();

export const callsNumfmt = (python: Node): boolean => namesIn(python).includes(numfmtCall.name);
