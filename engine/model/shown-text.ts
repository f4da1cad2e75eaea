// How a value reads in the grid. The engine spells it the same way, so that Find matches what the user sees.
import { isNumeric, type Column } from './column.ts';
import { parseExact, rounded, spellExact } from './exact.ts';
import { excelCode } from './number-format.ts';
import { DAY } from './round-steps.ts';

type Numfmt = Pick<typeof import('numfmt'), 'format' | 'isValidFormat'>;

/** The digits that a double always holds; past them come artefacts such as 0.30000000000000004. */
export const SURE_DIGITS = 15;

/** Floats of these sizes are cut to `SURE_DIGITS`. Smaller ones have an exponent, and larger ones would lose their fraction. */
export const SHORTENED = { from: 1e-5, below: 1e14 };

/** It rounds as Polars' `round_sig_figs` does, so that the grid and an export agree on the last digit. */
function shortFloat(cell: string): string {
  // A debit times 0 is such a zero, which no spreadsheet shows.
  if (cell === '-0.0') return '0.0';
  const size = cell.length > SURE_DIGITS + 1 ? Math.abs(Number(cell)) : NaN;
  if (!(size >= SHORTENED.from && size < SHORTENED.below)) return cell;
  const scale = Number(`1e${SURE_DIGITS - 1 - Math.floor(Math.log10(size))}`);
  const short = String((Math.sign(Number(cell)) * Math.round(size * scale)) / scale);
  return short.includes('.') ? short : `${short}.0`;
}

/** A value as it is copied: a computed float as it shows, and any other in full. */
export const copiedText = (cell: string, { computed }: Pick<Column, 'computed'>): string =>
  computed ? shortFloat(cell) : cell;

function inFormat(value: number, format: string, numfmt: Numfmt | undefined): string | undefined {
  if (!numfmt || !(Math.abs(value) < 10 ** SURE_DIGITS) || !numfmt.isValidFormat(format)) return undefined;
  // A format may hide a value, as `;;;` does, and here that would read as an empty cell.
  return numfmt.format(format, value, { throws: false, leap1900: false }).trim() || undefined;
}

const PLAIN_FORMAT = /^(#,##)?0(?:\.(0+))?$/;

export const withThousands = (text: string): string =>
  text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** A plain format is applied to the digits as text, since there may be more than a double holds. */
function formattedNumber(plain: string, format: string, numfmt?: Numfmt): string | undefined {
  const [isPlain, thousands, zeros = ''] = PLAIN_FORMAT.exec(format) ?? [];
  if (!isPlain) return inFormat(Number(plain), format, numfmt);
  const exact = parseExact(plain);
  const text = exact && spellExact(rounded(exact, zeros.length));
  return text && thousands ? withThousands(text) : text;
}

/** Adds or takes off zeros at the end, and so never changes a value. */
function withDecimals(plain: string, decimals: number): string {
  const exact = plain.includes('e') ? parseExact(plain) : undefined;
  const text = exact && exact.scale <= decimals ? spellExact(exact) : plain;
  const point = text.indexOf('.');
  if (point < 0 || text.includes('e')) return text;
  return decimals === 0 && text.endsWith('.0') ? text.slice(0, point) : text.padEnd(point + 1 + decimals, '0');
}

function numberText(cell: string, { kind, format, decimals }: Column, numfmt?: Numfmt): string {
  const plain = kind === 'float' ? shortFloat(cell) : cell;
  const formatted = format === undefined ? undefined : formattedNumber(plain, format, numfmt);
  return formatted ?? (kind === 'float' && decimals !== undefined ? withDecimals(plain, decimals) : plain);
}

const MOMENT = /^(\d{4}-\d\d-\d\d)? ?(\d\d:\d\d:\d\d)?(\.\d+)?(?:[+-][\d:]+)?$/;
const DAY_ZERO = '1899-12-30';

/** A moment with a zone shows its own clock. A second is not rounded up, which could show the next day. */
function momentText(cell: string, format: string, numfmt?: Numfmt): string {
  const [matched, day = DAY_ZERO, clock = '00:00:00', fraction = ''] = MOMENT.exec(cell) ?? [];
  if (!matched) return cell;
  const moment = Date.parse(`${day}T${clock}${/s\.0/i.test(format) ? fraction.slice(0, 4) : ''}Z`);
  return inFormat((moment - Date.parse(DAY_ZERO)) / DAY, excelCode(format, cell), numfmt) ?? cell;
}

const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?)?$/;

/** `P1DT2H30M` as `26:30:00`. */
export const asClock = (cell: string): string =>
  cell.replace(DURATION, (_, sign, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = '') => {
    // A duration that was typed may have more than 59 minutes or seconds.
    const all = ((24 * Number(days) + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds);
    const sixtieths = [Math.floor(all / 60) % 60, all % 60].map((part) => String(part).padStart(2, '0'));
    return `${sign}${Math.floor(all / 3600)}:${sixtieths.join(':')}${fraction}`;
  });

/** `P3D` as `3 days`, and `P1DT2H30M` as `1 day 2:30:00`. */
const asDays = (cell: string): string =>
  asClock(cell).replace(/(\d+)(:.*)/, (clock, hours: string, rest: string) => {
    const [days, left] = [Math.floor(Number(hours) / 24), `${Number(hours) % 24}${rest}`];
    const whole = `${days} ${days === 1 ? 'day' : 'days'}`;
    return left === '0:00:00' ? whole : days === 0 ? clock : `${whole} ${left}`;
  });

export const durationText = (cell: string, { inDays }: Pick<Column, 'inDays'>): string =>
  inDays ? asDays(cell) : asClock(cell);

/** Without `numfmt`, values may show without their Excel format. */
export function shownText(cell: string, column: Column, numfmt?: Numfmt): string {
  if (isNumeric(column.kind)) return numberText(cell, column, numfmt);
  if (column.kind === 'duration') return durationText(cell, column);
  return column.format === undefined ? cell : momentText(cell, column.format, numfmt);
}

export const numfmtFor = async (columns: Column[]): Promise<Numfmt | undefined> =>
  columns.some(({ format }) => format !== undefined) ? import('numfmt') : undefined;
