// The string functions that turn a file's text into values, with plain strings for their arguments.
import type { DType } from '../model/dtype.ts';
import type { Rewrite } from '../model/notation/numbers.ts';
import { lit, type Expr } from './expr.ts';
import { contains, parse, replace } from './functions/text.ts';

export const matches = (self: Expr, pattern: string): Expr => contains(self, { pattern: lit(pattern) });

export const replaceAll = (self: Expr, from: string, to: string): Expr =>
  replace(self, { pattern: lit(from), value: lit(to), literal: true });

export const rewritten = (self: Expr, [pattern, replacement, all]: Rewrite): Expr =>
  replace(self, { pattern: lit(pattern), value: lit(replacement), n: all ? -1 : 1 });

/** Null where the format does not fit. */
export const strptime = (self: Expr, dtype: DType, format: string): Expr =>
  parse(self, dtype, { format, strict: false });
