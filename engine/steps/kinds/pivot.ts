import type { Column } from '../../model/column.ts';
import { fieldsOf, itemOf, kindOf, type DType } from '../../model/dtype.ts';
import { namesCode, namesOf, plainAliases, renaming, type Renamed } from '../parts/columns.ts';
import { spellKeys } from '../parts/group-keys.ts';
import { figuresInWords, grouped, keysInWords, sortedBy, summaryFacts } from '../parts/grouping.ts';
import { unsuited, columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, col, named, quoted } from '../parts/spell.ts';

/** Polars writes these as JSON with nothing lost. */
function suitsJson(dtype: DType): boolean {
  const parts = fieldsOf(dtype)?.map((field) => field.dtype) ?? [itemOf(dtype) ?? []].flat();
  return parts.length > 0 ? parts.every(suitsJson) : /^(text|integer|float|boolean|date)$/.test(kindOf(dtype));
}

/** The text of the values that Polars cannot name a column after. */
function headingOf(self: string, { name, kind, dtype }: Column): string | undefined {
  if (kind === 'duration') return `${self}.dt.to_string("iso")`;
  if (kind === 'binary') return `${self}.bin.encode("base64")`;
  if (kind !== 'nested') return undefined;
  if (!suitsJson(dtype)) throw unsuited({ name, dtype }, 'cannot name columns. Choose another column');
  return `pl.struct(v=${self}).struct.json_encode().str.strip_prefix('{"v":').str.strip_suffix("}")`;
}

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
    const source = columnNamed(columns, step.across.column);
    const text = heading ? `${col(name)}.dt.strftime(${quoted(heading)})` : headingOf(col(name), source);
    // As text, ten minutes would come before two.
    const sortsFirst = source.kind === 'duration';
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
      ...sortedBy(down),
      ...(back.length > 0 ? [renaming(back)] : []),
    );
  },
};
