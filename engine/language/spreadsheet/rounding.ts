import { toFifteenDigits, unsignedZero } from '../terms/fifteen-digits.ts';
import { toInt64 } from '../terms/integers.ts';
import { py } from '../terms/python.ts';
import type { Term } from '../terms/term.ts';
import type { Node } from '../syntax/tree.ts';

export const halfAway = (scaled: Node): Node => py`${scaled}.round(mode="half_away_from_zero")`;
export const towardZero = (scaled: Node): Node => py`${scaled}.abs().floor() * ${scaled}.sign()`;
export const awayFromZero = (scaled: Node): Node => py`${scaled}.abs().ceil() * ${scaled}.sign()`;

/** Rounds to `digits` with `whole`, which rounds to a whole number. */
export function rounded(value: Term, digits: Term, whole: (scaled: Node) => Node): Node {
  const places = digits.constant;
  if (value.kind === 'integer' && Number(places) >= 0) return value.expr;
  const exact = (scaled: Node) => unsignedZero(whole(toFifteenDigits(scaled)));
  if (places === 0n) return exact(value.float);
  if (typeof places !== 'bigint' || places < -18n || places > 18n) {
    const scale = py`10.0 ** ${digits.expr}.clip(-200, 200)`;
    return toFifteenDigits(py`${exact(py`${value.float} * ${scale}`)} / ${scale}`);
  }
  const scale = 10n ** (places < 0n ? -places : places);
  // A quotient may be off in its last bit, because Polars multiplies by the inverse of a constant.
  if (places > 0n) return py`(${exact(py`${value.float} * ${scale}`)} / ${scale}).round(${places})`;
  const result = py`${exact(py`${value.float} / ${scale}`)} * ${scale}`;
  return value.kind === 'integer' ? toInt64(result) : result;
}
