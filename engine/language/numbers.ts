// Python's arithmetic, where it differs from JavaScript's.

export const floorDivide = (a: bigint, b: bigint): bigint => (a - modulo(a, b)) / b;

export const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

/** A float with `digits` decimals, rounded from its exact value with ties to even, and without its sign. */
export function fixed(value: number, digits: number): string {
  let [scaled, halvings] = [Math.abs(value), 0n];
  for (; !Number.isInteger(scaled); halvings++) scaled *= 2;
  const ten = 10n ** BigInt(Math.abs(digits));
  const whole = divideEvenly(BigInt(scaled) * (digits > 0 ? ten : 1n), (digits < 0 ? ten : 1n) << halvings);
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
