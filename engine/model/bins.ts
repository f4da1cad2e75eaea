// The bins of a header's histogram. The page counts the rows that it has loaded into them, and the engine all rows.
import type { Kind } from './dtype.ts';
import type { Bar } from './profile.ts';
import { DAY, HOUR, MINUTE, numberEdges, roundStep, SECOND, timeEdges, timeStep } from './round-steps.ts';

const MOST_BINS = 20;

/** A value's place on the axis: a bigint of its digits for an integer or a decimal, a float itself, or milliseconds. */
export type Position = bigint | number;
export type Bin = Omit<Bar, 'count'> & { start: Position };

const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d)(\.\d+)?([+-]\d\d:\d\d)?)?$/;

function durationMs(cell: string): number {
  const [whole, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(cell) ?? [];
  const ms = Number(days) * DAY + Number(hours) * HOUR + Number(minutes) * MINUTE + Number(`${seconds}e3`);
  return whole === undefined ? NaN : sign ? -ms : ms;
}

function momentMs(cell: string): number {
  const [, day, clock = '00:00:00', fraction = '', zone = 'Z'] = MOMENT.exec(cell) ?? [];
  return day === undefined ? NaN : Date.parse(`${day}T${clock}${fraction.slice(0, 4)}${zone}`);
}

/** Undefined for what has no place on an axis: NaN, an infinity, a year past 9999. */
export function positionOf(cell: string, kind: Kind): Position | undefined {
  if (kind === 'integer' || kind === 'decimal')
    return /^-?[\d.]+$/.test(cell) ? BigInt(cell.replace('.', '')) : undefined;
  const moment = kind === 'time' ? `1970-01-01 ${cell}` : cell;
  const position = kind === 'float' ? Number(cell) : kind === 'duration' ? durationMs(cell) : momentMs(moment);
  return Number.isFinite(position) ? position : undefined;
}

interface Edge {
  start: Position;
  cell: string;
  /** The last value of the previous bin, for integers and dates. */
  before?: string;
}

function digitEdges(min: bigint, max: bigint, scale: number): Edge[] {
  const { digit, power } = roundStep(Number(max - min + 1n) / MOST_BINS);
  const step = power < 0 ? 1n : BigInt(digit) * 10n ** BigInt(power);
  const edges: Edge[] = [];
  for (let start = min - (((min % step) + step) % step) + step; start <= max; start += step) {
    const digits = String(start < 0n ? -start : start).padStart(scale + 1, '0');
    const decimal = `${start < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    edges.push(scale > 0 ? { start, cell: decimal } : { start, cell: String(start), before: String(start - 1n) });
  }
  return edges;
}

function floatEdges(min: number, max: number): Edge[] {
  const inner = numberEdges(min, max, roundStep(max / MOST_BINS - min / MOST_BINS)).slice(1, -1);
  return inner.filter((edge) => edge < max).map((start) => ({ start, cell: String(start).replace(/^-?\d+$/, '$&.0') }));
}

/** `2024-04-25 13:05:00` for milliseconds since 1970. */
export const momentText = (ms: number): string =>
  new Date(ms)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');

function momentEdges(min: number, max: number, kind: Kind, zone: string): Edge[] {
  // Days begin at midnight in the UTC offset of the earliest value.
  const offset = zone ? -Date.parse(`1970-01-01T00:00:00${zone}`) : 0;
  const step = timeStep(Math.max((max - min) / MOST_BINS, kind === 'date' ? DAY : 1), kind !== 'duration');
  const inner = timeEdges(min + offset, max + offset, step).slice(1, -1);
  return inner.map((local) => {
    const start = local - offset;
    if (kind === 'duration') return { start, cell: `${start < 0 ? '-' : ''}PT${Math.abs(start) / SECOND}S` };
    const text = momentText(local);
    if (kind === 'date') return { start, cell: text.slice(0, 10), before: momentText(local - DAY).slice(0, 10) };
    return { start, cell: kind === 'time' ? text.slice(11) : text + zone };
  });
}

/** Bins with round edges, of which the first starts at `min` and the last ends at `max`. */
export function binsBetween(min: string, max: string, kind: Kind): Bin[] {
  const [low, high] = [positionOf(min, kind), positionOf(max, kind)];
  if (low === undefined || high === undefined) return [];
  let inner: Edge[] = [];
  if (typeof low === 'bigint') inner = digitEdges(low, BigInt(high), min.split('.')[1]?.length ?? 0);
  else if (low < high && kind === 'float') inner = floatEdges(low, Number(high));
  else if (low < high) inner = momentEdges(low, Number(high), kind, MOMENT.exec(min)?.[4] ?? '');
  return [{ start: low, cell: min }, ...inner].map(({ start, cell }, at) => {
    const next = inner[at];
    return { start, from: cell, to: next?.before ?? next?.cell ?? max, openEnd: !!next && next.before === undefined };
  });
}
