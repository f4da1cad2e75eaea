import {
  atWall,
  FIELDS,
  fieldsAt,
  isoWeekOf,
  microsOf,
  offsetAt,
  wallOf,
  weekdayOf,
  zoneOf,
  type Fields,
  type Moment,
} from '../calendar.ts';
import { raised, unsupported } from '../faults.ts';
import { floorDivide, modulo } from '../numbers.ts';
import { p } from '../params.ts';
import { behaviour, defineFunction, definer, type Entry, type Vocabulary } from '../registry.ts';
import { DatetimeValue, DateValue, MICROS_PER_DAY, PyObject, Timedelta, TimeValue, Tuple } from '../values.ts';
import { ordered } from './arithmetic.ts';
import { fromIso, strftime, strptime } from './strftime.ts';

class Zone extends PyObject {
  readonly type = 'ZoneInfo';
  constructor(readonly name: string) {
    super();
  }
  override key = () => this.name;
}

function zoneNamed(name: string): Zone {
  try {
    offsetAt(0n, name);
  } catch {
    throw raised('KeyError', `There is no time zone called “${name}”.`);
  }
  return new Zone(name);
}

const define = definer<Moment>();
const zone = p.instance('a ZoneInfo', Zone).orNone();
const DAY = { year: p.int, month: p.int, day: p.int };
const CLOCK = { hour: p.int.or(0n), minute: p.int.or(0n), second: p.int.or(0n), microsecond: p.int.or(0n) };
const [A_DAY, A_TIME, A_MOMENT] = ['date(2024, 2, 29)', 'time(13, 5, 9, 250)', 'datetime(2024, 2, 29, 13, 5)'];

const dayOf = (wall: bigint) => new DateValue(wall - modulo(wall, MICROS_PER_DAY));
const nowIn = (tz: Zone | null, now: Date) => {
  return tz
    ? new DatetimeValue(BigInt(+now) * 1000n, tz.name)
    : new DatetimeValue(BigInt(+now - now.getTimezoneOffset() * 60_000) * 1000n);
};

/** A moment of the same type and zone. */
function like(self: Moment, wall: bigint): Moment {
  microsOf(fieldsAt(wall));
  return self instanceof DatetimeValue
    ? atWall(wall, self.zone)
    : self instanceof DateValue
      ? dayOf(wall)
      : new TimeValue(wall);
}

function iso(self: Moment, separator: string): string {
  const clock = `%T${modulo(self.micros, 1_000_000n) > 0n ? '.%f' : ''}%:z`;
  if (self instanceof DatetimeValue) return strftime(self, '%F') + separator + strftime(self, clock);
  return strftime(self, self instanceof DateValue ? '%F' : clock);
}

/** The properties and methods that dates, times and datetimes share, for a class with these fields. */
function common(example: string, fields: readonly (keyof Fields)[]): Record<string, Entry> {
  const property = (field: keyof Fields) =>
    define({
      help: `The ${field}.`,
      example: `${example}.${field}`,
      property: true,
      lower: (self) => BigInt(fieldsAt(wallOf(self))[field]),
    });
  return {
    ...Object.fromEntries(fields.map((field) => [field, property(field)])),
    strftime: define({
      help: 'As text in a format.',
      example: `${example}.strftime("${fields.includes('day') ? '%a %d %b %y' : '%I:%M %p'}")`,
      params: { format: p.text },
      lower: (self, { format }) => strftime(self, format),
    }),
    isoformat: define({
      help: 'As text in ISO format.',
      example: `${example}.isoformat()`,
      params: { sep: p.text.or('T') },
      lower: (self, { sep }) => iso(self, sep),
    }),
    replace: define({
      help: 'With some fields changed.',
      example: `${example}.replace(${fields[2]}=1)`,
      params: Object.fromEntries(fields.map((field) => [field, p.int.orNone()])),
      lower: (self, changes) =>
        like(
          self,
          microsOf({
            ...fieldsAt(wallOf(self)),
            ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== null)),
          }),
        ),
    }),
  };
}

const moment = behaviour<Moment>({
  text: (self) => iso(self, ' '),
  operate(self, operator, other, flipped) {
    if (
      other instanceof Timedelta &&
      !(self instanceof TimeValue) &&
      (operator === '+' || (operator === '-' && !flipped))
    ) {
      const step =
        self instanceof DateValue ? floorDivide(other.micros, MICROS_PER_DAY) * MICROS_PER_DAY : other.micros;
      return like(self, wallOf(self) + (operator === '+' ? step : -step));
    }
    if (flipped || !(other instanceof PyObject) || other.type !== self.type) return undefined;
    const [zone, otherZone] = [zoneOf(self), zoneOf(other as Moment)];
    if (!zone !== !otherZone) return undefined;
    const [a = 0n, b = 0n] = [self, other as Moment].map((side) => (zone === otherZone ? wallOf(side) : side.micros));
    return operator === '-' && !(self instanceof TimeValue) ? new Timedelta(a - b) : ordered(a, operator, b);
  },
});

