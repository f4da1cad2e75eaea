import { atWall, fieldsAt, microsOf, wallOf, weekdayOf, zoneOf, type Fields, type Moment } from '../calendar.ts';
import { raised, unsupported } from '../faults.ts';
import { MICROS_PER_DAY, type DatetimeValue } from '../values.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const SHORTHANDS: Record<string, string> = { F: '%Y-%m-%d', T: '%H:%M:%S', R: '%H:%M', D: '%m/%d/%y' };

const pad = (value: number | bigint, width = 2) => String(value).padStart(width, '0');
const expanded = (format: string) => format.replace(/%(.)/g, (all, code: string) => SHORTHANDS[code] ?? all);

export function strftime(moment: Moment, format: string): string {
  const wall = wallOf(moment);
  const { year, month, day, hour, minute, second, microsecond } = fieldsAt(wall);
  const ahead = Number((wall - moment.micros) / 60_000_000n);
  const offset = (colon: string) =>
    zoneOf(moment)
      ? `${ahead < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(ahead) / 60))}${colon}${pad(Math.abs(ahead) % 60)}`
      : '';
  const [monthName = '', dayName = ''] = [MONTHS[month - 1], DAYS[weekdayOf(wall)]];
  const codes: Record<string, string> = {
    ...{ Y: pad(year, 4), y: pad(year % 100), m: pad(month), d: pad(day), B: monthName, b: monthName.slice(0, 3) },
    ...{ A: dayName, a: dayName.slice(0, 3), u: String(weekdayOf(wall) + 1), w: String((weekdayOf(wall) + 1) % 7) },
    ...{ H: pad(hour), I: pad(hour % 12 || 12), p: hour < 12 ? 'AM' : 'PM', M: pad(minute), S: pad(second) },
    ...{ f: pad(microsecond, 6), z: offset(''), ':z': offset(':'), '%': '%' },
    j: pad((wall - microsOf({ year })) / MICROS_PER_DAY + 1n, 3),
  };
  return expanded(format).replace(/%(-?)(:?.)/g, (all, bare: string, code: string) => {
    const text = codes[code];
    if (text === undefined) throw unsupported(`“${all}” in Python’s strftime`, 'Use dt.strftime on a column.');
    return bare ? text.replace(/^0+(?=.)/, '') : text;
  });
}

const short = (names: string[]) => names.map((name) => name.slice(0, 3)).join('|');
const PATTERNS: Record<string, string> = {
  ...{ Y: '\\d{4}', y: '\\d\\d', m: '1[0-2]|0?\\d', d: '[0-3]?\\d', B: MONTHS.join('|'), b: short(MONTHS) },
  ...{ A: DAYS.join('|'), a: short(DAYS), H: '[0-2]?\\d', I: '[01]?\\d', p: 'AM|PM', M: '[0-5]?\\d', S: '[0-5]?\\d' },
  ...{ f: '\\d{1,6}', z: 'Z|[-+]\\d\\d:?\\d\\d' },
};

function momentFrom(parts: Record<string, string | undefined>): DatetimeValue {
  const number = (code: string, fallback = 0) => Number(parts[code] ?? fallback);
  const name = (parts.B ?? parts.b)?.toLowerCase();
  const fields: Fields = {
    year: parts.y ? number('y') + (number('y') < 69 ? 2000 : 1900) : number('Y', 1900),
    month: name ? MONTHS.findIndex((month) => month.toLowerCase().startsWith(name)) + 1 : number('m', 1),
    day: number('d', 1),
    hour: parts.I ? (number('I') % 12) + (parts.p?.toUpperCase() === 'PM' ? 12 : 0) : number('H'),
    minute: number('M'),
    second: number('S'),
    microsecond: Number((parts.f ?? '').padEnd(6, '0')),
  };
  const zone = parts.z && (/[1-9]/.test(parts.z) ? `${parts.z.slice(0, 3)}:${parts.z.slice(-2)}` : 'UTC');
  return atWall(microsOf(fields), zone);
}

export function strptime(text: string, format: string): DatetimeValue {
  const codes: string[] = [];
  const pattern = expanded(format).replace(/%(.)|(\s+)|[^\w]/g, (all, code?: string, space?: string) => {
    if (code === undefined || code === '%') return space ? '\\s+' : `\\${code ?? all}`;
    if (!PATTERNS[code] || codes.includes(code))
      throw unsupported(`“${all}” in Python’s strptime`, 'Use str.strptime on a column.');
    codes.push(code);
    return `(${PATTERNS[code]})`;
  });
  const found = new RegExp(`^${pattern}$`, 'i').exec(text);
  if (!found) throw raised('ValueError', `“${text}” does not match the format “${format}”.`);
  return momentFrom(Object.fromEntries(codes.map((code, at) => [code, found[at + 1]])));
}

const ISO =
  /^(?<Y>\d{4})-?(?<m>\d\d)-?(?<d>\d\d)(?:[T ](?<H>\d\d)(?::(?<M>\d\d)(?::(?<S>\d\d)(?:\.(?<f>\d{1,6})\d*)?)?)?(?<z>Z|[-+]\d\d:?\d\d)?)?$/;

export function fromIso(text: string): DatetimeValue {
  const parts = ISO.exec(text)?.groups;
  if (!parts) throw raised('ValueError', `“${text}” is not in ISO format.`);
  return momentFrom(parts);
}
