import type { Column } from '../../engine/model/column.ts';
import type { Bar } from '../../engine/model/profile.ts';
import type { Step } from '../../engine/model/recipe.ts';

/** The step that keeps just the rows that a bar counted, or the nulls. */
export const filterOf = ({ name: column }: Column, bar: Bar | null): Step =>
  bar && bar.from !== bar.to
    ? { kind: 'filter_range', column, from: bar.from, to: bar.to, ...(bar.openEnd && { open_end: true }) }
    : { kind: 'filter_values', column, values: [bar?.from ?? null] };
