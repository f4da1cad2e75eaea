// What a cell says: in its number format on the sheet, and plainly in the bar and in a copy.
import { format, formatColor, getFormatFromId, getFormatInfo, isValidFormat } from 'numfmt';
import type { CellStyle, Color, SheetOutline, ViewCell } from '../../engine/model/sheet-view.ts';
import { SURE_DIGITS } from '../../engine/model/shown-text.ts';
import { formatColorOf } from './colors.ts';

/** The days by which the 1904 date system lags. */
const LAG_1904 = 1462;
const LAST_DAY = 2_958_465;
/** Built-in dates follow the reader's region. Built-in amounts do not, since their currency must not change. */
const REGIONAL = [14, 22];
/**
 * numfmt puts these markers before a character whose width is left blank, and before one that repeats to fill the cell.
 */
const [SKIP, FILL] = ['\ue000', '\ue001'];

interface Pattern {
  code: string;
  moment?: 'date' | 'time';
}

const GENERAL: Pattern = { code: 'General' };
const patterns = new Map<string | number, Pattern>();
const MOST_PATTERNS = 2000;

function patternOf(written: CellStyle['format']): Pattern {
  if (written === undefined) return GENERAL;
  let pattern = patterns.get(written);
  if (pattern) return pattern;
  const region = REGIONAL.includes(written as number) ? navigator.language : undefined;
  const code = typeof written === 'string' ? written : getFormatFromId(written, region);
  if (!code || !isValidFormat(code) || /^general$/i.test(code)) pattern = GENERAL;
  else {
    const { type, isDate } = getFormatInfo(code);
    pattern = { code, moment: isDate ? (type === 'time' ? 'time' : 'date') : undefined };
  }
  if (patterns.size >= MOST_PATTERNS) patterns.clear();
  patterns.set(written, pattern);
  return pattern;
}

const patternFor = ([, style, , details]: ViewCell, { styles }: SheetOutline): Pattern =>
  patternOf(details?.format ?? styles[style]?.format);

const daysOf = (value: number, { moment }: Pattern, { date1904 }: SheetOutline): number =>
  date1904 && moment === 'date' ? value + LAG_1904 : value;

const isUncomputed = ([, , value, details]: ViewCell, { uncomputed }: SheetOutline): boolean =>
  details?.formula !== undefined && (value === null || (value === 0 && uncomputed === true));

export interface CellText {
  text: string;
  /** What stands at the left edge, as the currency of an accounting format does. */
  lead?: string;
  color?: Color;
  /** An `uncomputed` formula shows as itself. */
  kind: 'text' | 'number' | 'general' | 'sign' | 'uncomputed';
}

export function cellText(cell: ViewCell, outline: SheetOutline): CellText {
  const [, , value, details] = cell;
  if (isUncomputed(cell, outline)) return { text: details?.formula ?? '', kind: 'uncomputed' };
  if (value === null) return { text: '', kind: 'text' };
  if (typeof value === 'boolean' || details?.error) return { text: String(value).toUpperCase(), kind: 'sign' };
  const pattern = patternFor(cell, outline);
  const isText = typeof value === 'string';
  if (isText && (pattern === GENERAL || details?.runs || /[\ue000\ue001]/.test(value)))
    return { text: value, kind: 'text' };
  const shown = isText ? value : daysOf(value, pattern, outline);
  const kind = isText ? 'text' : pattern === GENERAL ? 'general' : 'number';
  try {
    const spelt = format(pattern.code, shown, { skipChar: SKIP, fillChar: FILL }).replace(/\ue000./gsu, ' ');
    const [text = '', lead] = spelt.split(/\ue001./su, 2).reverse();
    return { text, lead, kind, color: formatColorOf(formatColor(pattern.code, shown)) };
  } catch {
    return { text: String(value), kind };
  }
}

/** A number in General, with fewer and fewer digits, as a narrow column shows it. */
export function* shorterForms(value: number): Generator<string> {
  for (let places = 8; places >= 0; places--) {
    const rounded = Number(value.toFixed(places));
    if (rounded !== 0 && Math.abs(value) < 1e11) yield String(rounded);
  }
  for (let places = 5; places >= 0; places--) yield format(`0${places ? '.' : ''}${'0'.repeat(places)}E+00`, value);
}

/** The value without its format. Dates and times are in ISO form. */
export function plainText(cell: ViewCell, outline: SheetOutline): string | null {
  const [, , value, details] = cell;
  if (value === null || isUncomputed(cell, outline)) return null;
  if (typeof value !== 'number') return typeof value === 'boolean' ? String(value).toUpperCase() : value;
  const pattern = patternFor(cell, outline);
  const days = daysOf(value, pattern, outline);
  if (!pattern.moment || days < 0 || days > LAST_DAY)
    return details?.digits ?? String(Number(value.toPrecision(SURE_DIGITS)));
  const seconds = Math.round(days * 86_400_000) % 1000 === 0 ? 'ss' : 'ss.000';
  if (pattern.moment === 'time' && days < 366) return format(`[hh]:mm:${seconds}`, days);
  return format(Number.isInteger(days) ? 'yyyy-mm-dd' : `yyyy-mm-dd hh:mm:${seconds}`, days);
}

/** It is a number, and not a date or a time. */
export const isAmount = (cell: ViewCell, outline: SheetOutline): boolean =>
  typeof cell[2] === 'number' && !isUncomputed(cell, outline) && !patternFor(cell, outline).moment;
