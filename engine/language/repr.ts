import { typeName } from '../model/dtype.ts';
import { fieldsAt, fixedOffset, wallOf, zoneOf, type Moment } from './calendar.ts';
import { DecimalValue } from './decimal.ts';
import { isTemporal } from './value-types.ts';
import { escapeChar, quoteText } from '../model/quote-text.ts';
import { floatText, floorDivide, modulo } from './numbers.ts';
import { PathValue } from './path.ts';
import {
  Callable,
  Dict,
  DictOfLists,
  DTypeValue,
  FrameValue,
  itemsOf,
  joinParts,
  MICROS_PER_DAY,
  PySet,
  Timedelta,
  TimeValue,
  DateValue,
  Tuple,
  typeOf,
  type Value,
} from './values.ts';

const CLASSES =
  /^(int|float|str|bytes|bool|list|tuple|dict|set|NoneType|decimal\.Decimal|datetime\.(date|time|datetime|timedelta))$/;

function zoneRepr(name: string): string {
  const offset = fixedOffset(name);
  return offset === undefined
    ? `zoneinfo.ZoneInfo(key='${name}')`
    : `datetime.timezone(${repr(new Timedelta(offset))})`;
}

function temporalRepr(value: Moment | Timedelta): string {
  if (value instanceof Timedelta) {
    const rest = modulo(value.micros, MICROS_PER_DAY);
    const parts = {
      days: floorDivide(value.micros, MICROS_PER_DAY),
      seconds: rest / 1_000_000n,
      microseconds: rest % 1_000_000n,
    };
    return `${value.type}(${
      Object.entries(parts)
        .flatMap(([unit, count]) => (count ? `${unit}=${count}` : []))
        .join(', ') || 0
    })`;
  }
  const { year, month, day, hour, minute, second, microsecond } = fieldsAt(wallOf(value));
  const clock = [hour, minute, second, microsecond].slice(0, microsecond ? 4 : second ? 3 : 2);
  const name = zoneOf(value);
  const zone = name === undefined ? [] : [`tzinfo=${zoneRepr(name)}`];
  return `${value.type}(${[...(value instanceof TimeValue ? [] : [year, month, day]), ...(value instanceof DateValue ? [] : clock), ...zone].join(', ')})`;
}

/** Python's `repr`, for the values that need no engine to show. */
export function repr(value: Value): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return floatText(value);
  if (typeof value === 'string') return quoteText(value, value.includes("'") && !value.includes('"') ? '"' : "'");
  if (value instanceof Uint8Array)
    return `b${repr(Buffer.from(value).toString('latin1')).replace(/[^ -~]/g, escapeChar)}`;
  if (value instanceof DictOfLists) return `defaultdict(<class 'list'>, ${repr(new Dict(value.entries()))})`;
  if (value instanceof Dict)
    return `{${joinParts(
      value.entries().map((entry) => entry.map(repr).join(': ')),
      ', ',
    )}}`;
  if (value instanceof DecimalValue) return `Decimal('${value.text}')`;
  if (value instanceof PathValue)
    return `${process.platform === 'win32' ? 'Windows' : 'Posix'}Path(${repr(value.posix)})`;
  if (isTemporal(value)) return temporalRepr(value);
  if (value instanceof DTypeValue) return typeName(value.dtype);
  if (value instanceof Callable)
    return `<${CLASSES.test(value.name) ? `class '${value.name}'` : `function ${value.name}`}>`;
  if (value instanceof FrameValue) return value.lazy ? '<LazyFrame>' : '<DataFrame>';
  const parts = itemsOf(value)?.map(repr);
  if (!parts) return `<${typeOf(value)}>`;
  const items = joinParts(parts, ', ');
  if (value instanceof Tuple) return value.items.length === 1 ? `(${items},)` : `(${items})`;
  return value instanceof PySet ? (items ? `{${items}}` : 'set()') : `[${items}]`;
}

/** Short enough for a message. */
export function glimpse(value: Value): string {
  const text = repr(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
