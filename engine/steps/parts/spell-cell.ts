// A cell's canonical text as the Python that means exactly that value.
import type { Cell, Column } from '../../model/column.ts';
import { ProblemError } from '../../model/problem.ts';
import { DAY } from '../../model/round-steps.ts';
import { quoted } from './spell-text.ts';
import { cellOf, eitherWay, hintFor } from './typed-cell.ts';
import { clipped } from './words.ts';
import { unitOf, timeZoneOf } from '../../model/dtype.ts';
import { typeCode } from '../../model/python-text.ts';

const FLOAT_WORDS: Record<string, string> = { NaN: 'float("nan")', inf: 'float("inf")', '-inf': 'float("-inf")' };
const MOMENT = /^(?!0000)(\d{4})-(\d\d)-(\d\d)(?: ([\d:.]+)([-+][\d:]+)?)?$/;
const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** Hour, minute, second and microsecond, as far as they are needed. Python's own times hold no nanoseconds. */
function clockOf(clock: string): number[] | undefined {
  const [hour, minute, second, fraction = ''] = clock.split(/[:.]/);
  if (/[1-9]/.test(fraction.slice(6))) return undefined;
  const parts = [hour, minute, second ?? 0, fraction.slice(0, 6).padEnd(6, '0')].map(Number);
  return parts.slice(0, Math.max(2, parts.findLastIndex((part) => part > 0) + 1));
}

/** False near a daylight saving change, where a local time may mean two instants. */
function clocksAreSteady(cell: string, timeZone: string): boolean {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    const offsetAt = (days: number) => format.formatToParts(Date.parse(cell.slice(0, 10)) + days * DAY).at(-1)?.value;
    const offset = /[-+]\d\d:\d\d$/.exec(cell)?.[0].replace('+00:00', '') ?? '';
    return [-1, 2].every((days) => offsetAt(days)?.replace('+00:00', '') === `GMT${offset}`);
  } catch {
    return false;
  }
}

/** A date beyond the calendar is written as its underlying integer. */
function ticksOf(cell: string, { kind }: Column): string | undefined {
  if (!cell.endsWith('infinity')) return /^-?\d+$/.test(cell) ? cell : undefined;
  return cell.replace('infinity', String(2n ** (kind === 'date' ? 31n : 63n) - 1n));
}

function momentOf(cell: string, column: Column): string {
  const ticks = ticksOf(cell, column);
  if (ticks) return `pl.lit(${ticks}).cast(${typeCode(column.dtype)})`;
  const [, year, month, day, clock = '00:00', offset] = MOMENT.exec(cell) ?? [];
  const date = year && [year, month, day].map(Number);
  if (column.kind === 'date') return date ? `date(${date.join(', ')})` : `pl.lit(${quoted(cell)}).str.to_date("%F")`;

  const [unit = 'us', zone] = [unitOf(column.dtype), timeZoneOf(column.dtype)];
  const time = clockOf(clock);
  // Beside one of Python's own values, Polars would compare no further than microseconds.
  if (date && time && unit !== 'ns' && (!zone || !offset || clocksAreSteady(cell, zone))) {
    const parts = [...date, ...(time.some(Boolean) ? time : []), ...(zone ? [`tzinfo=ZoneInfo(${quoted(zone)})`] : [])];
    return `datetime(${parts.join(', ')})`;
  }
  const format = `"%F %T%.f${/[-+]\d\d:\d\d$/.test(cell) ? '%:z' : ''}"`;
  return `pl.lit(${quoted(cell)}).str.to_datetime(${format}, time_unit="${unit}"${zone ? `, time_zone=${quoted(zone)}` : ''})`;
}

function timeOf(cell: string): string {
  const clock = clockOf(cell);
  return clock ? `time(${clock.join(', ')})` : `pl.lit(${quoted(cell)}).str.to_time("%T%.f")`;
}

