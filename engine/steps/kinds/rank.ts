import { asShown } from '../parts/conditions.ts';
import { columnNamed, unsuited, type StepKind } from '../parts/kind.ts';
import { addedColumn, groupsInWords, overGroups } from '../parts/new-columns.ts';
import { isOrdered } from '../parts/suits.ts';
import { clipped } from '../parts/words.ts';

export const rank: StepKind<'rank'> = {
  title: ({ column, descending, per }) => `Rank by ${clipped(column)} ${descending ? '↓' : '↑'}${groupsInWords(per)}`,
  facts: ({ column, name, per = [] }) => ({ rows: 'same', reads: [column, ...per], writes: [name] }),
  python({ ties, descending, ...step }, { columns }) {
    const column = columnNamed(columns, step.column);
    // As text, 10 would come before 9.
    if (!isOrdered(column)) throw unsuited(column, 'cannot be ranked');
    const values = asShown(column) + (column.kind === 'float' ? '.fill_nan(None)' : '');
    const ranks = `${values}.rank("${ties}"${descending ? ', descending=True' : ''})${overGroups(step.per, columns)}`;
    // Polars' ranks have no sign, so their difference would wrap around.
    return addedColumn(step.name, ranks + (ties === 'average' ? '' : '.cast(pl.Int64)'), columns);
  },
};
