import type { Column } from '../../model/column.ts';
import { sameType } from '../../model/dtype.ts';
import { searchable } from '../parts/conditions.ts';
import { incomplete, unsuited, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';
import { rewritten } from '../parts/rewrite.ts';
import { call } from '../parts/spell.ts';
import { isPlain } from '../parts/suits.ts';

/** With the file's decimal mark, by which the text is typed again. */
function asWritten(column: Column): string {
  const hasComma = column.notation?.mark === ',' && (column.kind === 'float' || column.kind === 'decimal');
  const text = searchable(column) + (column.kind === 'float' ? '.str.strip_suffix(".0")' : '');
  return text + (hasComma ? '.str.replace(".", ",", literal=True)' : '');
}

export const transpose: StepKind<'transpose'> = {
  title: () => 'Transpose',
  facts: () => ({ rows: 'new', reads: [], picks: true, retypes: true }),
  python({ named }, { columns }) {
    const turned = columns.slice(named ? 1 : 0);
    const [first] = turned;
    if (!first) throw incomplete('The table has no other column to turn into a row.');
    const odd = turned.find((column) => !isPlain(column));
    if (odd) throw unsuited(odd, 'cannot be transposed');
    // Columns of several types meet as text, and each new column then finds its own type.
    const isAlike = first.kind !== 'text' && turned.every(({ dtype }) => sameType(dtype, first.dtype));
    const changed = isAlike ? [] : turned.filter(({ dtype }) => dtype !== 'String');
    const table = changed.length > 0 ? call('df.with_columns', rewritten(changed, asWritten)) : 'df';
    return polarsStep(`${table}.pipe(transposed, named=${named ? 'True' : 'False'})`);
  },
};
