// What the steps that sum rows up have in common.
import type { Column } from '../../model/column.ts';
import type { Aggregate, GroupKey } from '../../model/steps/reshape.ts';
import { FIGURES, spellAggregates } from './aggregates.ts';
import { namesOf } from './columns.ts';
import type { SpeltKey } from './group-keys.ts';
import type { Facts } from './kind.ts';
import { call, exactName } from './spell.ts';
import { clipped, inWords } from './words.ts';

export const codesOf = (items: { code: string }[]): string[] => items.map(({ code }) => code);

export function grouped(keys: SpeltKey[], aggregates: Aggregate[], columns: Column[]) {
  const figures = spellAggregates(aggregates, columns, namesOf(keys));
  return { figures, links: [call('df.group_by', codesOf(keys)), call('.agg', codesOf(figures))] };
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
    aggregates.map(({ figure, column = '' }) =>
      figure === 'count' ? 'count of rows' : `${FIGURES[figure].label.toLowerCase()} of ${clipped(column)}`,
    ),
    'and',
    'figure',
  );

/** To end a title: “: sum of price”. */
export const withFigures = (aggregates: Aggregate[]): string =>
  aggregates.length > 0 ? `: ${figuresInWords(aggregates)}` : '';
