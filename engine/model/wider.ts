// The common type of columns that are merged into one.
import {
  datetime,
  decimal,
  kindOf,
  fieldsOf,
  itemOf,
  sameType,
  bitsOf,
  digitsOf,
  duration,
  isUnsigned,
  timeZoneOf,
  unitOf,
  type DType,
  type TimeUnit,
} from './dtype.ts';

const MOST_DIGITS = 38;
const FINEST_FIRST = ['ns', 'us', 'ms'] as const;

export const finestUnit = (...dtypes: DType[]): TimeUnit =>
  FINEST_FIRST.find((unit) => dtypes.some((dtype) => unitOf(dtype) === unit)) ?? 'ms';

const scaleOf = (dtype: DType): number => digitsOf(dtype)?.scale ?? 0;

function widerInteger(a: DType, b: DType): DType {
  if (isUnsigned(a) === isUnsigned(b)) return bitsOf(a) > bitsOf(b) ? a : b;
  const bits = Math.max(...[a, b].map((each) => bitsOf(each) * (isUnsigned(each) ? 2 : 1)));
  return bits > 128 ? 'String' : (`Int${bits}` as DType);
}

function widerNumber(a: DType, b: DType): DType {
  const kinds = [kindOf(a), kindOf(b)];
  if (kinds.includes('float')) return 'Float64';
  return kinds.includes('decimal') ? decimal(MOST_DIGITS, Math.max(scaleOf(a), scaleOf(b))) : widerInteger(a, b);
}

function widerMoment(a: DType, b: DType): DType {
  const [zone, otherZone] = [timeZoneOf(a), timeZoneOf(b)];
  // A time without a zone is no instant, and giving it one would be a guess.
  if (!zone !== !otherZone) return 'String';
  return datetime(finestUnit(a, b), zone === otherZone ? zone : 'UTC');
}

/** The narrowest type for the values of both. Whether the actual values survive it is for the caller to check. */
export function wider(a: DType, b: DType): DType {
  if (b === 'Null' || sameType(a, b)) return a;
  if (a === 'Null') return b;
  const both = (...kinds: string[]) => kinds.includes(kindOf(a)) && kinds.includes(kindOf(b));
  if (both('integer', 'float', 'decimal')) return widerNumber(a, b);
  if (both('date', 'datetime')) return widerMoment(a, b);
  if (typeof a === 'string' || typeof b === 'string') return 'String';
  if ('Duration' in a && 'Duration' in b) return duration(finestUnit(a, b));
  const [item, otherItem] = [itemOf(a), itemOf(b)];
  if (item && otherItem) return { List: wider(item, otherItem) };
  const [fields, otherFields] = [fieldsOf(a), fieldsOf(b)];
  if (!fields || !otherFields) return 'String';
  const merged = new Map(fields.map(({ name, dtype }) => [name, dtype]));
  for (const { name, dtype } of otherFields) merged.set(name, wider(merged.get(name) ?? 'Null', dtype));
  return { Struct: [...merged].map(([name, dtype]) => ({ name, dtype })) };
}

/** Whether every value of one type is sure to be a value of a `wider` one. */
export function isSurelyHeld(from: DType, to: DType): boolean {
  if (from === 'Null' || to === 'String' || sameType(from, to)) return true;
  if (kindOf(from) === 'integer' && (kindOf(to) === 'integer' || (to === 'Float64' && bitsOf(from) <= 32))) return true;
  return kindOf(from) === 'float' && to === 'Float64';
}
