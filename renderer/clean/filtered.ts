// Which steps filter a column.
import type { Step } from '../../engine/model/recipe.ts';
import { factsOf, readsColumn } from '../../engine/steps/kinds/index.ts';

const MENU_FILTERS: Step['kind'][] = ['filter_values', 'filter_range', 'filter_text', 'drop_nulls'];

export const isFilter = ({ kind }: Step): boolean => kind === 'filter' || MENU_FILTERS.includes(kind);

export const filtersOn = (steps: Step[], name: string): Step[] =>
  steps.filter((step) => isFilter(step) && !step.off && readsColumn(step, name));

/** Those that a menu made, and that are about this column only. */
export const menuFiltersOn = (steps: Step[], name: string): Step[] =>
  filtersOn(steps, name).filter((step) => MENU_FILTERS.includes(step.kind) && factsOf(step).reads.length === 1);