function durationOf(cell: string, { dtype }: Column): string {
  const [, sign, days, hours, minutes, seconds, fraction = ''] = DURATION.exec(cell) ?? [];
  const digits = fraction.padEnd(9, '0');
  const amounts = { days, hours, minutes, seconds, microseconds: digits.slice(0, 6), nanoseconds: digits.slice(6) };
  const parts = Object.entries(amounts).flatMap(([unit, amount = '0']) =>
    BigInt(amount) > 0n ? `${unit}=${sign}${BigInt(amount)}` : [],
  );
  if (unitOf(dtype) === 'ns' || Number(amounts.nanoseconds) > 0) {
    return `pl.duration(${parts.join(', ') || 'seconds=0'}, time_unit="ns")`;
  }
  return `timedelta(${parts.join(', ') || 0})`;
}

const bytesOf = (base64: string): string =>
  `b"${atob(base64).replace(/[^ -~]|["\\]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`)}"`;

const misfit = (value: string, { name, kind }: Column, expected = hintFor(kind)): ProblemError =>
  new ProblemError({ kind: 'misfit-value', value: clipped(value), name, expected });

/** Dates that a column can hold though nobody can type them: far years, odd offsets and ticks. */
const FAR_DATE = /^(-?\d+|-?infinity|([-+]\d{4,}|\d{5,}|0000)-\d\d-\d\d)$/;
const FAR_MOMENT = /^(-?\d+|-?infinity|[-+]?\d{4,}-\d\d-\d\d \d\d:\d\d:[\d.]+([-+][\d:]+)?)$/;

/** A step keeps its values as text, and its column may have another type by the time it runs. */
function fitted(text: string, column: Column): string {
  const { kind } = column;
  const far = (kind === 'date' && FAR_DATE.test(text)) || (kind === 'datetime' && FAR_MOMENT.test(text));
  // Whole numbers can be compared with a fraction.
  const fraction = kind === 'integer' ? cellOf(text, { ...column, kind: 'decimal' }) : undefined;
  // The text is canonical, whatever the file's notation.
  const cell = cellOf(text, { ...column, notation: undefined }) ?? fraction ?? (far ? text : undefined);
  if (cell === undefined) throw misfit(text, column);
  return cell;
}

/** A plain value where Python has an exact one, and otherwise an expression that starts with `pl.`. */
export function literal(given: Cell, column: Column): string {
  if (given === null) return 'None';
  const cell = fitted(given, column);
  switch (column.kind) {
    case 'integer':
      return column.dtype === 'UInt128' ? `pl.lit(${quoted(cell)}).cast(pl.UInt128)` : cell;
    case 'float':
      return FLOAT_WORDS[cell] ?? (/^-?\d+$/.test(cell) ? `${cell}.0` : cell);
    case 'decimal':
      return `pl.lit(${quoted(cell)}).str.to_decimal(scale=${cell.split('.')[1]?.length ?? 0})`;
    case 'boolean':
      return cell === 'true' ? 'True' : 'False';
    case 'date':
    case 'datetime':
      return momentOf(cell, column);
    case 'time':
      return timeOf(cell);
    case 'duration':
      return durationOf(cell, column);
    case 'binary':
      return bytesOf(cell);
    case 'nested':
      return `pl.lit(${quoted(cell)}).str.json_decode(${typeCode(column.dtype)})`;
    case 'text':
    case 'null':
      return quoted(cell);
  }
}

/** Python's own decimals need an import, and text converts exactly. */
export const valueCode = (value: Cell, column: Column): string =>
  value !== null && column.kind === 'decimal' ? quoted(value) : literal(value, column);

export const isExpression = (python: string): boolean => python.startsWith('pl.');

/** For where a string would name a column, as in `then`. */
export function literalExpr(cell: Cell, column: Column): string {
  const python = literal(cell, column);
  return isExpression(python) ? python : `pl.lit(${python})`;
}

/** What a user typed, which must be a value of the column's very type. */
export function typedCell(typed: string, column: Column): string {
  const cell = cellOf(typed, column);
  if (cell === undefined) throw misfit(typed, column, eitherWay(typed, column));
  return cell;
}
