// The few string functions that turn a file's text into values.
import type { DType } from '../model/dtype.ts';
import { call, lit, type Expr } from './expr.ts';
import type { Rewrite } from '../model/notation/numbers.ts';

export const stripChars = (self: Expr, characters: string): Expr =>
  call({ StringExpr: 'StripChars' }, self, lit(characters));

export const lowercase = (self: Expr): Expr => call({ StringExpr: 'Lowercase' }, self);

export const matches = (self: Expr, pattern: string): Expr =>
  call({ StringExpr: { Contains: { literal: false, strict: true } } }, self, lit(pattern));

export const replaceAll = (self: Expr, from: string, to: string): Expr =>
  call({ StringExpr: { Replace: { n: -1, literal: true } } }, self, lit(from), lit(to));

export const rewritten = (self: Expr, [pattern, replacement, all]: Rewrite): Expr =>
  call({ StringExpr: { Replace: { n: all ? -1 : 1, literal: false } } }, self, lit(pattern), lit(replacement));

export const joinTexts = (...parts: Expr[]): Expr =>
  call({ StringExpr: { ConcatHorizontal: { delimiter: '', ignore_nulls: false } } }, ...parts);

export const firstNotNull = (...choices: Expr[]): Expr => call('Coalesce', ...choices);

/** Null where the format does not fit. */
export const strptime = (self: Expr, dtype: DType, format: string): Expr =>
  call(
    { StringExpr: { Strptime: [{ Literal: dtype }, { format, strict: false, exact: true, cache: true }] } },
    self,
    lit('raise'),
  );
