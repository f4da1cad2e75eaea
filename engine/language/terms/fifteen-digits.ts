// A spreadsheet sees 15 digits of a float, so that 0.1 + 0.2 is 0.3. Whole numbers and decimals are exact.
import { MIRRORED, type Comparison, type Node } from '../syntax/tree.ts';
import { compared, py } from './python.ts';
import type { Term } from './term.ts';

export type Pair = readonly [Term, Term];

/** Rounds to 15 digits, in which 1.005 is a tie although the float is just below. */
export const toFifteenDigits = (float: Node): Node => py`${float}.round_sig_figs(15)`;

/** A float keeps its minus sign when it rounds up to zero, or is multiplied by it. */
export const unsignedZero = (float: Node): Node => py`${float}.replace(-0.0, 0.0)`;

const isZero = ({ constant }: Term) => constant === 0 || constant === 0n;

export const holdsFloats = (pair: Pair): boolean =>
  pair.some(({ kind }) => kind === 'float') && pair.every(({ isNumber }) => isNumber);

/** `a - b = 0` asks whether `a = b`, since all digits of the difference may be rounding error. */
export function withoutGap([left, right]: Pair): Pair {
  const [gap, other] = [left.insight.gapBetween, right.insight.gapBetween];
  if (gap && isZero(right)) return gap;
  return other && isZero(left) ? [other[1], other[0]] : [left, right];
}

/** The least and the greatest float that have a number's 15 digits. */
function boundsOf(value: number): [least: number, most: number] {
  if (value < 0) {
    const [least, most] = boundsOf(-value);
    return [-most, -least];
  }
  const [mantissa = '', exponent = ''] = value.toExponential(14).split('e');
  const digits = BigInt(mantissa.replace('.', '')) * 100n;
  const moved = (by: bigint) => Number(`${digits + by}e${Number(exponent) - 16}`);
  // Below a power of ten, the digits are ten times as fine.
  return [moved(digits === 10n ** 16n ? -5n : -50n), moved(50n)];
}

/**
 * Compares the 15 digits of two numbers, with `==` or by size. Rounding takes many times as long as comparing, so a
 * typed number becomes the bounds of the floats that round to it.
 */
export function inFifteenDigits([left, right]: Pair, operator: Comparison, floatOf: (term: Term) => Node): Node {
  if (left.constant !== undefined && right.constant === undefined)
    return inFifteenDigits([right, left], MIRRORED[operator] ?? operator, floatOf);
  const typed = Number(right.constant);
  if (typed === 0 || Math.abs(typed) === Infinity) return compared(floatOf(left), operator, right.node);
  if (Number.isNaN(typed)) return compared(toFifteenDigits(floatOf(left)), operator, toFifteenDigits(floatOf(right)));
  const [least, most] = boundsOf(typed);
  if (operator === '==') return py`${floatOf(left)}.is_between(${least}, ${most})`;
  return compared(floatOf(left), operator, py`${operator === '<' || operator === '>=' ? least : most}`);
}
