// Functions across the columns of a row.
import { call, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';

const across =
  (shape: Json) =>
  (exprs: readonly Expr[]): Expr =>
    call(shape, ...exprs);

export const all = across({ Boolean: 'AllHorizontal' });
export const any = across({ Boolean: 'AnyHorizontal' });
export const min = across('MinHorizontal');
export const max = across('MaxHorizontal');
export const coalesce = across('Coalesce');
export const listOf = across('AsList');
export const concatLists = across({ ListExpr: 'Concat' });
export const concatArrays = across({ ArrayExpr: 'Concat' });

export const sum = (exprs: readonly Expr[], ignore_nulls: boolean): Expr =>
  call({ SumHorizontal: { ignore_nulls } }, ...exprs);
export const mean = (exprs: readonly Expr[], ignore_nulls: boolean): Expr =>
  call({ MeanHorizontal: { ignore_nulls } }, ...exprs);
export const concatText = (exprs: readonly Expr[], delimiter = '', ignore_nulls = false): Expr =>
  call({ StringExpr: { ConcatHorizontal: { delimiter, ignore_nulls } } }, ...exprs);

/** Joins literal text and the values of expressions, as `pl.format` does. */
export function format(parts: readonly (string | Expr)[]): Expr {
  let text = '';
  const insertions: number[] = [];
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else insertions.push(Buffer.byteLength(text));
  }
  const inputs = parts.filter((part) => typeof part !== 'string');
  return call({ StringExpr: { Format: { format: text, insertions } } }, ...inputs);
}
