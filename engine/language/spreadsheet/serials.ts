// A spreadsheet holds a date as a serial number of days. Excel counts a 29 February 1900, so serials below 61 are off
// by one.
import { withClock } from '../terms/dates.ts';
import { py } from '../terms/python.ts';
import { Term } from '../terms/term.ts';
import type { Node } from '../syntax/tree.ts';

/** The serial number of 1 January 10000. */
const END = 2_958_466n;

export function serialOf(day: Term): Term {
  const since = py`${withClock(day)}.dt.replace_time_zone(None) - datetime(1899, 12, 30)`;
  const days = day.kind === 'date' ? py`${since}.dt.total_days()` : py`${since}.dt.total_days(fractional=True)`;
  const serial = py`${days} - (${days} < 61).cast(pl.Int64, strict=False)`;
  return new Term(serial, undefined, day.kind === 'date' ? 'Int64' : 'Float64');
}

/** The date of a serial number, or a blank for a number that is no date. */
export function dayOf({ constant, float }: Term): Node {
  // A typed date stays one literal, since WORKDAY repeats its holidays many times in a plan.
  if (typeof constant === 'bigint' && constant >= 61n && constant < END) {
    const day = new Date(Date.UTC(1899, 11, 30 + Number(constant)));
    return py`pl.lit(date(${[day.getUTCFullYear(), day.getUTCMonth() + 1, day.getUTCDate()].map(BigInt)}))`;
  }
  const days = py`pl.when(${float}.is_between(1, ${END}, closed="left")).then(${float}.floor().cast(pl.Int64, strict=False))`;
  return py`date(1899, 12, 30) + pl.duration(days=${days} + (${float} < 61).cast(pl.Int64))`;
}
