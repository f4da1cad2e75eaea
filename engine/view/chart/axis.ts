// Columns as places on an axis, and bins along it.
import { datetime, type Kind } from '../../model/dtype.ts';
import { cast, col, lit, type Expr } from '../../polars/expr.ts';
import { below, choose, divide, minus, plus, quotient, times } from '../../polars/functions/algebra.ts';
import { clip, floor, physical } from '../../polars/functions/numbers.ts';
import { part, replaceZone, timestamp, total } from '../../polars/functions/temporal.ts';
import { absolute } from '../../polars/operators.ts';
import { momentText } from '../../model/bins.ts';
import type { Column } from '../../model/column.ts';
import { counted } from '../../model/problems/wording.ts';
import { isTemporal } from '../../model/profile.ts';
import * as steps from '../../model/round-steps.ts';
import { finiteOrNull } from '../profile/summaries.ts';

/** Some 250,000 years, within which both Polars and JavaScript have a calendar. */
const MOST_MS = 8e15;
/** Keeps 0.3 / 0.1, which comes out just under 3, in the bin that starts at 0.3. */
const NUDGE = 1e-9;

/**
 * A column's positions on an axis, as floats. Times are milliseconds in their own time zone. NaN and infinities become
 * null.
 */
export function placeOf({ name, kind }: Column): Expr {
  const float = (value: Expr): Expr => cast(value, 'Float64');
  const inCalendar = (ms: Expr): Expr => choose(below(absolute(ms), MOST_MS), ms);
  if (kind === 'date') return inCalendar(times(float(physical(col(name))), steps.DAY));
  if (kind === 'time') return divide(float(physical(col(name))), 1e6);
  if (kind === 'duration') return inCalendar(float(total(col(name), 'milliseconds', true)));
  if (kind !== 'datetime') return finiteOrNull(float(col(name)));
  return inCalendar(float(timestamp(replaceZone(col(name), { time_zone: null }), { time_unit: 'ms' })));
}

export interface Bins {
  /** One more than there are bins. */
  edges: number[];
  indexOf(place: Expr): Expr;
  labelOf(index: number): string;
  /** In words: `5`, `1 week`. */
  width: string;
}

function evenIndex(edges: number[], width: number): Bins['indexOf'] {
  const bounds = { lower_bound: lit(0), upper_bound: lit(edges.length - 2) };
  return (place) => cast(clip(floor(plus(divide(minus(place, edges[0] ?? 0), width), NUDGE)), bounds), 'Int64');
}

function numberBins(min: number, max: number, most: number, whole: boolean): Bins {
  const step = steps.roundStep(Math.max(max / most - min / most || Math.abs(max) / most || 1, whole ? 1 : 0));
  const width = steps.multipleOf(step, 1);
  const edges = steps.numberEdges(min, max, step);
  // A largest value that falls on an edge closes the bin before it, and does not start one of its own.
  if (!whole && edges.length > 2 && edges.at(-2) === max) edges.pop();
  const labelOf = (at: number): string => `${edges[at]} to ${(edges[at + 1] ?? max) - (whole ? 1 : 0)}`;
  return { edges, indexOf: evenIndex(edges, width), labelOf, width: String(width) };
}

function widthOf(step: steps.TimeStep): string {
  if ('months' in step) return step.months < 12 ? counted(step.months, 'month') : counted(step.months / 12, 'year');
  const units = { week: steps.WEEK, day: steps.DAY, hour: steps.HOUR, minute: steps.MINUTE, second: steps.SECOND };
  const [unit, ms] = Object.entries(units).find(([, ms]) => step.ms % ms === 0) ?? ['millisecond', 1];
  return counted(step.ms / ms, unit);
}

function timeBins(min: number, max: number, most: number, kind: Kind): Bins {
  const step = steps.timeStep(Math.max((max - min) / most, kind === 'date' ? steps.DAY : 1), kind !== 'duration');
  const edges = steps.timeEdges(min, max, step);
  const labelOf = (at: number): string => {
    const ms = edges[at] ?? 0;
    if (kind === 'duration') return `${ms < 0 ? '-' : ''}PT${Math.abs(ms) / steps.SECOND}S`;
    const [day = '', clock = ''] = momentText(ms).split(' ');
    return kind === 'time' ? clock : 'ms' in step && step.ms < steps.DAY ? `${day} ${clock}` : day;
  };
  if ('ms' in step) return { edges, indexOf: evenIndex(edges, step.ms), labelOf, width: widthOf(step) };
  const indexOf = (place: Expr): Expr => {
    const moment = cast(cast(place, 'Int64'), datetime('ms'));
    const month = plus(times(cast(part('year')(moment), 'Int64'), 12n), part('month')(moment));
    return quotient(minus(month, BigInt(steps.monthAt(edges[0] ?? 0) + 1)), BigInt(step.months));
  };
  return { edges, indexOf, labelOf, width: widthOf(step) };
}

/** About `most` bins of a round width. */
export const binsOver = (min: number, max: number, most: number, kind: Kind): Bins =>
  isTemporal(kind) ? timeBins(min, max, most, kind) : numberBins(min, max, most, kind === 'integer');