const utc = (example: string) =>
  defineFunction({
    help: 'The zone UTC.',
    example: `import datetime as dt; dt.datetime(2024, 1, 1, tzinfo=${example}).isoformat()`,
    property: true,
    lower: () => new Zone('UTC'),
  });

export const datetimes: Vocabulary = {
  name: 'datetime',
  entries: {
    datetime: {
      date: defineFunction({
        help: 'A date.',
        example: A_DAY,
        params: DAY,
        lower: (fields) => new DateValue(microsOf(fields)),
      }),
      time: defineFunction({
        help: 'A time of day.',
        example: A_TIME,
        params: CLOCK,
        lower: (fields) => new TimeValue(microsOf(fields)),
      }),
      datetime: defineFunction({
        help: 'A date with a time.',
        example: A_MOMENT,
        params: { ...DAY, ...CLOCK, tzinfo: zone },
        lower: ({ tzinfo, ...fields }) => atWall(microsOf(fields), tzinfo?.name),
      }),
      UTC: utc('dt.UTC'),
    },
    'datetime.timezone': { utc: utc('dt.timezone.utc') },
    zoneinfo: {
      ZoneInfo: defineFunction({
        help: 'A time zone.',
        example: 'datetime(2024, 10, 27, 2, 30, tzinfo=ZoneInfo("Europe/Paris")).isoformat()',
        params: { key: p.text },
        lower: ({ key }) => zoneNamed(key),
      }),
    },
    'datetime.date': {
      ...common(A_DAY, FIELDS.slice(0, 3)),
      today: defineFunction({
        help: 'Today’s date.',
        example: `date.today() > ${A_DAY}`,
        lower: (_, cx) => dayOf(nowIn(null, cx.now()).micros),
      }),
      fromisoformat: defineFunction({
        help: 'Reads ISO text.',
        example: 'date.fromisoformat("2024-02-29")',
        params: { text: p.text },
        lower: ({ text }) => dayOf(wallOf(fromIso(text))),
      }),
      weekday: define({
        help: 'Monday is 0.',
        example: `${A_DAY}.weekday()`,
        lower: (self) => BigInt(weekdayOf(wallOf(self))),
      }),
      isocalendar: define({
        help: 'The ISO year, week and weekday, as a tuple.',
        example: `${A_DAY}.isocalendar()[1]`,
        lower(self) {
          const { year, week } = isoWeekOf(wallOf(self));
          return new Tuple([year, week, weekdayOf(wallOf(self)) + 1].map(BigInt));
        },
      }),
      isoweekday: define({
        help: 'Monday is 1.',
        example: `${A_DAY}.isoweekday()`,
        lower: (self) => BigInt(weekdayOf(wallOf(self)) + 1),
      }),
    },
    'datetime.time': common(A_TIME, FIELDS.slice(3)),
    'datetime.datetime': {
      ...common(A_MOMENT, FIELDS),
      now: defineFunction({
        help: 'The date and time now.',
        example: `datetime.now() > ${A_MOMENT}`,
        params: { tz: zone },
        lower: ({ tz }, cx) => nowIn(tz, cx.now()),
      }),
      today: defineFunction({
        help: 'The date and time now.',
        example: `datetime.today() > ${A_MOMENT}`,
        lower: (_, cx) => nowIn(null, cx.now()),
      }),
      fromisoformat: defineFunction({
        help: 'Reads ISO text.',
        example: 'datetime.fromisoformat("2024-02-29 13:05:00.25")',
        params: { text: p.text },
        lower: ({ text }) => fromIso(text),
      }),
      strptime: defineFunction({
        help: 'Reads text in a format.',
        example: 'datetime.strptime("29 Feb 24, 1 PM", "%d %b %y, %I %p")',
        params: { text: p.text, format: p.text },
        lower: ({ text, format }) => strptime(text, format),
      }),
      combine: defineFunction({
        help: 'A date at a time.',
        example: `datetime.combine(${A_DAY}, ${A_TIME})`,
        params: { date: p.instance('a date', DateValue), time: p.instance('a time', TimeValue), tzinfo: zone },
        lower: ({ date, time, tzinfo }) => atWall(date.micros + time.micros, tzinfo?.name),
      }),
      astimezone: define({
        help: 'The same instant in another zone, for a datetime that has one.',
        example: 'datetime.fromisoformat("2024-02-29 23:00-05:30").astimezone(ZoneInfo("UTC")).isoformat()',
        params: { tz: p.instance('a ZoneInfo', Zone) },
        lower(self, { tz }) {
          if (zoneOf(self) !== undefined) return new DatetimeValue(self.micros, tz.name);
          throw unsupported('astimezone on a datetime without a zone', 'Give it a tzinfo when you make it.');
        },
      }),
      date: define({ help: 'The date alone.', example: `${A_MOMENT}.date()`, lower: (self) => dayOf(wallOf(self)) }),
      time: define({
        help: 'The time alone.',
        example: `${A_MOMENT}.time()`,
        lower: (self) => new TimeValue(modulo(wallOf(self), MICROS_PER_DAY)),
      }),
    },
  },
  behaviours: {
    'datetime.date': moment,
    'datetime.time': moment,
    ZoneInfo: behaviour<Zone>({ text: ({ name }) => name }),
  },
};
