// Python's own functions inside an expression. They run when the query does, in `engine/run/batch/python/`.
import { LIST_CELL, listCellBehaviour } from './list-cell.ts';
import type { PythonSettings } from '../../python-settings.ts';
import type { DType } from '../../../model/dtype.ts';
import type { Expr } from '../../../polars/expr.ts';
import { outputName } from '../../../polars/functions/names.ts';
import type { Context } from '../../context.ts';
import { raised } from '../../faults.ts';
import { Forwarded } from '../../forwarded.ts';
import { p } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import type { Callable } from '../../values.ts';

type Mapping = { function: Callable; return_dtype: DType | null } & Pick<PythonSettings, 'takes'> &
  Partial<PythonSettings>;

export function mapped([first, ...more]: Expr[], mapping: Mapping, cx: Context): Expr {
  if (!first) throw raised('ValueError', 'At least one column is needed.');
  const { function: callee, return_dtype, takes, skipNulls = true, onError = 'raise', single = false } = mapping;
  const names = [first, ...more].map((input) => outputName(input) ?? '');
  const options = { takes, skipNulls, onError, single, names, inferred: return_dtype === null };
  return cx.batchExpr(
    {
      name: 'python',
      settings: { id: cx.register(callee), ...options },
      dtype: return_dtype ?? undefined,
      whole: takes === 'elements' ? undefined : single ? 'value' : 'column',
    },
    [first, ...more],
  );
}

const CALLING = { function: p.callable, return_dtype: p.dtype.orNone(), '*': p.star };
const BATCHES = { ...CALLING, is_elementwise: p.tuning, returns_scalar: p.bool.or(false) };

const mapColumns = (name: string) =>
  defineFunction({
    help: 'Calls a Python function with a list of whole columns, or of groups, as series.',
    example: `pl.${name}(["qty", "price"], lambda both: both[0] * both[1])`,
    params: { exprs: p.exprs, ...BATCHES },
    lower: (args, cx) => mapped(args.exprs, { ...args, takes: 'columns', single: args.returns_scalar }, cx),
  });

export const customFunctions: Vocabulary = {
  name: 'custom',
  entries: {
    Expr: {
      map_elements: define({
        help: 'Calls a Python function with each value. With `on_error="null"`, a row that fails gives null.',
        example: 'name.map_elements(lambda text: text[::-1].title(), return_dtype=pl.String)',
        was: ['apply'],
        params: {
          ...CALLING,
          skip_nulls: p.bool.or(true),
          strategy: p.tuning,
          returns_scalar: p.tuning,
          on_error: p.choice('raise', 'null').or('raise'),
        },
        lower: (self, { skip_nulls, on_error, ...args }, cx) =>
          args.function.takesColumns
            ? cx.call(args.function, [self])
            : mapped([self], { ...args, takes: 'elements', skipNulls: skip_nulls, onError: on_error }, cx),
      }),
      inspect: define({
        help: 'Prints the values when they are computed, and passes them on.',
        example: 'qty.cum_sum().inspect("so far: {}")',
        params: { fmt: p.text.or('{}') },
        async lower(self, { fmt }, cx) {
          const show = new Forwarded('inspect', async ({ positional: [values = null] }, cx) => {
            cx.print(`${await cx.text(await cx.method(fmt, 'format', [await cx.text(values)]))}\n`);
            return values;
          });
          return mapped(
            [self],
            { function: show, return_dtype: (await cx.dtypeOf(self)) ?? null, takes: 'batches' },
            cx,
          );
        },
      }),
      map_batches: define({
        help: 'Calls a Python function with the whole column, or each group, as a series.',
        example: 'price.map_batches(lambda prices: prices - prices.min())',
        params: BATCHES,
        lower: (self, args, cx) => mapped([self], { ...args, takes: 'batches', single: args.returns_scalar }, cx),
      }),
    },
    pl: { map_batches: mapColumns('map_batches'), map_groups: mapColumns('map_groups') },
  },
  behaviours: { [LIST_CELL]: listCellBehaviour },
};
