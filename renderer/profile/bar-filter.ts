import type { Column } from '../../engine/model/column.ts';
import type { Bar } from '../../engine/model/profile.ts';
import { keepRange, keepValues, type Filter } from '../../engine/steps/parts/conditions.ts';

/** The step that keeps just the rows that a bar counted, or the nulls. */
export const filterOf = (column: Column, bar: Bar | null): Filter =>
  bar && bar.from !== bar.to ? keepRange(column, bar) : keepValues(column, [bar?.from ?? null]);
