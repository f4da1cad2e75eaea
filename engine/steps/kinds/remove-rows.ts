import { counted } from '../../model/problems/wording.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { polarsStep } from '../parts/polars-step.ts';

const rowsAt = (end: string, count = 0): string[] =>
  count > 0 ? [`the ${end} ${count === 1 ? 'row' : counted(count, 'row')}`] : [];

export const removeRows: StepKind<'remove_rows'> = {
  title: ({ top, bottom }) =>
    `Remove ${[...rowsAt('top', top), ...rowsAt('bottom', bottom)].join(' and ') || 'no rows'}`,
  facts: () => ({ rows: 'subset', reads: [], writes: [] }),
  python({ top = 0, bottom = 0 }) {
    if (top + bottom === 0) throw incomplete('Say how many rows to remove.');
    // A lazy table has no `head` that counts from its end.
    const rest = bottom > 0 ? `.filter(pl.int_range(pl.len()) + ${bottom} < pl.len())` : '';
    return polarsStep(`df${top > 0 ? `.slice(${top})` : ''}${rest}`);
  },
};
