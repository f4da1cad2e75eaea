// Working days are numbered consecutively. Counting them is then a subtraction, and adding finds the day that has a
// number.
import { cast, lit, not, type Expr } from '../expr.ts';
import { above, atLeast, equal, minus, plus, quotient, remainder, times, unless } from './algebra.ts';
import { format, sum } from './horizontal.ts';
import { withValue } from './lists.ts';
import { namedAfter } from './names.ts';
import { offsetBy, part } from './temporal.ts';

export interface Calendar {
  /** Whether each weekday is a working day, from Monday. */
  week_mask: readonly boolean[];
  /** In days since 1970. */
  holidays: readonly number[];
}

/** 1970 began on a Thursday. */
const TO_MONDAY = 3;

const int = (value: number) => BigInt(value);
const dayOf = (date: Expr) => plus(cast(cast(part('date')(date), 'Int32'), 'Int64'), int(TO_MONDAY));
const tally = (tests: Expr[]) => sum([cast(lit(0n), 'Int64'), ...tests.map((test) => cast(test, 'Int64'))], false);

function numbering({ week_mask, holidays }: Calendar) {
  const open = week_mask.flatMap((works, weekday) => (works ? weekday : []));
  const weekdayOf = (day: number) => ((day % 7) + 7) % 7;
  const closed = [...new Set(holidays)]
    .map((day) => day + TO_MONDAY)
    .filter((day) => week_mask[weekdayOf(day)])
    .sort((a, b) => a - b);
  const perWeek = int(open.length);
  return {
    /** The working days before this one. */
    before: (day: Expr) =>
      minus(
        plus(times(quotient(day, 7n), perWeek), tally(open.map((weekday) => above(remainder(day, 7n), int(weekday))))),
        tally(closed.map((holiday) => above(day, int(holiday)))),
      ),
    dayNumbered(number: Expr): Expr {
      const numbers = closed.map((day, at) => Math.floor(day / 7) * open.length + open.indexOf(weekdayOf(day)) - at);
      const slot = plus(number, tally(numbers.map((holiday) => atLeast(number, int(holiday)))));
      const steps = open.map((weekday, at) =>
        times(cast(equal(remainder(slot, perWeek), int(at)), 'Int64'), int(weekday)),
      );
      return sum([times(quotient(slot, perWeek), 7n), ...steps], false);
    },
  };
}

export function isBusinessDay(self: Expr, calendar: Calendar): Expr {
  const [{ before }, day] = [numbering(calendar), dayOf(self)];
  return above(before(plus(day, 1n)), before(day));
}

/** The start counts and the end does not, in either direction. */
export function countBusinessDays(start: Expr, end: Expr, calendar: Calendar): Expr {
  const [{ before }, from, to] = [numbering(calendar), dayOf(start), dayOf(end)];
  const backwards = cast(above(from, to), 'Int64');
  return namedAfter(start, cast(minus(before(plus(to, backwards)), before(plus(from, backwards))), 'Int32'));
}

export function addBusinessDays(self: Expr, how: Calendar & { n: Expr; roll: 'raise' | 'forward' | 'backward' }): Expr {
  const [{ before, dayNumbered }, day] = [numbering(how), dayOf(self)];
  const number = how.roll === 'backward' ? minus(before(plus(day, 1n)), 1n) : before(day);
  const days = minus(withValue(plus(number, how.n), dayNumbered), day);
  const refusal = format([self, " is not a business day; pass roll='forward' or roll='backward'"]);
  const checked = how.roll === 'raise' ? unless(not(isBusinessDay(self, how)), refusal, days) : days;
  return offsetBy(self, { by: format([checked, 'd']) });
}
