// Numbers as people write them. Each pattern here means the same to JavaScript and to Polars.
import { bitsOf, isUnsigned, type DType } from '../dtype.ts';
import type { DecimalMark } from '../column.ts';

export interface Numeral {
  /** `+`, `-`, the typographic minus, or nothing. */
  sign: string;
  /** The digits before the mark, without their separators. */
  whole: string;
  /** The thousands separators, with any repeats. */
  groups: string;
  fraction?: string;
  exponent?: string;
}

export const MINUS = '\u2212';

const GAPS = String.raw`\p{Zs}'’`;

/** Its groups are the sign, the whole part, the fraction and the exponent. */
export function numeralPattern(mark: DecimalMark): string {
  const thousands = String.raw`[1-9]\d{0,2}(?:(?:${mark === '.' ? ',' : '\\.'}\d{3})+|(?:[${GAPS}]\d{3})+)`;
  const digits =
    mark === '.'
      ? String.raw`(\d*|${thousands}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?`
      : String.raw`(\d+|${thousands})(?:,(\d+))?`;
  return String.raw`^([-+${MINUS}]?)${digits}(?:[eE]([-+]?\d{1,3}))?$`;
}

/** The first match of a pattern, or with `all` every match, and what takes its place. */
export type Rewrite = [pattern: string, replacement: string, all?: true];

/** The rewrites from a numeral to the spelling that a cast reads. */
export const digitRewrites = (mark: DecimalMark): Rewrite[] =>
  mark === '.'
    ? [[`[,${GAPS}]`, '', true]]
    : [
        [`[.${GAPS}]`, '', true],
        [',', '.'],
      ];

const NUMERALS = { '.': new RegExp(numeralPattern('.'), 'u'), ',': new RegExp(numeralPattern(','), 'u') };
const LONGEST = 400;

export function parseNumeral(text: string, mark: DecimalMark): Numeral | undefined {
  const match = text.length <= LONGEST && NUMERALS[mark].exec(text);
  if (!match) return undefined;
  const [digits, fraction] = [match[2] as string, match[3]];
  if (!digits && !fraction) return undefined;
  const groups = /\D/.test(digits) ? digits.replace(/\d/g, '') : '';
  const whole = groups ? digits.replace(/\D/g, '') : digits;
  return { sign: match[1] as string, whole, groups, fraction, exponent: match[4] };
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
const CURRENCY = String.raw`[A-Z]{0,2}\$|[€£¥￥₹₩₽₺₪₫฿₴₦₱円元]|${CODES}|kr|zł|Kč|Ft`;

const CREDIT = String.raw`^C[Rr]\.?\p{Zs}+|\p{Zs}*C[Rr]\.?$`;
const DEBIT = String.raw`^D[Rr]\.?\p{Zs}+(.+)|^(.+?)\p{Zs}*D[Rr]\.?$`;

/** Whether an amount is marked as a credit or a debit. No currency has these letters. */
export const ledgerSideOf = (text: string): 'credit' | 'debit' | undefined =>
  /C[Rr]/.test(text) ? 'credit' : /D[Rr]/.test(text) ? 'debit' : undefined;

/**
 * From an amount to a numeral: the currency goes, any way to be negative becomes `-`, and `%` becomes `e-2`.
 * As on a bank statement, a debit is negative.
 */
export const AMOUNT_REWRITES: Rewrite[] = [
  [CREDIT, ''],
  [DEBIT, '-$1$2'],
  [CURRENCY, '¤'],
  [String.raw`^([-+${MINUS}(]?)¤\p{Zs}*|\p{Zs}*¤([-)]?)$`, '$1$2'],
  [String.raw`^\((.+)\)$|^${MINUS}(.+)|^(.+)-$`, '-$1$2$3'],
  [String.raw`\p{Zs}*%$`, 'e-2'],
];

const AMOUNT = AMOUNT_REWRITES.map(([pattern, replacement]) => [new RegExp(pattern, 'u'), replacement] as const);
const UNIT = new RegExp(`${CURRENCY}|%`, 'u');

/** A numeral, which may have a currency or a percent sign, and be negative by brackets, `DR` or a minus on either side. */
export function parseAmount(text: string, mark: DecimalMark): (Numeral & { unit: string }) | undefined {
  if (text.length > LONGEST || !/\d/.test(text)) return undefined;
  const bare = AMOUNT.reduce((rewritten, [pattern, replacement]) => rewritten.replace(pattern, replacement), text);
  const numeral = parseNumeral(bare, mark);
  return numeral && { ...numeral, unit: UNIT.exec(text)?.[0] ?? '' };
}

/** The decimal places that hold it exactly. */
export const placesOf = ({ fraction = '', exponent = '0' }: Numeral): number =>
  Math.max(0, fraction.length - Number(exponent));

/**
 * The decimal mark of an amount that either mark reads, where its currency tells. Where the currency comes last,
 * as in `1.234 €`, a point usually parts thousands. So does the comma of `$1,234`.
 */
export function markByCurrency(text: string): DecimalMark | undefined {
  const unit = UNIT.exec(text);
  if (!unit || unit[0] === '%') return undefined;
  if (/^[$£¥]$/.test(unit[0])) return '.';
  return text.includes('.') && /\d/.test(text.slice(0, unit.index)) ? ',' : undefined;
}

/** True for `$1,000`, which a stray `1,23` in its column must not turn into 1. */
export const hasThousandsComma = (text: string): boolean => /\d,\d{3}(?!\d)/.test(text) && markByCurrency(text) === '.';
