// Python's arithmetic, where it differs from JavaScript's.
import { absolute } from '../model/exact.ts';

export const floorDivide = (a: bigint, b: bigint): bigint => (a - modulo(a, b)) / b;

export const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

/** A finite float exactly, as `whole / 2 ** halvings`. */
export function binaryFraction(value: number): [whole: bigint, halvings: number] {
  let [scaled, halvings] = [value, 0];
  for (; !Number.isInteger(scaled); halvings++) scaled *= 2;
  return [BigInt(scaled), halvings];
}

/** A float with `digits` decimals, rounded from its exact value with ties to even, and without its sign. */
export function fixed(value: number, digits: number): string {
  const [scaled, halvings] = binaryFraction(Math.abs(value));
  const ten = 10n ** BigInt(Math.abs(digits));
  const whole = divideEvenly(scaled * (digits > 0 ? ten : 1n), (digits < 0 ? ten : 1n) << BigInt(halvings));
  if (digits <= 0) return String(whole * ten);
  const text = String(whole).padStart(digits + 1, '0');
  return `${text.slice(0, -digits)}.${text.slice(-digits)}`;
}

/** The nearest whole quotient for a positive `b`, with ties to even. */
export function divideEvenly(a: bigint, b: bigint): bigint {
  const [quotient, twice] = [floorDivide(a, b), 2n * modulo(a, b)];
  return twice > b || (twice === b && quotient % 2n !== 0n) ? quotient + 1n : quotient;
}

/** A float as Python prints it. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16) return value.toExponential().replace(/e(.)(\d)$/, 'e$10$2');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

const bitLength = (value: bigint) => value.toString(2).length;

/** The float nearest to `a / b`, times two to the power of `shift`. */
export function quotient(a: bigint, b: bigint, shift = 0): number {
  const [top, bottom] = [absolute(a), absolute(b)];
  const guess = bitLength(top) - bitLength(bottom);
  const reaches = guess < 0 ? top << BigInt(-guess) >= bottom : top >= bottom << BigInt(guess);
  // The place of the last of 53 bits, or of the least bit that a float has.
  const last = Math.max(guess + shift - (reaches ? 52 : 53), -1074);
  const by = BigInt(shift - last);
  const size = Number(by < 0n ? divideEvenly(top, bottom << -by) : divideEvenly(top << by, bottom)) * 2 ** last;
  return a < 0n !== b < 0n ? -size : size;
}

const EXACT_POWERS = 400;

/** A float to a power. JavaScript's own can miss the last digit, and has no answer for `1 ** inf`. */
export function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > EXACT_POWERS || !Number.isFinite(base) || base === 0)
    return base ** exponent;
  const [scaled, halvings] = binaryFraction(base);
  const whole = scaled ** BigInt(Math.abs(exponent));
  return exponent < 0 ? quotient(1n, whole, -halvings * exponent) : quotient(whole, 1n, -halvings * exponent);
}
