import type { DType } from '../../model/dtype.ts';
import { call, lit, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { typeShape, unary, variant } from './shapes.ts';
import { byAmbiguous } from './temporal.ts';

const text = (shape: Json, ...inputs: Expr[]) => call({ StringExpr: shape }, ...inputs);
const plain = (name: string) => unary({ StringExpr: name });

/** A function with one more input, which Python calls `key`. */
const taking =
  <Key extends string>(shape: Json, key: Key) =>
  (self: Expr, args: Record<Key, Expr>): Expr =>
    text(shape, self, args[key]);

export const bytes = plain('LenBytes');
export const length = plain('LenChars');
export const lowercase = plain('Lowercase');
export const uppercase = plain('Uppercase');
export const titlecase = plain('Titlecase');
export const reverse = plain('Reverse');
export const escapeRegex = plain('EscapeRegex');
export const strip = taking('StripChars', 'characters');
export const stripStart = taking('StripCharsStart', 'characters');
export const stripEnd = taking('StripCharsEnd', 'characters');
export const stripPrefix = taking('StripPrefix', 'prefix');
export const stripSuffix = taking('StripSuffix', 'suffix');
export const startsWith = taking('StartsWith', 'prefix');
export const endsWith = taking('EndsWith', 'suffix');
export const head = taking('Head', 'n');
export const tail = taking('Tail', 'n');
export const zeroFill = taking('ZFill', 'length');
export const extractAll = taking('ExtractAll', 'pattern');
export const jsonPath = taking('JsonPathMatch', 'json_path');

export const pad =
  (side: 'start' | 'end') =>
  (self: Expr, { length, fill_char }: { length: Expr; fill_char: string }): Expr =>
    text({ [`Pad${variant(side)}`]: { fill_char } }, self, length);

export const slice = (self: Expr, { offset, length }: { offset: Expr; length: Expr }): Expr =>
  text('Slice', self, offset, length);

interface Search {
  pattern: Expr;
  literal?: boolean;
  strict?: boolean;
}

const search =
  (name: string) =>
  (self: Expr, { pattern, literal = false, strict = true }: Search): Expr =>
    text({ [name]: { literal, strict: strict && !literal } }, self, pattern);

export const contains = search('Contains');
export const find = search('Find');
export const countMatches = (self: Expr, { pattern, literal = false }: Search): Expr =>
  text({ CountMatches: literal }, self, pattern);
export const extract = (self: Expr, { pattern, group_index }: Search & { group_index: number }): Expr =>
  text({ Extract: group_index }, self, pattern);

/** Without `n`, every match is replaced. */
export const replace = (
  self: Expr,
  { pattern, value, literal = false, n = -1 }: Search & { value: Expr; n?: number },
) => text({ Replace: { n, literal } }, self, pattern, value);

export const split = (
  self: Expr,
  how: { by: Expr; inclusive?: boolean; literal?: boolean; strict?: boolean },
): Expr => {
  const { by, inclusive = false, literal = true, strict = true } = how;
  return text(literal ? { Split: inclusive } : { SplitRegex: { inclusive, strict } }, self, by);
};
export const splitExact = (self: Expr, { by, n, inclusive }: { by: Expr; n: number; inclusive: boolean }): Expr =>
  text({ SplitExact: { n, inclusive } }, self, by);
export const splitN = (self: Expr, { by, n }: { by: Expr; n: number }): Expr => text({ SplitN: n }, self, by);
export const join = (self: Expr, { delimiter, ignore_nulls }: { delimiter: string; ignore_nulls: boolean }): Expr =>
  text({ ConcatVertical: { delimiter, ignore_nulls } }, self);
export const normalize = (self: Expr, { form }: { form: string }): Expr => text({ Normalize: { form } }, self);
export const toDecimal = (self: Expr, { scale }: { scale: number }): Expr => text({ ToDecimal: { scale } }, self);
export const jsonDecode = (self: Expr, { dtype }: { dtype: DType }): Expr =>
  text({ JsonDecode: typeShape(dtype) }, self);

export const coding = (of: 'String' | 'Binary') => ({
  encode: (self: Expr, { encoding }: { encoding: string }): Expr =>
    call({ [`${of}Expr`]: `${variant(encoding)}Encode` }, self),
  decode: (self: Expr, { encoding, strict }: { encoding: string; strict: boolean }): Expr =>
    call({ [`${of}Expr`]: { [`${variant(encoding)}Decode`]: strict } }, self),
});
export const categories = unary({ Categorical: 'GetCategories' });

export interface Parsing {
  format: string | null;
  strict: boolean;
  exact?: boolean;
  ambiguous?: Expr;
}

export const parse = (self: Expr, dtype: DType, { format, strict, exact = true, ambiguous = lit('raise') }: Parsing) =>
  byAmbiguous(self, ambiguous, (values, way) =>
    text({ Strptime: [typeShape(dtype), { format, strict, exact, cache: true }] }, values, way),
  );
