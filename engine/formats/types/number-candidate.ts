import type { Candidate, Misfit, Routine, Spelling } from './candidate.ts';
import {
  fitsFloat,
  fitsInteger,
  hasThousandsComma,
  isInfinity,
  ledgerSideOf,
  MINUS,
  parseAmount,
  parseNumeral,
  scaled,
  type Numeral,
  placesOf,
} from '../../model/notation/numbers.ts';
import { decimal, kindOf, digitsOf, type DType } from '../../model/dtype.ts';
import type { DecimalMark } from '../../model/column.ts';

const SHORT_INTEGER = /^-?(?:0|[1-9]\d{0,14})$/;
const ADDRESS = /^\d{1,3}(?:\.[0-2]\d\d){3}$/;
const MOST_DIGITS = 38;

/**
 * Numbers with one decimal mark. Without a `type` that was asked for, it rejects a number that the conversion would
 * change, such as `007`.
 */
export class NumberCandidate implements Candidate {
  takesSides = false;
  widener: Misfit | undefined;
  /** The first whole number that a float would round. */
  long: Misfit | undefined;
  private hasDigits = false;
  private readonly odd = new Set<string>();
  /** The first value that suits only floats. */
  private signed: Misfit | undefined;
  private first: Misfit | undefined;

  constructor(
    readonly mark: DecimalMark,
    private readonly type?: DType,
  ) {}

  take(text: string, line: number): boolean {
    if (!this.type && SHORT_INTEGER.test(text)) return (this.hasDigits = true);
    const numeral = parseNumeral(text, this.mark);
    if (!numeral) {
      if (!isInfinity(text) || (this.type && kindOf(this.type) !== 'float')) return false;
      this.first ??= { value: text, line };
      this.widener ??= { value: text, line };
      return true;
    }
    if (!(this.type ? fitsType(numeral, this.type) : this.keepsValue(numeral, text, line))) return false;
    const { sign, groups, fraction } = numeral;
    for (const group of groups) this.odd.add(group);
    if (sign === MINUS) this.odd.add(MINUS);
    this.takesSides ||= fraction !== undefined || /[.,]/.test(groups);
    if (!ADDRESS.test(text)) this.hasDigits = true;
    else this.first ??= { value: text, line };
    return true;
  }

  verdict(): Spelling | Misfit {
    const flaw = this.hasDigits ? (this.widener ? this.long : this.signed) : this.first;
    if (flaw && !this.type) return flaw;
    const swaps = [...this.odd].map((from): [string, string] => [from, from === MINUS ? '-' : '']);
    if (this.mark === ',' && this.takesSides) swaps.push([',', '.']);
    return { type: this.type ?? (this.widener ? 'Float64' : 'Int64'), swaps };
  }

  routine(): Routine {
    const { type, mark } = this;
    if (type && type !== 'Int64' && type !== 'Int128' && kindOf(type) !== 'float') return { cells: 'none' };
    if (!this.hasDigits) return { cells: 'none' };
    const fractional = type ? kindOf(type) === 'float' : this.widener;
    const group = [...this.odd].find((odd) => odd !== MINUS);
    return fractional && this.takesSides ? { cells: 'decimals', mark, group } : { cells: 'integers', group };
  }

  private keepsValue(numeral: Numeral, value: string, line: number): boolean {
    const { sign, whole, fraction, exponent } = numeral;
    if (whole.length > 1 && whole.startsWith('0')) return false;
    if (fraction !== undefined || exponent !== undefined) {
      // `12E345` is a code.
      if (fraction === undefined && whole.length > 1 && /^\d/.test(exponent ?? '')) return false;
      if (!fitsFloat(numeral)) return false;
      this.widener ??= { value, line };
      return true;
    }
    // `+49` is a dialling code, unless it stands among fractions such as `+1.5`.
    if ((sign === '+' && whole.length > 6) || (whole.length > 18 && !fitsInteger(numeral, 'Int64'))) return false;
    if (sign === '+') this.signed ??= { value, line };
    if (whole.length > 15 && !Number.isSafeInteger(Number(whole))) this.long ??= { value, line };
    return true;
  }
}

function fitsType(numeral: Numeral, type: DType): boolean {
  if (kindOf(type) === 'integer') {
    return numeral.fraction === undefined && numeral.exponent === undefined && fitsInteger(numeral, type);
  }
  const digits = digitsOf(type);
  if (!digits) return true;
  const units = scaled(numeral, digits.scale);
  return units !== undefined && String(units).replace('-', '').length <= digits.precision;
}

/** Money and percentages, which are converted only when the user asks. */
export class AmountCandidate implements Candidate {
  takesSides = false;
  /** The first value with a point or a comma. */
  marked: string | undefined;
  /** It takes the comma of an amount such as `$1,000` for a decimal mark. */
  isUnlikely = false;
  /** `DR`, `CR` or neither, for each kind of amount but zero that it has met. */
  readonly ledgerSides = new Set<ReturnType<typeof ledgerSideOf>>();
  private scale = 0;
  private wholeDigits = 0;

  constructor(
    readonly mark: DecimalMark,
    private readonly as: 'number' | 'decimal',
  ) {}

  take(text: string): boolean {
    const amount = parseAmount(text, this.mark);
    if (!amount) return false;
    const scale = Math.max(this.scale, placesOf(amount));
    const wholeDigits = Math.max(this.wholeDigits, amount.whole.length + Math.max(0, Number(amount.exponent ?? 0)));
    if (this.as === 'decimal' && scale + wholeDigits > MOST_DIGITS) return false;
    [this.scale, this.wholeDigits] = [scale, wholeDigits];
    if (/\d[.,]|[.,]\d/.test(text)) this.marked ??= text;
    if (/[1-9]/.test(text)) this.ledgerSides.add(ledgerSideOf(text));
    this.isUnlikely ||= this.mark === ',' && hasThousandsComma(text);
    this.takesSides = this.marked !== undefined;
    return true;
  }

  verdict(): Spelling {
    return { type: this.as === 'decimal' ? decimal(MOST_DIGITS, this.scale) : 'Float64', amounts: this.mark };
  }

  routine(): Routine {
    return { cells: 'none' };
  }
}
