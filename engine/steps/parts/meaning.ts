// How a column of one table is compared with one of another, whatever their types, and how a value reads as text.
import { isNumeric, type Column } from '../../model/column.ts';
import { sameType, timeZoneOf } from '../../model/dtype.ts';
import { anyMomentCode, numberMethods } from '../../model/notation/python.ts';
import { typeCode } from '../../model/python-text.ts';
import { finestUnit, wider } from '../../model/wider.ts';
import { converted, isMoment } from './convert.ts';
import { quoted } from './spell.ts';

/** Expressions over `self`, which holds one of the two columns. Two cells mean the same if all of them are equal. */
export type Meaning = (self: string, column: Column) => string[];

/** The date that a time of day is given, to be compared as a date with a time. */
const ANY_DAY = '1970-01-01';

const asString = (self: string, { dtype }: Column): string => (dtype === 'String' ? self : `${self}.cast(pl.String)`);

/** A value as text, with the decimals that its file gives the column. */
export function textCode(self: string, column: Column): string {
  const { kind, decimals = 0, computed } = column;
  if (kind === 'duration') return `${self}.dt.to_string("iso")`;
  if (kind === 'binary') return `${self}.bin.encode("base64")`;
  if (kind === 'nested')
    return `pl.when(${self}.is_not_null()).then(pl.struct(v=${self}).struct.json_encode().str.slice(5).str.head(-1))`;
  if (kind === 'datetime' || kind === 'time') return String.raw`${self}.cast(pl.String).str.replace(r"\.0+\b", "")`;
  if (kind !== 'float') return asString(self, column);
  const text = `${self}${computed ? '.round_sig_figs(15)' : ''}.cast(pl.String)`;
  if (decimals === 0) return `${text}.str.strip_suffix(".0")`;
  const padded = String.raw`${text}.str.replace(r"(\.\d+)$", "${'${1}'}${'0'.repeat(decimals)}")`;
  return String.raw`${padded}.str.replace(r"(\.\d{${decimals},}?)0*$", "$1")`;
}

/** Empty text is blank too, since a file that quotes every cell has no other way to write one. */
const asText: Meaning = (self, column) => [`${textCode(self, column)}.fill_null("")`];

/** Text, whatever its case and the spaces around it. */
export const asLooseText: Meaning = (self, column) =>
  asText(self, column).map((text) => `${text}.str.strip_chars().str.to_lowercase()`);

/** Compares text by the value that `read` parses from it, or as text if it does not parse. */
const orText = (read: string, self: string, column: Column, besides = 'pl.lit("")'): string[] => [
  read,
  column.kind === 'text'
    ? `pl.when(${read}.is_null()).then(${asString(self, column)}).otherwise(${besides}).fill_null("")`
    : `${besides}.fill_null("")`,
];

/** A float holds 15 digits or so, so the digits are compared as well. Text such as `007` is a code unless `asNumbers`. */
const byDigits =
  (asNumbers: boolean): Meaning =>
  (self, column) => {
    const text = asString(self, column);
    const uncoded = asNumbers ? text : String.raw`pl.when(~${text}.str.contains(r"^0\d")).then(${text})`;
    const plain = column.kind === 'text' ? uncoded + numberMethods(column.notation?.mark ?? '.') : text;
    const digits = String.raw`${plain}.str.replace_all(r"[eE].*|\D", "").str.strip_chars("0")`;
    return orText(`${plain}.cast(pl.Float64, strict=False)`, self, column, digits);
  };

/** The nearest float, and what a large whole number has beyond it. */
const byNearestFloat: Meaning = (self, { kind }) => {
  const float = `${self}.cast(pl.Float64)`;
  const rest = `(${self}.cast(pl.Int128) - ${float}.cast(pl.Int128, strict=False)).fill_null(0)`;
  return [float, kind === 'integer' ? rest : 'pl.lit(0, pl.Int128)'];
};

function amongNumbers(a: Column, b: Column): Meaning {
  const isComputed = a.computed ?? b.computed;
  if (isComputed) return (self) => [`${self}.cast(pl.Float64).round_sig_figs(15)`];
  if (sameType(a.dtype, b.dtype)) return (self) => [self];
  if (a.kind === 'integer' && b.kind === 'integer') return (self) => [`${self}.cast(pl.Int128)`];
  return [a, b].every(({ kind, dtype }) => kind === 'integer' || dtype === 'Float64') ? byNearestFloat : byDigits(true);
}

/** Where only one has a time zone, they are compared as the clock shows them. */
function amongMoments(a: Column, b: Column): Meaning {
  const unit = a.kind === 'text' || b.kind === 'text' ? 'us' : finestUnit(a.dtype, b.dtype);
  const areZoned = timeZoneOf(a.dtype) && timeZoneOf(b.dtype);
  function moment(self: string, column: Column): string {
    if (column.kind === 'text') return anyMomentCode(asString(self, column), column.notation ?? {}, ANY_DAY);
    const clock = timeZoneOf(column.dtype) && !areZoned ? `${self}.dt.replace_time_zone(None)` : self;
    const counted = column.kind === 'time' ? `${self}.cast(pl.Int64).cast(pl.Datetime("ns"))` : clock;
    return `${counted}.cast(pl.Datetime(${quoted(unit)}${areZoned ? ', "UTC"' : ''}))`;
  }
  const hasText = a.kind === 'text' || b.kind === 'text';
  return (self, column) => (hasText ? orText(moment(self, column), self, column) : [moment(self, column)]);
}

const byTruth: Meaning = (self, column) => orText(converted(self, column, { to: 'boolean' }, false), self, column);

/** Amounts among words, as in a price list with “on request”, in two files that differ in their decimal mark. */
const areUnlikeAmounts = (a: Column, b: Column): boolean =>
  a.decimals !== undefined && b.decimals !== undefined && (a.notation?.mark ?? '.') !== (b.notation?.mark ?? '.');

export function meaningOf(a: Column, b: Column, asNumbers = false): Meaning {
  if (isNumeric(a.kind) && isNumeric(b.kind)) return amongNumbers(a, b);
  if (a.kind === 'text' && b.kind === 'text') return areUnlikeAmounts(a, b) ? byDigits(false) : asText;
  if (a.kind === 'null' || b.kind === 'null') return asText;
  if (sameType(a.dtype, b.dtype)) return (self) => [self];
  if (isMoment(a.kind) && isMoment(b.kind)) return amongMoments(a, b);
  if (a.kind === 'duration' && b.kind === 'duration')
    return (self) => [`${self}.cast(${typeCode(wider(a.dtype, b.dtype))})`];
  const typed = a.kind === 'text' ? b : b.kind === 'text' ? a : undefined;
  if (!typed) return asText;
  if (isNumeric(typed.kind)) return byDigits(asNumbers);
  return isMoment(typed.kind) ? amongMoments(a, b) : typed.kind === 'boolean' ? byTruth : asText;
}
