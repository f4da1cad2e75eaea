// A column as another type.
import { isNumeric, type Column, type Kind } from '../../model/column.ts';
import { quoted, rawString } from './spell.ts';

export const TYPES = {
  text: 'Text',
  integer: 'Whole number',
  float: 'Number',
  decimal: 'Exact decimal',
  date: 'Date',
  datetime: 'Date and time',
  time: 'Time',
  boolean: 'True or false',
};
export type Type = keyof typeof TYPES;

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

export interface Conversion {
  to: Type;
  notation: keyof typeof NOTATIONS;
  /** Currency and percent signs are left out. */
  dropSigns: boolean;
  /** Of an exact decimal. */
  places: number;
  /** Of text that holds a date or a time. */
  format: string;
  /** Of a number that stands for a date. */
  counting: keyof typeof COUNTINGS;
  /** A fraction is rounded, and otherwise cut off. */
  round: boolean;
}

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
function plainDigits(text: string, { notation, dropSigns }: Conversion): string {
  const { marks, comma } = NOTATIONS[notation];
  return [
    text,
    dropSigns ? `.str.replace_all(${rawString(SIGNS)}, "")` : '',
    marks ? `.str.replace_all(${rawString(`${marks}(\\d{3})\\b`)}, "$1")` : '',
    comma ? '.str.replace(",", ".")' : '',
  ].join('');
}

function fromText(self: string, conversion: Conversion, lenient: string): string {
  const { to, format } = conversion;
  const text = `${self}.str.strip_chars()`;
  if (to === 'boolean') {
    return `${text}.str.to_lowercase().replace_strict(${TRUTHS}${lenient && ', default=None'}, return_dtype=pl.Boolean)`;
  }
  if (to === 'date' || to === 'datetime' || to === 'time') return `${text}.str.to_${to}(${quoted(format)}${lenient})`;
  return `${plainDigits(text, conversion)}.cast(${dtypeOf(conversion)}${lenient})`;
}

function momentOfNumber(self: string, { to, counting }: Conversion, lenient: string): string {
  if (counting === 'digits') return `${self}.cast(pl.Int64${lenient}).cast(pl.String).str.to_${to}("%Y%m%d"${lenient})`;
  const number = `${self}.cast(pl.Float64)`;
  const since1970 = { excel: `(${number} - 25569) * 86_400_000`, seconds: `${number} * 1000`, milliseconds: number };
  const whole = `(${since1970[counting]}).round().cast(pl.Int64${lenient})`;
  return `${whole}.cast(pl.Datetime("ms"))${to === 'date' ? '.dt.date()' : ''}`;
}

/** `self` is the column, under whatever name. Unless `strict`, a cell that does not fit becomes null. */
export function converted(self: string, { kind, type }: Column, conversion: Conversion, strict: boolean): string {
  const { to, round } = conversion;
  const lenient = strict ? '' : ', strict=False';
  if (to === 'text') return kind === 'duration' ? `${self}.dt.to_string("iso")` : `${self}.cast(pl.String)`;
  if (kind === 'text') return fromText(type === 'String' ? self : `${self}.cast(pl.String)`, conversion, lenient);
  if (kind === 'datetime') return `${self}.dt.${to}()`;
  if (isNumeric(kind) && (to === 'date' || to === 'datetime')) return momentOfNumber(self, conversion, lenient);
  const cast = `.cast(${dtypeOf(conversion)}${lenient})`;
  if (to !== 'integer' || (kind !== 'float' && kind !== 'decimal')) return self + cast;
  // A cast cuts the fraction off a float, but rounds a decimal.
  const cut = kind === 'decimal' ? `pl.when(${self} < 0).then(${self}.ceil()).otherwise(${self}.floor())` : self;
  return (round ? `${self}.round(mode="half_away_from_zero")` : cut) + cast;
}
