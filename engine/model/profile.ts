import { isNumeric, type Cell, type Column } from './column.ts';
import type { Kind } from './dtype.ts';

/** The rows from `from` to `to`, as canonical text. A bar for one value has it in both. */
export interface Bar {
  from: string;
  to: string;
  /** `to` itself belongs to the next bar. */
  openEnd: boolean;
  count: number;
}

/** What a header shows of its column: a histogram, or the commonest values first. */
export interface Summary {
  rows: number;
  nulls: number;
  bars: Bar[];
  /** The values were picked from a sample, so a commoner one may be missing. Their counts are exact all the same. */
  sampled?: boolean;
}

export const TOP_VALUES = 8;
/** The most columns that one call summarises. */
export const MOST_SUMMARIES = 64;

export const isTemporal = (kind: Kind): boolean => ['date', 'datetime', 'time', 'duration'].includes(kind);

export function shapeOf(kind: Kind): 'histogram' | 'values' | 'none' {
  if (kind === 'text' || kind === 'boolean') return 'values';
  return kind === 'nested' || kind === 'binary' || kind === 'null' ? 'none' : 'histogram';
}

export const valueBar = (value: string, count: number): Bar => ({ from: value, to: value, openEnd: false, count });

export const commonestFirst = (a: Bar, b: Bar): number => b.count - a.count || (a.from < b.from ? -1 : 1);

export const FIGURES = ['min', 'p25', 'p50', 'p75', 'max', 'mean', 'std'] as const;
export type Figure = (typeof FIGURES)[number];

/** The figures that a type has. A boolean's mean is the share that is true. */
export function figuresFor(kind: Kind): Figure[] {
  if (kind === 'nested' || kind === 'null') return [];
  if (shapeOf(kind) === 'histogram') return FIGURES.filter((figure) => figure !== 'std' || isNumeric(kind));
  return kind === 'boolean' ? ['min', 'max', 'mean'] : ['min', 'max'];
}

/** A column's exact statistics, as Polars' `describe` and `n_unique` give them. Null where its type has none. */
export interface Profile extends Column, Record<Figure, Cell> {
  /** The values that are not null. */
  count: number;
  nulls: number;
  /** Null counts as one value. */
  distinct: number;
}

/** A figure for reading: a mean or a deviation keeps six decimals, or six digits where it is below 1. */
export function shortFigure(profile: Profile, figure: Figure): Cell {
  const cell = profile[figure];
  const value = Number(cell);
  if (cell === null || (figure !== 'mean' && figure !== 'std') || !Number.isFinite(value)) return cell;
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6)));
}
