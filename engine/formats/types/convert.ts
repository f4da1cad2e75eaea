// Text cells to canonical ones. engine/formats/csv/prepare/convert.ts does the same in Polars, and must agree cell for cell.
import { isNumeric, type Cell } from '../../model/column.ts';
import { inZone, parseMoment, timeText } from '../../model/notation/moments.ts';
import {
  isInfinity,
  isNan,
  parseAmount,
  parseNumeral,
  plainOf,
  scaled,
  type Numeral,
} from '../../model/notation/numbers.ts';
import { unguarded } from './guarded.ts';
import { floatText, unitsText } from './number-text.ts';
import { unpadded, type Reading } from './reading.ts';
import { kindOf, timeZoneOf, digitsOf, type DType } from '../../model/dtype.ts';
import { TRUE_WORDS } from '../../model/notation/booleans.ts';

const PLAIN_INTEGER = /^-?[1-9]\d*$/;

function decimalText(numeral: Numeral, scale: number): Cell {
  const units = scaled(numeral, scale);
  return units === undefined ? null : unitsText(units, scale);
}

function numberText(text: string, { type, swaps = [], amounts }: Reading): Cell {
  const kind = kindOf(type);
  if (kind === 'integer' && PLAIN_INTEGER.test(text)) return text;
  const plain = swaps.reduce((swapped, [from, to]) => swapped.replaceAll(from, to), text);
  const numeral = amounts ? parseAmount(text, amounts) : parseNumeral(plain, '.');
  if (type === 'Float32' || type === 'Float64') {
    if (numeral) return floatText(Number(plainOf(numeral)), type);
    return isNan(text) ? 'NaN' : isInfinity(text) ? (text.startsWith('-') ? '-inf' : 'inf') : null;
  }
  return numeral ? decimalText(numeral, digitsOf(type)?.scale ?? 0) : null;
}

function momentText(text: string, type: DType, { order = 'day_first' }: Reading): Cell {
  const moment = parseMoment(text, order);
  if (!moment) return null;
  if (type === 'Date') return moment.date;
  if (type === 'Time') return timeText(moment);
  const zone = timeZoneOf(type);
  const shown = zone ? inZone(moment, zone) : moment;
  return `${shown.date} ${timeText(shown)}${shown.zone}`;
}

/** Converts the cells of a column that are known to fit its reading. */
export function converter(reading: Reading): (cell: Cell | undefined) => Cell {
  const { type, nulls, neverMissing, guarded } = reading;
  const kind = kindOf(type);
  return (cell) => {
    if (cell === null || cell === undefined) return neverMissing ? '' : null;
    if (nulls.includes(cell)) return null;
    const content = guarded ? unguarded(cell) : cell;
    if (kind === 'text') return content;
    const text = unpadded(content);
    if (kind === 'boolean') return String(TRUE_WORDS.includes(text.toLowerCase()));
    return isNumeric(kind) ? numberText(text, reading) : momentText(text, type, reading);
  };
}

export function convertRows(rows: readonly Cell[][], readings: readonly Reading[]): Cell[][] {
  const converters = readings.map(converter);
  return rows.map((cells) => converters.map((convert, at) => convert(cells[at])));
}
