// A column's values as Excel stores them. What Excel would round or refuse stays text.
import { isDateFormat, isValidFormat } from 'numfmt';
import { isNumeric } from '../../../model/column.ts';
import { digitsOf, kindOf, secondDigitsOf, timeZoneOf, type DType, type Kind } from '../../../model/dtype.ts';
import { cast, lit, when, type Expr } from '../../../polars/expr.ts';
import * as algebra from '../../../polars/functions/algebra.ts';
import { physical, unsignedZero } from '../../../polars/functions/numbers.ts';
import { replaceZone } from '../../../polars/functions/temporal.ts';
import { joined, textOf } from '../../../polars/text.ts';
import type { WrittenField } from '../../format.ts';

const { and, atLeast, below, divide, minus, plus, quotient, remainder } = algebra;

/** Excel's number for 1 January 1970. */
const UNIX_DAY = 25_569n;
/** Excel counts a 29 February 1900, so it numbers the days before this one lower by one. */
const FIRST_TRUE_DAY = 61n;
/** The days since 1970 of 1 January 1900 and 1 January 10000. */
const DAYS = { from: -25_567n, below: 2_932_897n };
const MOST_TICKS = 2n ** 63n - 1n;
/** Excel shows and keeps this many digits of a number. */
export const DIGITS = 15;
/** Excel allows a format no more decimal places. */
const MOST_PLACES = 30;

/** This prefix marks the text of a date or a duration that Excel cannot hold. */
export const AS_TEXT = "'";

export const USUAL_FORMATS: Partial<Record<Kind, string>> = {
  // Without one, Excel shows a long id as 1.23457E+11.
  integer: '0',
  date: 'yyyy-mm-dd',
  time: 'hh:mm:ss',
  datetime: 'yyyy-mm-dd hh:mm:ss',
  duration: '[h]:mm:ss',
};

/** `exact` numbers become text where they have more digits than Excel keeps. */
export type Stored = 'text' | 'boolean' | 'number' | 'exact';

export function storedAs(dtype: DType): Stored {
  const kind = kindOf(dtype);
  if (kind === 'integer' || kind === 'decimal') return 'exact';
  return kind === 'boolean' ? kind : kind === 'float' || kind in USUAL_FORMATS ? 'number' : 'text';
}

function suits(format: string, kind: Kind): boolean {
  if (!isValidFormat(format)) return false;
  // A format may hide its numbers, as `;;;` does.
  return isNumeric(kind) ? /[0#?]/.test(format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')) : isDateFormat(format);
}

export function numberFormatOf({ dtype, format, dateFormat }: WrittenField): string | undefined {
  if (storedAs(dtype) === 'text') return '@';
  const kind = kindOf(dtype);
  const own = [format, dateFormat].find((code) => code !== undefined && suits(code, kind));
  const places = Math.min(MOST_PLACES, digitsOf(dtype)?.scale ?? 0);
  // A decimal shows all its places, as in the grid.
  return own ?? (places > 0 ? `0.${'0'.repeat(places)}` : USUAL_FORMATS[kind]);
}

const ticksOf = (self: Expr): Expr => cast(physical(self), 'Int64');
const only = (fits: Expr, self: Expr): Expr => when(fits, self, lit(null));

/** Whether a count of ticks since 1970 lies in Excel's years, or `spare` days beyond. The largest integer stands for infinity. */
function isInYears(ticks: Expr, perDay: bigint, spare: bigint): Expr {
  const end = (DAYS.below + spare) * perDay;
  return and(atLeast(ticks, (DAYS.from - spare) * perDay), below(ticks, end < MOST_TICKS ? end : MOST_TICKS));
}

/** Excel's count of days, and whether it has one. Excel knows no zones, so a moment keeps the clock time that it shows. */
function serialOf(self: Expr, dtype: DType): { serial: Expr; fits: Expr } {
  const kind = kindOf(dtype);
  const perDay = kind === 'date' ? 1n : 86_400n * 10n ** BigInt(secondDigitsOf(dtype));
  let ticks = ticksOf(self);
  if (kind === 'time' || kind === 'duration')
    return { serial: divide(ticks, Number(perDay)), fits: atLeast(ticks, 0n) };
  // Polars panics on the zone of a date beyond its calendar.
  if (timeZoneOf(dtype)) ticks = ticksOf(replaceZone(only(isInYears(ticks, perDay, 1n), self), { time_zone: null }));
  const zero = minus(UNIX_DAY, cast(below(ticks, (FIRST_TRUE_DAY - UNIX_DAY) * perDay), 'Int64'));
  // The day is added apart from its fraction, so that midnight is a whole number.
  const serial =
    kind === 'date'
      ? plus(ticks, zero)
      : plus(plus(quotient(ticks, perDay), zero), divide(remainder(ticks, perDay), Number(perDay)));
  return { serial, fits: isInYears(ticks, perDay, 0n) };
}

/** What Polars writes for a column's cells: text, a number, 0 or 1 for a boolean, or a date's text behind `AS_TEXT`. */
export function valuesOf(self: Expr, dtype: DType): Expr {
  const kind = kindOf(dtype);
  if (kind === 'boolean') return cast(self, 'UInt8');
  if (dtype === 'Int64') return self;
  if (dtype === 'Float64') return unsignedZero(self);
  if (isNumeric(kind) || storedAs(dtype) === 'text') return textOf(self, dtype);
  const { serial, fits } = serialOf(self, dtype);
  return when(fits, cast(serial, 'String'), joined(AS_TEXT, textOf(self, dtype)));
}

export const fitsExactly = (number: string): boolean =>
  number.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= DIGITS;

/** XML cannot hold most control characters, and turns a carriage return into a line feed, so XLSX spells them out. */
export const escaped = (text: string): string =>
  text.replace(
    /_(?=x[0-9a-fA-F]{4}_)|[^\t\n -~\u0080-\ufffd]/g,
    (char) => `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** The end of a cell's XML, from its type on. */
export function textCell(text: string): string {
  const xml = escaped(text).replace(/[&<>]/g, (char) => ENTITIES[char] as string);
  return ` t="inlineStr"><is><t${/^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''}>${xml}</t></is></c>`;
}
