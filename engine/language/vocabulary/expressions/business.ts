import * as business from '../../../polars/functions/business.ts';
import { p, Param } from '../../params.ts';
import { define, defineFunction, type Vocabulary } from '../../registry.ts';
import { DateValue, MICROS_PER_DAY, SeriesValue } from '../../values.ts';
import { suiting } from './entries.ts';

const days = p.list(p.instance('a date', DateValue).map(({ micros }) => Number(micros / MICROS_PER_DAY)));

const calendar = {
  week_mask: new Param(
    'seven of True or False from Monday on, at least one of them True',
    p.list(p.bool).map((week) => (week.length === 7 && week.includes(true) ? week : undefined)).read,
  ).or([true, true, true, true, true, false, false]),
  holidays: new Param('a list of dates', async (value, cx) =>
    days.read(value instanceof SeriesValue ? [...(await cx.iterate(value))] : value, cx),
  ).or([]),
};

export const businessDays: Vocabulary = {
  name: 'business-days',
  entries: {
    'Expr.dt': suiting(['date', 'datetime'], {
      is_business_day: define({
        help: 'Whether the day is a working day.',
        example: 'day.dt.is_business_day()',
        params: { '*': p.star, ...calendar },
        lower: business.isBusinessDay,
      }),
      add_business_days: define({
        help: 'Moves by n working days; `roll` says where to start from a day off.',
        example: 'day.dt.add_business_days(5, roll="forward")',
        params: { n: p.expr, ...calendar, roll: p.choice('raise', 'forward', 'backward').or('raise') },
        lower: business.addBusinessDays,
      }),
    }),
    pl: {
      business_day_count: defineFunction({
        help: 'The working days from start up to, but not including, end.',
        example: 'pl.business_day_count("day", date(2025, 1, 1))',
        params: { start: p.expr, end: p.expr, ...calendar },
        lower: (args) => business.countBusinessDays(args.start, args.end, args),
      }),
    },
  },
};
