import type { StepKind } from '../parts/kind.ts';
import { clipped } from '../parts/words.ts';

export const sort: StepKind<'sort'> = {
  title({ title, by }) {
    const keys = by.map(({ column, descending }) => `${clipped(column)} ${descending ? '↓' : '↑'}`);
    return title ?? (keys.length > 0 ? `Sort by ${keys.join(', ')}` : 'Sort');
  },
  facts: ({ by }) => ({ rows: 'reordered', reads: by.map(({ column }) => column), writes: [] }),
  python: (step) => step,
};
