import { raised } from '../faults.ts';
import { divideEvenly, fixed, floorDivide, modulo } from '../numbers.ts';
import { p } from '../params.ts';
import { behaviour, defineFunction, definer, type Vocabulary } from '../registry.ts';
import { MICROS_PER_DAY, Timedelta, TimeValue, type Value } from '../values.ts';
import { byZero, numberIn, ordered } from './arithmetic.ts';
import { strftime } from './strftime.ts';

const SECOND = 1_000_000n;
const UNITS = {
  days: MICROS_PER_DAY,
  seconds: SECOND,
  microseconds: 1n,
  milliseconds: 1000n,
  minutes: 60n * SECOND,
  hours: 3600n * SECOND,
  weeks: 7n * MICROS_PER_DAY,
};

function scaled(micros: bigint, by: bigint | number): bigint {
  if (typeof by === 'bigint') return micros * by;
  const product = Number(micros) * by;
  if (!Number.isFinite(product)) throw raised('OverflowError', 'The duration is too long.');
  return BigInt(fixed(product, 0)) * (product < 0 ? -1n : 1n);
}

const define = definer<Timedelta>();
const amount = p.either(p.bigint, p.float).or(0n);
const part = (name: string, help: string, of: (micros: bigint) => bigint) =>
  define({ help, example: `timedelta(hours=-1.5).${name}`, property: true, lower: ({ micros }) => of(micros) });

function between(a: bigint, operator: string, b: bigint): Value | undefined {
  if (b === 0n && /^[/%]/.test(operator)) throw byZero();
  if (operator === '/') return Number(a) / Number(b);
  if (operator === '//') return floorDivide(a, b);
  if (operator === '%') return new Timedelta(modulo(a, b));
  return operator === '+' || operator === '-' ? new Timedelta(operator === '+' ? a + b : a - b) : undefined;
}

export const timedeltas: Vocabulary = {
  name: 'timedelta',
  entries: {
    datetime: {
      timedelta: defineFunction({
        help: 'A length of time.',
        example: 'str(timedelta(days=1, hours=1.5))',
        params: Object.fromEntries(Object.keys(UNITS).map((unit) => [unit, amount])),
        lower: (amounts) =>
          new Timedelta(
            Object.entries(UNITS).reduce((sum, [unit, size]) => sum + scaled(size, amounts[unit] ?? 0n), 0n),
          ),
      }),
    },
    'datetime.timedelta': {
      days: part('days', 'The whole days.', (micros) => floorDivide(micros, MICROS_PER_DAY)),
      seconds: part('seconds', 'The seconds beyond whole days.', (micros) => modulo(micros, MICROS_PER_DAY) / SECOND),
      microseconds: part('microseconds', 'The microseconds beyond whole seconds.', (micros) => modulo(micros, SECOND)),
      total_seconds: define({
        help: 'The whole length in seconds.',
        example: 'timedelta(minutes=2).total_seconds()',
        lower: ({ micros }) => Number(micros) / 1e6,
      }),
    },
  },
  behaviours: {
    'datetime.timedelta': behaviour<Timedelta>({
      truth: ({ micros }) => micros !== 0n,
      unary: (self, operator) => (operator === '-' ? new Timedelta(-self.micros) : operator === '+' ? self : undefined),
      text({ micros }) {
        const days = floorDivide(micros, MICROS_PER_DAY);
        const clock = strftime(
          new TimeValue(modulo(micros, MICROS_PER_DAY)),
          micros % SECOND === 0n ? '%-H:%M:%S' : '%-H:%M:%S.%f',
        );
        return days === 0n ? clock : `${days} ${days * days === 1n ? 'day' : 'days'}, ${clock}`;
      },
      operate({ micros }, operator, other, flipped) {
        if (other instanceof Timedelta)
          return ordered(micros, operator, other.micros) ?? between(micros, operator, other.micros);
        const by = numberIn(other);
        if (by !== undefined && operator === '*') return new Timedelta(scaled(micros, by));
        if (by === undefined || flipped || !operator.startsWith('/')) return undefined;
        if (Number(by) === 0) throw byZero();
        if (typeof by === 'number') return new Timedelta(scaled(micros, 1 / by));
        return new Timedelta(
          operator === '//' ? floorDivide(micros, by) : divideEvenly(by < 0n ? -micros : micros, by < 0n ? -by : by),
        );
      },
    }),
  },
};
