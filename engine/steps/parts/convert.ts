// A column as another type.
import { isNumeric, columnOf, type Column } from '../../model/column.ts';
import { datetime, decimal, typeName, type Kind, type DType } from '../../model/dtype.ts';
import type { StepOf } from '../../model/recipe.ts';
import { incomplete } from './kind.ts';
import { quoted, rawString } from './spell.ts';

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

/** By example: the class of the marks between thousands, and whether a comma starts the fraction. */
export const NOTATIONS = {
  '1234.56': { marks: '', comma: false },
  '1,234.56': { marks: ',', comma: false },
  '1.234,56': { marks: '\\.', comma: true },
  '1 234,56': { marks: '\\s', comma: true },
  '1 234.56': { marks: '\\s', comma: false },
  "1'234.56": { marks: "['’]", comma: false },
};

export const COUNTINGS = {
  digits: 'Digits, as 20241231',
  excel: 'Days, as Excel counts them',
  seconds: 'Seconds since 1970',
  milliseconds: 'Milliseconds since 1970',
};

export const MOST_PLACES = 18;
export const SIGNS = String.raw`\s*[\p{Sc}%]\s*`;
const TRUTHS = '{"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}';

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

/** Only a mark before three digits goes, so that `1,5` fails and is never read as 15. */
function plainDigits(text: string, { notation = '1234.56', drop_signs }: Conversion): string {
  const { marks, comma } = NOTATIONS[notation];
  return [
    text,
    drop_signs ? `.str.replace_all(${rawString(SIGNS)}, "")` : '',
    marks ? `.str.replace_all(${rawString(`${marks}(\\d{3})\\b`)}, "$1")` : '',
    comma ? '.str.replace(",", ".")' : '',
  ].join('');
}

function fromText(self: string, conversion: Conversion, lenient: string): string {
  const { to, format = '' } = conversion;
  const text = `${self}.str.strip_chars()`;
  if (to === 'boolean') {
    return `${text}.str.to_lowercase().replace_strict(${TRUTHS}${lenient && ', default=None'}, return_dtype=pl.Boolean)`;
  }
  if (to === 'date' || to === 'datetime' || to === 'time') return `${text}.str.to_${to}(${quoted(format)}${lenient})`;
  return `${plainDigits(text, conversion)}.cast(${dtypeOf(conversion)}${lenient})`;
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
  const { to, notation, drop_signs, places, format, counting, round } = all;
  return {
    to,
    ...(to === 'decimal' && { places }),
    ...(kind === 'text' && isNumeric(to) && { notation, drop_signs }),
    ...(kind === 'text' && isMoment(to) && { format }),
    ...(isNumeric(kind) && isMoment(to) && { counting }),
    ...(to === 'integer' && (kind === 'float' || kind === 'decimal') && { round }),
  };
}

/** What keeps a column from being converted, as when the step was made for one of another type. */
export function lackIn({ name, kind, dtype }: Column, conversion: Conversion): string | undefined {
  const { to, places = NaN } = conversion;
  const needed = settingsFor(kind, conversion);
  if (!typesFor(kind).includes(to))
    return `“${name}” holds ${typeName(dtype)}, which cannot become ${TYPES[to].toLowerCase()}.`;
  if ('format' in needed && !needed.format) return `Give the format of the text in “${name}”.`;
  if ('counting' in needed && !needed.counting) return `Choose what the numbers in “${name}” count.`;
  if ('round' in needed && needed.round === undefined) return `Choose whether the fractions in “${name}” are rounded.`;
  const fits = Number.isInteger(places) && places >= 0 && places <= MOST_PLACES;
  return to === 'decimal' && !fits ? `Give from 0 to ${MOST_PLACES} decimal places.` : undefined;
}

/** `self` is the column, under whatever name. Unless `strict`, a cell that does not fit becomes null. */
export function converted(self: string, column: Column, conversion: Conversion, strict: boolean): string {
  const [{ kind, dtype }, { to, round }] = [column, conversion];
  // In another file, the column may have been read as this type already.
  if (kind === to && (isMoment(to) || to === 'boolean')) return self;
  const lack = lackIn(column, conversion);
  if (lack) throw incomplete(lack);
  const lenient = strict ? '' : ', strict=False';
  if (to === 'text') return kind === 'duration' ? `${self}.dt.to_string("iso")` : `${self}.cast(pl.String)`;
  if (kind === 'text') return fromText(dtype === 'String' ? self : `${self}.cast(pl.String)`, conversion, lenient);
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
  const hasYear = (to === 'date' || to === 'datetime') && kind === 'text' && format?.includes('%Y');
  return hasYear ? { trouble: 'would fall before the year 100', test: '.dt.year() < 100' } : undefined;
}
