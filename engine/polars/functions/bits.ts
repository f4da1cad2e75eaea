// The bits of whole numbers. The Node build lacks these functions, so each is a sum with a term for each bit.
import { bitsOf, type DType } from '../../model/dtype.ts';
import { binary, cast, lit, type Expr } from '../expr.ts';
import * as of from './aggregates.ts';
import { above, and, below, choose, equal } from './algebra.ts';
import { sum } from './horizontal.ts';
import { namedAfter } from './names.ts';
import { castWrapping } from './shapes.ts';

function unsigned(self: Expr, dtype: DType) {
  const width = dtype === 'Boolean' ? 1 : bitsOf(dtype);
  const type = `UInt${Math.max(width, 8)}` as DType;
  const mask = (value: bigint) => cast(lit(String(value)), type);
  const places = Array.from({ length: width }, (_, at) => 1n << BigInt(at));
  return { value: castWrapping(self, type), type, mask, places, ones: mask((1n << BigInt(width)) - 1n) };
}

export type Counted = 'count' | 'leading' | 'trailing';

export function countBits(self: Expr, dtype: DType, where: Counted, which: 'ones' | 'zeros'): Expr {
  const { value, mask, places, ones } = unsigned(self, dtype);
  const bits = which === 'zeros' ? value : binary(value, 'Xor', ones);
  const isZero = (place: bigint) =>
    where === 'leading'
      ? below(bits, mask(place))
      : equal(and(bits, mask(where === 'count' ? place : 2n * place - 1n)), 0n);
  const terms = places.map((place) => cast(isZero(place), 'UInt32'));
  return namedAfter(self, sum(terms, false));
}

export function combineBits(self: Expr, dtype: DType, operator: 'and' | 'or' | 'xor'): Expr {
  const { value, type, mask, places } = unsigned(self, dtype);
  // A sum wraps round, which leaves the parity of its lowest bit as it is.
  const parity = (bit: Expr, place: Expr) => and(castWrapping(of.sum(bit), type), place);
  const combine = { and: of.min, or: of.max, xor: parity }[operator];
  const terms = places.map(mask).map((place) => combine(and(value, place), place));
  return namedAfter(self, choose(above(of.count(self), 0n), castWrapping(sum(terms, false), dtype)));
}
