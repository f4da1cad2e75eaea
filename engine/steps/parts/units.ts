import type { RangeUnit } from '../../model/range.ts';

export type CalendarUnit = RangeUnit;

export const UNIT_NAMES: Record<CalendarUnit, string> = {
  s: 'second',
  m: 'minute',
  h: 'hour',
  d: 'day',
  w: 'week',
  mo: 'month',
  q: 'quarter',
  y: 'year',
};
