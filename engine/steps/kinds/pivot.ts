import type { Column } from '../../model/column.ts';
import { BLANK } from '../../model/problems/terms.ts';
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

/** The names of the new columns. Polars would call that of the blanks `null`. */
function headingsOf({ name, heading }: SpeltKey, source: Column): string {
  const self = col(name);
  const asText = source.dtype === 'String' ? self : `${self}.cast(pl.String)`;
  const text = heading ? `${self}.dt.strftime(${quoted(heading)})` : (headingOf(self, source) ?? asText);
  // A table that came out of Excel's pivot may hold that very word beside true blanks.
  const apart = source.kind === 'text' ? `.replace(${quoted(BLANK)}, ${quoted(`“${BLANK}”`)})` : '';
  return named(name, `${text}${apart}.fill_null(${quoted(BLANK)})`);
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
    const { name } = across;
    const source = columnNamed(columns, step.across.column);
    const back = [...aliases].flatMap(([own, alias]): Renamed[] => (alias === name ? [] : [[alias, own]]));
    return polarsStep(
      ...links,
      // As text, April would come before March, and ten minutes before two.
      ...sortedBy([across]),
      call('.with_columns', [headingsOf(across, source)]),
      '.collect()',
      call('.pivot', [
        quoted(name),
        `index=${namesCode(namesOf(down))}`,
        `values=${namesCode(namesOf(figures))}`,
        ...(across.sorts ? [] : ['sort_columns=True']),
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
