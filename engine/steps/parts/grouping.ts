// What the steps that sum rows up have in common.
import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { Aggregate, GroupKey } from '../../model/steps/reshape.ts';
import { FIGURES, formatOf, spellAggregates } from './aggregates.ts';
import { namesCode, namesOf } from './columns.ts';
import type { SpeltKey } from './group-keys.ts';
import type { Facts, Look } from './kind.ts';
import { call, col, exactName } from './spell.ts';
import { clipped, inWords } from './words.ts';

export const codesOf = (items: { code: string }[]): string[] => items.map(({ code }) => code);

type Figures = ReturnType<typeof spellAggregates>;

/** The keys that the cells of a pivot's row, and of its column, have in common. */
type Lines = Partial<Record<NonNullable<Aggregate['share']>, SpeltKey[]>>;

/** Divides each figure that is a share by its total. A share of a zero total is blank. */
export function sharesOf(figures: Figures, lines: Lines = {}): string[] {
  const shares = figures.flatMap(({ name, share }) => {
    if (!share) return [];
    const [part, keys] = [`${col(name)}.cast(pl.Float64)`, namesOf(lines[share] ?? [])];
    const whole = `exact_sum(${part})${keys.length > 0 ? `.over(${namesCode(keys)})` : ''}`;
    return `${part} / ${whole}.replace(0, None)`;
  });
  return shares.length > 0 ? [call('.with_columns', shares)] : [];
}

export function grouped(keys: SpeltKey[], aggregates: Aggregate[], columns: Column[], lines?: Lines) {
  const figures = spellAggregates(aggregates, columns, namesOf(keys));
  const links = [call('df.group_by', codesOf(keys)), call('.agg', codesOf(figures)), ...sharesOf(figures, lines)];
  return { figures, links };
}

/** The formats of a summary's columns: first its keys, and then an equal number of columns for each figure. */
export function summaryLooks(
  keys: Pick<SpeltKey, 'format'>[],
  aggregates: Aggregate[],
  before: Column[],
  after: Column[],
): Map<string, Look> {
  const each = (after.length - keys.length) / aggregates.length;
  return new Map(
    after.map(({ name }, at): [string, Look] => {
      const aggregate = aggregates[Math.floor((at - keys.length) / each)];
      return [name, { format: aggregate ? formatOf(aggregate, before) : keys[at]?.format, total: undefined }];
    }),
  );
}

export function sortedBy(keys: SpeltKey[]): string[] {
  const names = namesOf(keys.filter(({ sorts }) => sorts));
  return names.length > 0 ? [call('.sort', [...names.map(exactName), 'nulls_last=True'])] : [];
}

export const summaryFacts = (keys: GroupKey[], aggregates: Aggregate[]): Facts => ({
  rows: 'new',
  reads: [...keys, ...aggregates.filter(({ figure }) => figure !== 'count')].flatMap(({ column }) => column ?? []),
  summarises: true,
});

/** “region and month of day” */
export const keysInWords = (keys: GroupKey[]): string =>
  inWords(
    keys.map(({ column, grain }) => (grain ? `${grain.replaceAll('_', ' ')} of ` : '') + clipped(column)),
    'and',
    'key',
  );

/** “count of rows and sum of price” */
export const figuresInWords = (aggregates: Aggregate[]): string =>
  inWords(
    aggregates.map(
      ({ figure, column = '', share }) =>
        (figure === 'count' ? 'count of rows' : `${FIGURES[figure].label.toLowerCase()} of ${clipped(column)}`) +
        (share ? ` as % of ${share}` : ''),
    ),
    'and',
    'figure',
  );

/** To end a title: “, with totals”. */
export const withTotals = ({ totals, subtotals }: StepOf<'group' | 'pivot'>): string =>
  totals || subtotals ? `, with ${totals ? 'totals' : 'subtotals'}` : '';

/** To end a title: “: sum of price”. */
export const withFigures = (aggregates: Aggregate[]): string =>
  aggregates.length > 0 ? `: ${figuresInWords(aggregates)}` : '';
