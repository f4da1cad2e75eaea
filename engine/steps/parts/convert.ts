// A column as another type.
import { isNumeric, columnOf, type Column, type DecimalMark } from '../../model/column.ts';
import { datetime, decimal, type Kind, type DType } from '../../model/dtype.ts';
import type { StepOf } from '../../model/recipe.ts';
import { incomplete } from './kind.ts';
import { FALSE_WORDS, TRUE_WORDS } from '../../model/notation/booleans.ts';
import { shortYearsFirst } from '../../model/notation/moments.ts';
import { typeInWords } from '../../model/problems/terms.ts';
import { formatsCode, monthMethods, numberMethods } from '../../model/notation/python.ts';

export type Conversion = Omit<StepOf<'change_type'>, 'kind' | 'off' | 'columns' | 'on_failure' | 'value'>;
export type Type = Conversion['to'];

export const TYPES: Record<Type, string> = {
  text: 'Text',
  integer: 'Whole number',
  float: 'Number',
  decimal: 'Exact decimal',
  date: 'Date',
  datetime: 'Date and time',
  time: 'Time',
  boolean: 'True or false',
};

export const COUNTINGS = {
  digits: 'Digits, as 20241231',
  excel: 'Days, as Excel counts them',
  seconds: 'Seconds since 1970',
  milliseconds: 'Milliseconds since 1970',
};

export const MOST_PLACES = 18;
const TRUTHS = `{${[
  ...TRUE_WORDS.map((word) => `"${word}": True`),
  ...FALSE_WORDS.map((word) => `"${word}": False`),
].join(', ')}}`;

export function typesFor(kind: Kind): Type[] {
  const all = Object.keys(TYPES) as Type[];
  if (kind === 'text' || kind === 'null') return all;
  if (isNumeric(kind)) return all.filter((type) => type !== 'time');
  if (kind === 'boolean') return ['text', 'integer', 'float'];
  if (kind === 'datetime') return ['text', 'date', 'time'];
  return kind === 'date' ? ['text', 'datetime'] : ['text'];
}

function dtypeOf({ to, places }: Conversion): string {
  const names = { text: 'String', integer: 'Int64', float: 'Float64', boolean: 'Boolean', date: 'Date', time: 'Time' };
  return `pl.${to === 'decimal' ? `Decimal(38, ${places})` : to === 'datetime' ? 'Datetime' : names[to]}`;
}

export const markOf = ({ notation }: Conversion, column: Column): DecimalMark =>
  notation ? (notation === '1234,56' ? ',' : '.') : (column.notation?.mark ?? '.');

/** A year that comes after the day may have two digits or four, as it may for the reader. */
function formatsOf({ format = '', other_formats = [] }: Conversion): string[] {
  const withYears = (one: string) =>
    /%d.*[^%\w]%[Yy]/.test(one) ? [one.replace('%Y', '%y'), one.replace('%y', '%Y')] : one;
  return shortYearsFirst(new Set([format, ...other_formats].flatMap(withYears)));
}

function fromText(self: string, column: Column, conversion: Conversion, lenient: string): string {
  const { to } = conversion;
  const [text, dtype] = [`${self}.str.strip_chars()`, dtypeOf(conversion)];
  if (to === 'boolean') {
    return `${text}.str.to_lowercase().replace_strict(${TRUTHS}${lenient && ', default=None'}, return_dtype=pl.Boolean)`;
  }
  if (isMoment(to)) {
    const formats = formatsOf(conversion);
    const english = formats.some((format) => /%[Bb]/.test(format)) ? text + monthMethods(column.notation) : text;
    const made = formatsCode(english, dtype, formats, !lenient);
    if (lenient || formats.length === 1) return made;
    // What no format fits is read strictly, so that the error quotes it.
    const misfit = `pl.when(${made}.is_null()).then(${text})`;
    return `pl.coalesce(${made}, ${formatsCode(misfit, dtype, formats.slice(-1), true)})`;
  }
  const whole = to === 'integer' ? String.raw`.str.replace(r"(\d)\.0*$", "$1")` : '';
  const plain = self + numberMethods(markOf(conversion, column), to === 'float') + whole;
  // A cell that is no number is cast with a space after it. That always fails, and the error quotes the cell.
  return lenient ? `${plain}.cast(${dtype}${lenient})` : `${plain}.fill_null(${self} + " ").cast(${dtype})`;
}

function momentOfNumber(self: string, { to, counting = 'excel' }: Conversion, lenient: string): string {
  if (counting === 'digits') return `${self}.cast(pl.Int64${lenient}).cast(pl.String).str.to_${to}("%Y%m%d"${lenient})`;
  const number = `${self}.cast(pl.Float64)`;
  const since1970 = { excel: `(${number} - 25569) * 86_400_000`, seconds: `${number} * 1000`, milliseconds: number };
  const whole = `(${since1970[counting]}).round().cast(pl.Int64${lenient})`;
  return `${whole}.cast(pl.Datetime("ms"))${to === 'date' ? '.dt.date()' : ''}`;
}

