// The formats that dates and times are commonly written in, and which of them some cells fit.
import { escapeRegex } from '../../engine/model/column.ts';

const PARTS: Record<string, [shape: string, example: string]> = {
  '%Y': ['\\d{4}', '2024'],
  '%y': ['\\d\\d', '24'],
  '%m': ['(0?[1-9]|1[0-2])', '12'],
  '%d': ['(0?[1-9]|[12]\\d|3[01])', '31'],
  '%b': ['[a-z]{3}', 'Dec'],
  '%B': ['[a-z]{3,9}', 'December'],
  '%H': ['\\d\\d?', '18'],
  '%I': ['\\d\\d?', '6'],
  '%M': ['\\d\\d', '30'],
  '%S': ['\\d\\d', '59'],
  '%.f': ['(\\.\\d+)?', ''],
  '%3f': ['\\d{3}', '250'],
  '%p': ['[ap]m', 'PM'],
  '%#z': ['(Z|[-+]\\d\\d:?\\d\\d)', '+01:00'],
};
const PART = /%[.3#]?\w|[^%]+/g;

const DATES = [
  ...['%Y-%m-%d', '%d.%m.%Y', '%d/%m/%Y', '%m/%d/%Y', '%d %b %Y', '%b %d, %Y', '%Y%m%d', '%Y/%m/%d', '%d-%m-%Y'],
  ...['%m-%d-%Y', '%d.%m.%y', '%d/%m/%y', '%m/%d/%y', '%d-%b-%Y', '%d-%b-%y', '%d/%b/%Y', '%d %B %Y', '%B %d, %Y'],
];
const TIMES = ['%H:%M:%S%.f', '%H:%M', '%I:%M %p', '%I:%M:%S %p', '%H:%M:%S,%3f'];
const MOMENTS = ['', '%#z', ' %#z'].flatMap((zone) =>
  [' ', 'T', ':', ', '].flatMap((gap) => TIMES.flatMap((time) => DATES.map((date) => date + gap + time + zone))),
);
const MOST_OFFERED = 8;

export type MomentKind = 'date' | 'time' | 'datetime';

export const exampleOf = (format: string): string => format.replace(PART, (part) => PARTS[part]?.[1] ?? part);

export function countFitting(samples: string[], format: string): number {
  const shape = new RegExp(`^${format.replace(PART, (part) => PARTS[part]?.[0] ?? escapeRegex(part))}$`, 'i');
  return samples.filter((sample) => shape.test(sample.trim())).length;
}

/** Those that fit the most samples first, and then the commonest. */
export function formatsFor(kind: MomentKind, samples: string[]): string[] {
  const usual = { date: DATES, time: TIMES, datetime: MOMENTS }[kind];
  const withClocks = samples.some((sample) => sample.includes(':')) ? MOMENTS : [];
  const fitting = [...(kind === 'time' ? TIMES : DATES), ...withClocks]
    .map((format) => ({ format, count: countFitting(samples, format) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  return [...new Set([...fitting.map(({ format }) => format), ...usual])].slice(0, MOST_OFFERED);
}

/** Whether the samples fit as well with day and month the other way round. */
export function isAmbiguous(samples: string[], format: string): boolean {
  const swapped = format.replace(/^%([dm])(\W)%([dm])/, '%$3$2%$1');
  const count = countFitting(samples, format);
  return swapped !== format && count > 0 && countFitting(samples, swapped) >= count;
}
