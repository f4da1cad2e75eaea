import { namesCode, namesOf, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { spellKeys } from '../parts/group-keys.ts';
import { figuresInWords, grouped, keysInWords, sortedBy, summaryFacts } from '../parts/grouping.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, named, quoted } from '../parts/spell.ts';

export const pivot: StepKind<'pivot'> = {
  title: ({ across, keys, aggregates }) =>
    `Pivot by ${keysInWords([across])}: ${figuresInWords(aggregates)} for each ${keysInWords(keys)}`,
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
    const { figures, links } = grouped([...down, across], step.aggregates, columns);
    const { name, heading } = across;
    const back = [...aliases].flatMap(([own, alias]): Renamed[] => (alias === name ? [] : [[alias, own]]));
    return polarsStep(
      ...links,
      ...(heading ? [call('.with_columns', [`${col(name)}.dt.strftime(${quoted(heading)})`])] : []),
      '.collect()',
      call('.pivot', [
        quoted(name),
        `index=${namesCode(namesOf(down))}`,
        `values=${namesCode(namesOf(figures))}`,
        'sort_columns=True',
      ]),
      ...sortedBy(down),
      ...(back.length > 0 ? [renaming(back)] : []),
    );
  },
};
