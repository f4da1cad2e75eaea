import type { Column } from '../../model/column.ts';
import type { StepOf } from '../../model/recipe.ts';
import { DAY } from '../../model/round-steps.ts';
import { columnNamed, incomplete, type StepKind } from '../parts/kind.ts';
import { filterStep } from '../parts/polars-step.ts';
import { col, literal } from '../parts/spell.ts';
import { cellOf } from '../parts/typed-cell.ts';
import { clipped, filterInWords } from '../parts/words.ts';

type Range = StepOf<'filter_range'>;

/** Among dates with times, an upper end that is a day takes in all of that day. */
function upperEnd({ to, open_end }: Range, column: Column): Pick<Range, 'to' | 'open_end'> {
  const day = to && !open_end && column.kind === 'datetime' && cellOf(to, { ...column, kind: 'date' });
  if (!day) return { to, open_end };
  return { to: new Date(Date.parse(day) + DAY).toJSON().replace(/T.*/, ' 00:00:00'), open_end: true };
}

function testInWords({ from, to, open_end }: Range): string {
  if (to === undefined) return `is at least ${clipped(from ?? '')}`;
  if (from === undefined) return `is ${open_end ? 'below' : 'at most'} ${clipped(to)}`;
  return `is from ${clipped(from)} to ${open_end ? 'below ' : ''}${clipped(to)}`;
}

export const filterRange: StepKind<'filter_range'> = {
  title: (step) => filterInWords(step, testInWords(step)),
  facts: ({ column }) => ({ rows: 'subset', reads: [column], writes: [] }),
  python(step, { columns }) {
    const column = columnNamed(columns, step.column);
    // As text, 10 would come before 9.
    if (column.kind === 'text') throw incomplete(`“${column.name}” holds text. Change its type, or filter it by text.`);
    const { to, open_end } = upperEnd(step, column);
    const [low, high] = [step.from, to].map((end) => (end === undefined ? undefined : literal(end, column)));
    const self = col(column.name);
    if (low && high) return filterStep(`${self}.is_between(${low}, ${high}${open_end ? ', closed="left"' : ''})`);
    if (!low && !high) throw incomplete('Give one end of the range, or both.');
    if (!low) return filterStep(`${self} ${open_end ? '<' : '<='} ${high}`);
    // To Polars, NaN is larger than any number.
    return filterStep(column.kind === 'float' ? `(${self} >= ${low}) & ${self}.is_not_nan()` : `${self} >= ${low}`);
  },
};
