import { isNumeric, type Column } from '../../engine/protocol/column.ts';
import { PAGE_CELL_LENGTH } from '../../engine/protocol/engine-calls.ts';

/** The digits that a double always holds; past them come artefacts such as 0.30000000000000004. */
const SURE_DIGITS = 15;

let numfmt = $state.raw<typeof import('numfmt')>();

/** Until this is done, numbers show without their Excel format. */
export async function loadFormats(columns: Column[]): Promise<void> {
  if (columns.some(({ format }) => format !== undefined)) numfmt = await import('numfmt');
}

function shortFloat(cell: string): string {
  if (cell.length <= SURE_DIGITS + 1 || !/^-?\d{1,14}\.\d+$/.test(cell)) return cell;
  const short = String(Number(Number(cell).toPrecision(SURE_DIGITS)));
  return /[.e]/.test(short) ? short : `${short}.0`;
}

function inFormat(cell: string, format: string): string | undefined {
  const value = Number(cell);
  if (!numfmt || !(Math.abs(value) < 10 ** SURE_DIGITS) || !numfmt.isValidFormat(format)) return undefined;
  // A format may hide a value, as `;;;` does, and here that would read as an empty cell.
  return numfmt.format(format, value, { throws: false }).trim() || undefined;
}

const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(\.\d+)?S)?)?$/;

/** `P1DT2H30M` as `26:30:00`. */
const asClock = (cell: string): string =>
  cell.replace(
    DURATION,
    (_, sign, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = '') =>
      `${sign}${24 * Number(days) + Number(hours)}:${minutes.padStart(2, '0')}:${seconds.padStart(2, '0')}${fraction}`,
  );

/** A cell on one line, as the grid shows it. Copies and exports take the exact value. */
export function cellText(cell: string, { kind, format }: Column): string {
  if (isNumeric(kind)) {
    return (format === undefined ? undefined : inFormat(cell, format)) ?? (kind === 'float' ? shortFloat(cell) : cell);
  }
  if (kind === 'duration') return asClock(cell);
  const line = cell.length > PAGE_CELL_LENGTH ? `${cell.slice(0, PAGE_CELL_LENGTH)}…` : cell;
  return line.replace(/\r\n?|\n/g, ' ↵ ').replaceAll('\t', ' ⇥ ');
}
