// The formats that Change Type offers for dates and times: those that the reader finds in the cells, and the usual ones.
import type { DayOrder } from '../../engine/model/column.ts';
import { parseMoment } from '../../engine/model/notation/moments.ts';
import { notationIn, ORDERS } from '../../engine/model/notation/notation.ts';

const EXAMPLES: Record<string, string> = {
  ...{ '%Y': '2024', '%y': '24', '%m': '12', '%d': '31', '%b': 'Dec', '%B': 'December', '%H': '18', '%I': '6' },
  ...{ '%M': '30', '%S': '59', '%.f': '', '%3f': '250', '%p': 'PM', '%#z': '+01:00' },
};

/** The reader leaves these as text, since they may be codes or parts of a log. */
const UNGUESSED: [RegExp, string][] = [
  [/^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d$/, '%Y%m%d'],
  [/^\d\d?\/[a-z]{3}\/\d{4}(:\d\d){3} [-+]\d{4}$/i, '%d/%b/%Y:%H:%M:%S %#z'],
  [/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3}$/, '%Y-%m-%d %H:%M:%S,%3f'],
];
const DATES = ['%Y-%m-%d', '%d.%m.%Y', '%d/%m/%Y', '%m/%d/%Y', '%d %B %Y', '%B %d, %Y', '%Y%m%d'];
const USUAL = {
  date: DATES,
  time: ['%H:%M:%S%.f', '%H:%M', '%I:%M %p', '%I:%M:%S %p'],
  datetime: DATES.map((date) => `${date} %H:%M:%S%.f`),
};
const MOST_OFFERED = 8;

export type MomentKind = keyof typeof USUAL;

export const exampleOf = (format: string): string => format.replace(/%[.3#]?\w/g, (part) => EXAMPLES[part] ?? part);

export const kindOfFormat = (format: string): MomentKind =>
  !format.includes('%d') ? 'time' : /%[HI]/.test(format) ? 'datetime' : 'date';

const orderOf = (format: string): DayOrder | undefined =>
  /^%d.%m/.test(format)
    ? 'day_first'
    : /^%m.%d/.test(format)
      ? 'month_first'
      : /^%y.%m/.test(format)
        ? 'year_first'
        : undefined;

/** The format of each sample that is a date or a time. The fraction of a second is optional, and `Z` is a zone. */
export function formatsIn(samples: string[], order: DayOrder): string[] {
  return samples.flatMap((sample) => {
    const text = sample.trim();
    const format = parseMoment(text, order)?.format.replace(/%S(%\.f)?/, '%S%.f');
    return format?.replace(/Z$/, '%#z') ?? UNGUESSED.find(([shape]) => shape.test(text))?.[1] ?? [];
  });
}

/**
 * The day order that the samples show, or else the file's. A file's `year_first` wins, since most such dates also pass
 * for day first.
 */
export const orderFor = (samples: string[], fileOrder?: DayOrder): DayOrder | undefined =>
  fileOrder === 'year_first' && formatsIn(samples, fileOrder).length > 0
    ? fileOrder
    : (notationIn(samples).order ?? fileOrder);

const commonestFirst = (formats: string[]): string[] => {
  const count = (format: string) => formats.filter((other) => other === format).length;
  return [...new Set(formats)].sort((a, b) => count(b) - count(a));
};

/** The formats to offer. Those that fit the samples come first, in the day order that `orderFor` gives. */
export function formatsFor(kind: MomentKind, samples: string[], fileOrder?: DayOrder): string[] {
  const orders = [orderFor(samples, fileOrder) ?? [], ORDERS].flat();
  const fitting = orders.flatMap((order) => commonestFirst(formatsIn(samples, order)));
  const suits = (format: string) => (kindOfFormat(format) === 'time') === (kind === 'time');
  return [...new Set([...fitting.filter(suits), ...USUAL[kind]])].slice(0, MOST_OFFERED);
}

/** The further formats in a column that mixes some. None has day and month the other way round, or differs in its zone. */
export function formatsBeside(format: string, samples: string[], fileOrder?: DayOrder): string[] {
  const order = orderOf(format) ?? orderFor(samples, fileOrder);
  const family = (one: string) => [kindOfFormat(one) === 'time', /%\W?z/.test(one)].join();
  const found = commonestFirst(formatsIn(samples, order ?? 'day_first'));
  if (!found.includes(format)) return [];
  return found.filter((one) => one !== format && family(one) === family(format) && (order ?? !orderOf(one)));
}

/** Whether the samples fit as well with day and month the other way round. */
export const isAmbiguous = (samples: string[], format: string): boolean =>
  ORDERS.some((order) => order === orderOf(format) && formatsIn(samples, order).includes(format)) &&
  notationIn(samples).order === undefined;
