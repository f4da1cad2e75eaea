import type { Cell, Column } from '../../model/column.ts';
import { isAmong, keeping } from '../parts/keeping.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { filterStep } from '../parts/polars-step.ts';
import { col, literal } from '../parts/spell.ts';
import { filterInWords, valuesInWords } from '../parts/words.ts';

/** A plain `!=` would drop the nulls too. They stay, unless null is among the cells. */
function excluding(column: Column, cells: Cell[]): string {
  const [self, only] = [col(column.name), cells.length === 1 ? cells[0] : undefined];
  if (only === undefined) return `~${isAmong(column, cells, true)}`;
  return only === null ? `${self}.is_not_null()` : `${self}.ne_missing(${literal(only, column)})`;
}

export const filterValues: StepKind<'filter_values'> = {
  title: (step) => filterInWords(step, `is ${valuesInWords(step.values)}`),
  facts: ({ column }) => ({ rows: 'subset', reads: [column], writes: [] }),
  python({ column, values, exclude }, { columns }) {
    if (values.length === 0) throw incomplete(`Choose the values to ${exclude ? 'leave out' : 'keep'}.`);
    return filterStep((exclude ? excluding : keeping)(columnNamed(columns, column), values));
  },
};
