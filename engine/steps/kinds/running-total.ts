import { runningTotalCode } from '../../model/total-code.ts';
import { FIGURES } from '../parts/aggregates.ts';
import { columnNamed, unsuited, type StepKind } from '../parts/kind.ts';
import { addedColumn, groupsInWords, overGroups } from '../parts/new-columns.ts';
import { col } from '../parts/spell.ts';
import { clipped } from '../parts/words.ts';

export const runningTotal: StepKind<'running_total'> = {
  title: ({ column, per }) => `Running total of ${clipped(column)}${groupsInWords(per)}`,
  facts: ({ column, name, per = [] }) => ({ rows: 'same', reads: [column, ...per], writes: [name] }),
  python(step, { columns }) {
    const column = columnNamed(columns, step.column);
    if (!FIGURES.sum.suits(column) && column.kind !== 'null') throw unsuited(column, 'cannot be added up');
    const total = runningTotalCode({ code: col(column.name), dtype: column.dtype });
    return addedColumn(step.name, total + overGroups(step.per, columns), columns);
  },
  looks: ({ column, name }, before) => new Map([[name, { format: columnNamed(before, column).format }]]),
};
