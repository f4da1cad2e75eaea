// Numbers as people write them.
import type { DecimalMark } from './reading.ts';
import { bitsOf, isUnsigned, type DType } from '../../model/dtype.ts';

export interface Numeral {
  /** `+`, `-`, the typographic minus, or nothing. */
  sign: string;
  /** The digits before the mark, without their separators. */
  whole: string;
  /** The thousands separator, or nothing. */
  group: string;
  fraction?: string;
  exponent?: string;
}

export const MINUS = '\u2212';

function pattern(group: string, fraction: string): RegExp {
  const thousands = String.raw`[1-9]\d{0,2}([${group} \u00a0\u202f'’])\d{3}(?:\3\d{3})*`;
  const lakhs = group === ',' ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : '';
  return new RegExp(String.raw`^([-+${MINUS}]?)(\d*|${thousands}${lakhs})${fraction}(?:[eE]([-+]?\d{1,3}))?$`);
}

const NUMERALS = { '.': pattern(',', String.raw`(?:\.(\d*))?`), ',': pattern('.', String.raw`(?:(?<=\d),(\d+))?`) };
const LONGEST = 400;

export function parseNumeral(text: string, mark: DecimalMark): Numeral | undefined {
  const match = text.length <= LONGEST && NUMERALS[mark].exec(text);
  if (!match) return undefined;
  const digits = match[2] as string;
  const group = match[3] ?? (digits.includes(',') ? ',' : '');
  const fraction = match[4];
  if (!digits && !fraction) return undefined;
  const whole = group ? digits.replaceAll(group, '') : digits;
  return { sign: match[1] as string, whole, group, fraction, exponent: match[5] };
}

/** The number as JavaScript and Polars both read it. */
export const plainOf = ({ sign, whole, fraction, exponent }: Numeral): string =>
  `${sign === '' || sign === '+' ? '' : '-'}${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent ? `e${exponent}` : ''}`;

export const isInfinity = (text: string): boolean => /^[-+]?inf(inity)?$/i.test(text);
export const isNan = (text: string): boolean => /^-?(nan|NaN|NAN)$/.test(text);

/** Whether a 64-bit float holds all that the digits say. Programs print floats with up to 17 digits of their own. */
export function fitsFloat(numeral: Numeral): boolean {
  const { whole, fraction = '', exponent } = numeral;
  const safe = whole.length <= 12 ? 17 : 15;
  if (exponent === undefined && (whole === '0' ? 0 : whole.length) + fraction.length <= safe) return true;
  const digits = (whole + fraction).replace(/^0+/, '').replace(/0+$/, '');
  const value = Math.abs(Number(plainOf(numeral)));
  if (digits === '') return true;
  if (value === 0 || value === Infinity) return false;
  if (exponent === undefined && whole.length > 15)
    return BigInt(value - (value % 1)) === BigInt(whole) && !Number(fraction);
  if (digits.length <= safe) return true;
  const printed = digits.length <= 100 ? value.toExponential(digits.length - 1) : '';
  return printed.replace(/\.|e.*/g, '') === digits;
}

export function fitsInteger(numeral: Numeral, dtype: DType): boolean {
  if (dtype === 'Int64' && numeral.whole.length <= 19 && numeral.whole.padStart(19, '0') < '9') return true;
  const unsigned = isUnsigned(dtype);
  if (unsigned && numeral.sign !== '' && numeral.sign !== '+') return false;
  const limit = 2n ** BigInt(bitsOf(dtype) - (unsigned ? 0 : 1));
  const value = BigInt(plainOf(numeral));
  return value >= -limit && value < limit;
}

/** The number times ten to the `scale`, if that is whole. */
export function scaled({ sign, whole, fraction = '', exponent }: Numeral, scale: number): bigint | undefined {
  const digits = BigInt(whole + fraction) * (sign === '' || sign === '+' ? 1n : -1n);
  const shift = scale - fraction.length + Number(exponent ?? 0);
  const power = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * power;
  return digits % power === 0n ? digits / power : undefined;
}

const CODES = 'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|RUB|TRY|KRW|SGD|HKD';
const CURRENCY = `(?:(?:[A-Z]{1,2})?\\$|[€£¥￥₹₩₽₺₪₫฿₴₦₱]|${CODES}|kr|zł|Kč|Ft|円|元)`;
const GAP = '[ \\u00a0\\u202f]*';
const SIGN = `[-+${MINUS}]?`;
const AMOUNT = new RegExp(
  `^(?:(${CURRENCY})${GAP})?(\\(?)(${SIGN})(?:(${CURRENCY})${GAP})?(${SIGN})` +
    `([\\d.](?:[\\d.,'’ \\u00a0\\u202f]*\\d)?)(-?)(?:${GAP}(${CURRENCY}|%))?(\\)?)$`,
);

/** A number with a currency or a percent sign, negative in brackets or by a minus on either side. */
export function parseAmount(text: string, mark: DecimalMark): (Numeral & { unit: string }) | undefined {
  const match = text.length <= LONGEST && AMOUNT.exec(text);
  if (!match) return undefined;
  const [, first, open = '', outer = '', second, inner = '', digits = '', trailing = '', last, close = ''] = match;
  const [signs, units] = [open + outer + inner + trailing, [first, second, last].filter(Boolean)];
  const numeral = parseNumeral(digits, mark);
  if (!numeral || signs.length > 1 || units.length > 1 || open.length !== close.length) return undefined;
  const sign = signs === '' || signs === '+' ? '' : '-';
  return { ...numeral, sign, exponent: last === '%' ? '-2' : undefined, unit: units[0] ?? '' };
}
