import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import type { Aggregate } from '../../model/steps/reshape.ts';
import { GRAND_TOTAL } from '../../model/totals.ts';
import { formatOf, nameOf } from '../parts/aggregates.ts';
import { namesCode, namesOf, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { spellKeys, type SpeltKey } from '../parts/group-keys.ts';
import {
  figuresInWords,
  grouped,
  keysInWords,
  sortedBy,
  summaryFacts,
  summaryLooks,
  withTotals,
} from '../parts/grouping.ts';
import { headingOf } from '../parts/heading.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { freshNames } from '../parts/new-columns.ts';
import { chain, polarsStep } from '../parts/polars-step.ts';
import { call, col, named, quoted } from '../parts/spell.ts';

/** The names of the columns that hold the totals of a pivot's rows, one for each figure. */
export function totalColumnsOf({ totals, aggregates }: StepOf<'pivot'>): string[] {
  const wanted = aggregates.map((one) => (aggregates.length > 1 ? `${nameOf(one)}_${GRAND_TOTAL}` : GRAND_TOTAL));
  return totals ? freshNames(wanted, []) : [];
}

/** Each row's totals come from the source's rows, since a mean of means is not the mean. */
function totalColumns(step: StepOf<'pivot'>, down: SpeltKey[], columns: Column[]): string[] {
  const aggregates = totalColumnsOf(step).map((name, at) => ({ ...(step.aggregates[at] as Aggregate), name }));
  if (aggregates.length === 0) return [];
  const totals = chain(grouped(down, aggregates, columns, { row: down }).links);
  return ['.lazy()', call('.join', [totals, `on=${namesCode(namesOf(down))}`, 'how="left"', 'nulls_equal=True'])];
}

export const pivot: StepKind<'pivot'> = {
  title: (step) =>
    `Pivot by ${keysInWords([step.across])}: ${figuresInWords(step.aggregates)} for each ${keysInWords(step.keys)}${withTotals(step)}`,
  facts: ({ across, keys, aggregates }) => summaryFacts([across, ...keys], aggregates),
  // Python's pivot needs its table in memory, so the rows are summed up first.
  python(step, { columns }) {
    const keys = spellKeys([step.across, ...step.keys], columns);
    const aliases = plainAliases(namesOf(keys), namesOf([...columns, ...keys]));
    const [across, ...down] = keys.map((key) => {
      const name = aliases.get(key.name);
      return name ? { ...key, name, code: named(name, col(key.name)) } : key;
    });
    if (step.aggregates.length === 0) throw incomplete('Add a figure for the cells.');
    if (!across || down.length === 0) throw incomplete('Choose different keys for the rows and the columns.');
    const { figures, links } = grouped([...down, across], step.aggregates, columns, { row: down, column: [across] });
    const { name, heading } = across;
    const source = columnNamed(columns, step.across.column);
    const text = heading ? `${col(name)}.dt.strftime(${quoted(heading)})` : headingOf(col(name), source);
    // As text, April would come before March, and ten minutes before two.
    const sortsFirst = heading !== undefined || source.kind === 'duration';
    const back = [...aliases].flatMap(([own, alias]): Renamed[] => (alias === name ? [] : [[alias, own]]));
    return polarsStep(
      ...links,
      ...(sortsFirst ? sortedBy([across]) : []),
      ...(text ? [call('.with_columns', [named(name, text)])] : []),
      '.collect()',
      call('.pivot', [
        quoted(name),
        `index=${namesCode(namesOf(down))}`,
        `values=${namesCode(namesOf(figures))}`,
        ...(sortsFirst ? [] : ['sort_columns=True']),
      ]),
      ...totalColumns(step, down, columns),
      ...sortedBy(down),
      ...(back.length > 0 ? [renaming(back)] : []),
    );
  },
  looks(step, before, after) {
    const [, ...down] = spellKeys([step.across, ...step.keys], before);
    const cells = after.length - totalColumnsOf(step).length;
    const looks = summaryLooks(down, step.aggregates, before, after.slice(0, cells));
    for (const [at, { name }] of after.slice(cells).entries())
      looks.set(name, { format: formatOf(step.aggregates[at] as Aggregate, before), total: true });
    return looks;
  },
};
