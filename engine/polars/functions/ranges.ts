import type { DType, TimeUnit } from '../../model/dtype.ts';
import { call, type Expr } from '../expr.ts';
import type { Json } from '../json.ts';
import { parseInterval } from './interval.ts';
import { typeShape, unitShape, variant, zoneShape, type Closed } from './shapes.ts';

export interface RangeBounds {
  start: Expr;
  end: Expr;
  closed: Closed;
}

type Stepped = RangeBounds & { interval: string };

export const intRange = (start: Expr, end: Expr, step: number, dtype: DType): Expr =>
  call({ Range: { IntRange: { step, dtype: typeShape(dtype) } } }, start, end);

export const intRanges = (start: Expr, end: Expr, step: Expr, dtype: DType): Expr =>
  call({ Range: { IntRanges: { dtype: typeShape(dtype) } } }, start, end, step);

/** With `perRow`, each row gets a list. */
function stepped(name: string, perRow: boolean, { start, end, closed, interval }: Stepped, more = {}): Expr {
  const shape: Json = { interval: parseInterval(interval), closed: variant(closed), ...more };
  return call({ Range: { [perRow ? `${name}s` : name]: shape } }, start, end);
}

const BY_INTERVAL = { arg_type: 'StartEndInterval' };

export const dates = (range: Stepped, perRow: boolean): Expr => stepped('DateRange', perRow, range, BY_INTERVAL);
export const times = (range: Stepped, perRow: boolean): Expr => stepped('TimeRange', perRow, range);

export function datetimes(range: Stepped & { time_unit: TimeUnit | null; time_zone: string | null }, perRow: boolean) {
  const unit = range.time_unit ?? (range.interval.includes('ns') ? 'ns' : null);
  const type = { time_unit: unit && unitShape(unit), time_zone: zoneShape(range.time_zone) };
  return stepped('DatetimeRange', perRow, range, { ...type, ...BY_INTERVAL });
}

export const linearSpace = ({ start, end, closed }: RangeBounds, samples: Expr): Expr =>
  call({ Range: { LinearSpace: { closed: variant(closed) } } }, start, end, samples);

/** A plain number of samples gives arrays, and an expression gives lists. */
export function linearSpaces({ start, end, closed }: RangeBounds, samples: Expr | number): Expr {
  const [array_width, more] = typeof samples === 'number' ? [samples, []] : [null, [samples]];
  return call({ Range: { LinearSpaces: { closed: variant(closed), array_width } } }, start, end, ...more);
}
