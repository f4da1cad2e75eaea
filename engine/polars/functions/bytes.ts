import type { DType } from '../../model/dtype.ts';
import { call, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { typeShape } from './shapes.ts';

const apply = (shape: Json, ...inputs: Expr[]) => call({ BinaryExpr: shape }, ...inputs);

export const size = (self: Expr): Expr => apply('Size', self);
export const contains = (self: Expr, { literal }: { literal: Expr }): Expr => apply('Contains', self, literal);
export const startsWith = (self: Expr, { prefix }: { prefix: Expr }): Expr => apply('StartsWith', self, prefix);
export const endsWith = (self: Expr, { suffix }: { suffix: Expr }): Expr => apply('EndsWith', self, suffix);
export const head = (self: Expr, { n }: { n: Expr }): Expr => apply('Head', self, n);
export const tail = (self: Expr, { n }: { n: Expr }): Expr => apply('Tail', self, n);
export const slice = (self: Expr, run: { offset: Expr; length: Expr }): Expr =>
  apply('Slice', self, run.offset, run.length);
export const get = (self: Expr, how: { index: Expr; null_on_oob: boolean }): Expr =>
  apply({ Get: how.null_on_oob }, self, how.index);
export const reinterpret = (self: Expr, how: { dtype: DType; endianness: 'little' | 'big' }): Expr =>
  apply({ Reinterpret: [typeShape(how.dtype), how.endianness === 'little'] }, self);
