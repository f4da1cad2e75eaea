// What rows are grouped by: a column, or a part of its dates.
import type { Column } from '../../model/column.ts';
import type { Kind } from '../../model/dtype.ts';
import { MONTH, QUARTER, QUARTER_NAME } from '../../model/number-format.ts';
import type { GroupKey } from '../../model/steps/reshape.ts';
import { columnNamed, incomplete } from './kind.ts';
import { col, exactName, freshName, named } from './spell.ts';

interface GrainEntry {
  label: string;
  kinds: Kind[];
  code: string;
  /** It starts from the date, without the time of day. */
  ofDate?: boolean;
  /** How a pivot's headings spell it. */
  heading?: string;
  /** The number format that shows it. */
  format?: string;
}

const DATES: Kind[] = ['date', 'datetime'];

export type Grain = NonNullable<GroupKey['grain']>;

const GRAINS: Record<Grain, GrainEntry> = {
  year: { label: 'Year', kinds: DATES, code: '.dt.year()' },
  quarter: {
    label: 'Quarter',
    kinds: DATES,
    code: '.dt.truncate("1q")',
    ofDate: true,
    heading: QUARTER_NAME,
    format: QUARTER,
  },
  month: { label: 'Month', kinds: DATES, code: '.dt.truncate("1mo")', ofDate: true, heading: '%b %Y', format: MONTH },
  week: { label: 'Week', kinds: DATES, code: '.dt.truncate("1w")', ofDate: true, heading: '%G-W%V' },
  day: { label: 'Day', kinds: ['datetime'], code: '', ofDate: true },
  hour: { label: 'Hour', kinds: ['datetime'], code: '.dt.truncate("1h")' },
  minute: { label: 'Minute', kinds: ['datetime'], code: '.dt.truncate("1m")' },
  month_of_year: { label: 'Month of year', kinds: DATES, code: '.dt.month()' },
  weekday: { label: 'Weekday (Monday is 1)', kinds: DATES, code: '.dt.weekday()' },
  hour_of_day: { label: 'Hour of day', kinds: ['datetime', 'time'], code: '.dt.hour()' },
};

export interface SpeltKey {
  /** The name of the key's column in the result. */
  name: string;
  code: string;
  sorts: boolean;
  heading?: string;
  format?: string;
}

export const grainsOf = ({ kind }: Column): [Grain, string][] =>
  (Object.entries(GRAINS) as [Grain, GrainEntry][]).flatMap(([grain, { label, kinds }]) =>
    kinds.includes(kind) ? [[grain, label]] : [],
  );

/** The default key for a column. Dates with times are grouped by day, since few rows share an exact time. */
export const keyOf = ({ name, kind }: Column): GroupKey => ({
  column: name,
  grain: kind === 'datetime' ? 'day' : undefined,
});

/** The column most like a category among those that are not keys yet. */
export function nextKey(columns: Column[], keys: GroupKey[]): GroupKey | undefined {
  const free = columns.filter(({ name }) => !keys.some(({ column }) => column === name));
  const column = free.find(({ kind }) => kind === 'text' || kind === 'boolean') ?? free[0];
  return column && keyOf(column);
}

/** A key that is there twice is spelt once. */
export function spellKeys(keys: GroupKey[], columns: Column[]): SpeltKey[] {
  const spelt: SpeltKey[] = [];
  for (const [at, { column: name, grain }] of keys.entries()) {
    if (keys.slice(0, at).some((key) => key.column === name && key.grain === grain)) continue;
    const { kind, format: own } = columnNamed(columns, name);
    if (!grain) {
      spelt.push({ name, code: exactName(name), sorts: kind !== 'nested', format: own });
      continue;
    }
    const { kinds, code, ofDate, heading, format } = GRAINS[grain];
    if (!kinds.includes(kind) && kind !== 'date') throw incomplete(`“${name}” holds no dates. Change its type first.`);
    const part = `${col(name)}${ofDate && kind === 'datetime' ? '.dt.date()' : ''}${code}`;
    const partName = freshName(
      grain,
      [...columns, ...spelt].map(({ name }) => name),
    );
    spelt.push({ name: partName, code: named(partName, part), sorts: true, heading, format });
  }
  return spelt;
}
