// Python's finite `Decimal`, in its default context: 28 digits, with halves to the even neighbour.
import { absolute, spellExact, tens } from '../model/exact.ts';
import { binaryFraction, divideEvenly, floorDivide, modulo } from './numbers.ts';
import { PyObject } from './values.ts';

export const PRECISION = 28;

export const digitCount = (units: bigint): number => String(absolute(units)).length;

/** The number `units` × 10 ** `exponent`. Zeros at its end count, as in `1.50`. */
export class DecimalValue extends PyObject {
  readonly type = 'decimal.Decimal';
  constructor(
    readonly units: bigint,
    readonly exponent = 0,
  ) {
    super();
  }

  get scale(): number {
    return Math.max(0, -this.exponent);
  }

  get float(): number {
    return Number(`${this.units}e${this.exponent}`);
  }

  /** Without an exponent. */
  get plain(): string {
    return spellExact({ units: this.unitsAt(-this.scale), scale: this.scale });
  }

  /** As `str` gives it. */
  get text(): string {
    const digits = String(absolute(this.units));
    const power = this.exponent + digits.length - 1;
    if (this.exponent <= 0 && power >= -6) return this.plain;
    return `${this.units < 0n ? '-' : ''}${digits.replace(/^\d(?=\d)/, '$&.')}E${power < 0 ? '' : '+'}${power}`;
  }

  /** As a count of 10 ** `exponent`. */
  unitsAt(exponent: number, round: Rounder = divideEvenly): bigint {
    const shift = this.exponent - exponent;
    return shift >= 0 ? this.units * tens(shift) : round(this.units, tens(-shift));
  }

  /** Without the zeros at its end, down to the exponent `most`. */
  stripped(most = Infinity): DecimalValue {
    let { units, exponent } = this as DecimalValue;
    if (units === 0n) return new DecimalValue(0n, most === Infinity ? 0 : Math.max(exponent, most));
    for (; exponent < most && units % 10n === 0n; exponent++) units /= 10n;
    return new DecimalValue(units, exponent);
  }

  override asNumber(): bigint | number | undefined {
    if (this.stripped().exponent >= 0) return this.unitsAt(0);
    return Number.isFinite(this.float) && difference(this, exactly(this.float)) === 0n ? this.float : undefined;
  }

  override key = (): string => this.stripped().text;
}

/** The whole quotient for a positive `b`. */
export type Rounder = (a: bigint, b: bigint) => bigint;

const bySize =
  (round: Rounder): Rounder =>
  (a, b) =>
    a < 0n ? -round(-a, b) : round(a, b);
const ceiling: Rounder = (a, b) => -floorDivide(-a, b);

export const ROUNDERS = {
  ROUND_HALF_EVEN: divideEvenly,
  ROUND_HALF_UP: bySize((a, b) => (2n * a + b) / (2n * b)),
  ROUND_HALF_DOWN: bySize((a, b) => (2n * a + b - 1n) / (2n * b)),
  ROUND_UP: bySize(ceiling),
  ROUND_DOWN: bySize(floorDivide),
  ROUND_CEILING: ceiling,
  ROUND_FLOOR: floorDivide,
} satisfies Record<string, Rounder>;

export function parseDecimal(text: string): DecimalValue | undefined {
  const [matched, sign, whole, fraction = '', power = 0] =
    /^([-+]?)(?=\.?\d)(\d{0,999})(?:\.(\d{0,999}))?(?:e([-+]?\d{1,3}))?$/i.exec(text) ?? [];
  if (matched === undefined) return undefined;
  return new DecimalValue(BigInt(`${sign}${whole}${fraction}`), Number(power) - fraction.length);
}

/** Every digit of a whole number or a finite float. */
export function exactly(value: bigint | number): DecimalValue {
  if (typeof value === 'bigint') return new DecimalValue(value);
  const [scaled, halvings] = binaryFraction(value);
  return new DecimalValue(scaled * 5n ** BigInt(halvings), 0 - halvings);
}

/** Both numbers as counts of the smaller of their units, and that unit's exponent. */
export function aligned(a: DecimalValue, b: DecimalValue): [a: bigint, b: bigint, exponent: number] {
  const exponent = Math.min(a.exponent, b.exponent);
  return [a.unitsAt(exponent), b.unitsAt(exponent), exponent];
}

export function difference(a: DecimalValue, b: DecimalValue): bigint {
  const [first, second] = aligned(a, b);
  return first - second;
}

/** A result of arithmetic, rounded to the context's digits. */
export function result(units: bigint, exponent: number): DecimalValue {
  const [value, extra] = [new DecimalValue(units, exponent), digitCount(units) - PRECISION];
  return extra > 0 ? result(value.unitsAt(exponent + extra), exponent + extra) : value;
}

/** The quotient, rounded to the context's digits. `b` must not be zero. */
export function divided(a: DecimalValue, b: DecimalValue): DecimalValue {
  const ideal = a.exponent - b.exponent;
  const shift = Math.max(0, digitCount(b.units) - digitCount(a.units) + PRECISION + 1);
  const above = a.units * tens(shift);
  const whole = above / b.units;
  if (modulo(above, b.units) === 0n) {
    const { units, exponent } = new DecimalValue(whole, ideal - shift).stripped(ideal);
    return result(units, exponent);
  }
  // A last digit of 1 stands for the remainder, so that the rounding sees no exact half.
  return result(whole * 10n + (whole < 0n ? -1n : 1n), ideal - shift - 1);
}
