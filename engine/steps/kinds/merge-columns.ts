import { exactNames, namesOf, renaming } from '../parts/columns.ts';
import { asWords } from '../parts/conditions.ts';
import { columnsNamed, incomplete, unsuited, type StepKind } from '../parts/kind.ts';
import { addedColumn, faultInNames } from '../parts/new-columns.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { call, named, quoted } from '../parts/spell.ts';
import { isPlain } from '../parts/suits.ts';
import { clipped, namesInWords } from '../parts/words.ts';

/** With `replace`, the rows would not stream. */
const unlessEmpty = (text: string): string => `pl.when(${text} != "").then(${text})`;

export const mergeColumns: StepKind<'merge_columns'> = {
  title: ({ columns, name }) => `Merge ${namesInWords(columns)} into ${clipped(name)}`,
  facts: ({ columns, name, keep }) => ({ rows: 'same', reads: columns, ...(keep && { writes: [name] }) }),
  python(step, { columns }) {
    const parts = columnsNamed(columns, step.columns);
    const [first, ...others] = parts;
    if (!first || others.length === 0) throw incomplete('Choose two columns or more.');
    const odd = parts.find((column) => !isPlain(column));
    if (odd) throw unsuited(odd, 'cannot be merged');
    // A blank cell leaves no separator behind, and blank cells alone stay blank.
    const texts = parts.map((column) => (column.kind === 'text' ? unlessEmpty(asWords(column)) : asWords(column)));
    const joined = call('pl.concat_str', [...texts, `separator=${quoted(step.separator)}`, 'ignore_nulls=True']);
    const merged = `${call('pl.when', [`${call('pl.coalesce', texts)}.is_not_null()`])}.then(${joined})`;
    if (step.keep) return addedColumn(step.name, merged, columns);
    const fault = faultInNames([step.name], namesOf(columns.filter((column) => !parts.includes(column))));
    if (fault) throw incomplete(fault);
    return polarsStep(
      call('df.with_columns', [named(first.name, merged)]),
      call('.drop', exactNames(others)),
      ...(step.name === first.name ? [] : [renaming([[first.name, step.name]])]),
    );
  },
};