export const isMoment = (kind: Kind): boolean => kind === 'date' || kind === 'datetime' || kind === 'time';

/** The settings that matter for a column of this kind. A step stores no others, so that none applies unseen. */
export function settingsFor(kind: Kind, all: Conversion): Conversion {
  const { to, notation, places, format, other_formats, counting, round } = all;
  return {
    to,
    ...(to === 'decimal' && { places }),
    ...(kind === 'text' && isNumeric(to) && { notation }),
    ...(kind === 'text' && isMoment(to) && { format, ...(other_formats?.length && { other_formats }) }),
    ...(isNumeric(kind) && isMoment(to) && { counting }),
    ...(to === 'integer' && (kind === 'float' || kind === 'decimal') && { round }),
  };
}

/** What keeps a column from being converted, as when the step was made for one of another type. */
function lackIn({ name, kind, dtype }: Column, conversion: Conversion): string | undefined {
  const { to, places = NaN } = conversion;
  const needed = settingsFor(kind, conversion);
  if (!typesFor(kind).includes(to))
    return `“${name}” holds ${typeInWords(dtype)}, which cannot become ${TYPES[to].toLowerCase()}.`;
  if ('format' in needed && !needed.format) return `Give the format of the text in “${name}”.`;
  if ('counting' in needed && !needed.counting) return `Choose what the numbers in “${name}” count.`;
  if ('round' in needed && needed.round === undefined) return `Choose whether the fractions in “${name}” are rounded.`;
  const fits = Number.isInteger(places) && places >= 0 && places <= MOST_PLACES;
  return to === 'decimal' && !fits ? `Give from 0 to ${MOST_PLACES} decimal places.` : undefined;
}

/**
 * Whether the step was made for text, and meets numbers, as it may in another file. It then lacks the settings for
 * numbers.
 */
function wasMadeForText({ kind }: Column, { to, format, counting, round }: Conversion): boolean {
  if (kind === 'integer') return isMoment(to) && !!format && !counting;
  return isNumeric(kind) && to === 'integer' && round === undefined;
}

/** `self` is the column, under whatever name. Unless `strict`, a cell that does not fit becomes null. */
export function converted(self: string, column: Column, conversion: Conversion, strict: boolean): string {
  const [{ kind, dtype }, { to, round }] = [column, conversion];
  // In another file, the column may have been read as this type already.
  if (kind === to && (isMoment(to) || to === 'boolean')) return self;
  if (wasMadeForText(column, conversion)) {
    const asText = columnOf({ name: column.name, dtype: 'String' });
    return converted(`${self}.cast(pl.String)`, asText, { ...conversion, notation: '1234.56' }, strict);
  }
  const lack = lackIn(column, conversion);
  if (lack) throw incomplete(lack);
  const lenient = strict ? '' : ', strict=False';
  if (to === 'text') return kind === 'duration' ? `${self}.dt.to_string("iso")` : `${self}.cast(pl.String)`;
  if (kind === 'text')
    return fromText(dtype === 'String' ? self : `${self}.cast(pl.String)`, column, conversion, lenient);
  if (kind === 'datetime') return `${self}.dt.${to}()`;
  if (isNumeric(kind) && (to === 'date' || to === 'datetime')) return momentOfNumber(self, conversion, lenient);
  const cast = `.cast(${dtypeOf(conversion)}${lenient})`;
  if (to !== 'integer' || (kind !== 'float' && kind !== 'decimal')) return self + cast;
  // A cast cuts the fraction off a float, but rounds a decimal.
  const cut = kind === 'decimal' ? `pl.when(${self} < 0).then(${self}.ceil()).otherwise(${self}.floor())` : self;
  return (round ? `${self}.round(mode="half_away_from_zero")` : cut) + cast;
}

const RESULTS: Record<Conversion['to'], DType> = {
  text: 'String',
  integer: 'Int64',
  float: 'Float64',
  decimal: decimal(38, 0),
  boolean: 'Boolean',
  date: 'Date',
  time: 'Time',
  datetime: datetime(),
};

/** A column that is of the kind that a conversion gives. */
export const resultOf = ({ to }: Conversion): Column => columnOf({ name: '', dtype: RESULTS[to] });

/** The `test` for cells that convert, but likely not to what was meant. `trouble` follows “3 cells”. */
export function doubtOf({ kind }: Column, { to, format }: Conversion): { test: string; trouble: string } | undefined {
  if (to === 'float' && (kind === 'text' || kind === 'integer' || kind === 'decimal')) {
    const trouble = 'may lose digits, which an exact decimal would keep';
    return { trouble, test: `.abs().is_between(${2 ** 53}, 1e38)` };
  }
  // Polars reads a year of two digits as one in the first century, where the format wants four.
  const hasYear = (to === 'date' || to === 'datetime') && kind === 'text' && format?.startsWith('%Y');
  return hasYear ? { trouble: 'would fall before the year 100', test: '.dt.year() < 100' } : undefined;
}
