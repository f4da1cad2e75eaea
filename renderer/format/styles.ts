// Between the fields of the Number Format dialog and an Excel code.
import { fixedPoint, MONTH, QUARTER, YEAR } from '../../engine/model/number-format.ts';

export const NUMBER_STYLES = { number: 'Number', currency: 'Currency', percent: 'Percent' };

export interface NumberFields {
  style: keyof typeof NUMBER_STYLES;
  places: number;
  thousands: boolean;
  symbol: string;
  symbolLast: boolean;
  /** Around a negative number, in place of its minus sign. */
  brackets: boolean;
}

export const USUAL_FIELDS: NumberFields = {
  style: 'number',
  places: 2,
  thousands: true,
  symbol: '$',
  symbolLast: false,
  brackets: false,
};

/** The dialog offers those that suit the column. */
export const MOMENT_STYLES = [
  ...['d mmm yyyy', 'mmm d, yyyy', 'dddd, d mmmm yyyy', 'dd/mm/yyyy', 'mm/dd/yyyy', 'dd.mm.yyyy', 'yyyy-mm-dd'],
  ...[MONTH, QUARTER, YEAR],
  ...['d mmm yyyy hh:mm', 'mm/dd/yyyy h:mm AM/PM', 'hh:mm', 'hh:mm:ss', 'h:mm AM/PM'],
];

export function codeOf({ style, places, thousands, symbol, symbolLast, brackets }: NumberFields): string {
  const digits = (thousands ? '#,##' : '') + fixedPoint(places);
  const sign = symbol.replaceAll('"', '').trim();
  const money = symbolLast ? `${digits}" ${sign}"` : `"${sign}${/\p{L}$/u.test(sign) ? ' ' : ''}"${digits}`;
  const code = style === 'percent' ? `${digits}%` : style === 'currency' && sign ? money : digits;
  return brackets ? `${code};(${code})` : code;
}

const SIMPLE_CODE = /^(?:"([^"]+)")?(#,##)?0(?:\.(0+))?(%)?(?:"([^"]+)")?(;.*)?$/;

/** Undefined for a code that no fields give. */
export function fieldsOf(code: string): NumberFields | undefined {
  const [, first, thousands, zeros = '', percent, last, negative] = SIMPLE_CODE.exec(code) ?? [];
  const symbol = (first ?? last)?.trim();
  const fields: NumberFields = {
    style: percent ? 'percent' : symbol ? 'currency' : 'number',
    places: zeros.length,
    thousands: thousands !== undefined,
    symbol: symbol ?? USUAL_FIELDS.symbol,
    symbolLast: last !== undefined,
    brackets: negative !== undefined,
  };
  return codeOf(fields) === code ? fields : undefined;
}
