// Which steps filter a column, and the steps without those filters.
import type { Step } from '../../engine/model/recipe.ts';
import { readsColumn } from '../../engine/steps/kinds/index.ts';
import { conditionsWithout } from '../../engine/steps/parts/typed-filter.ts';
import { untitled } from '../tabs/step-edits.ts';

const MENU_FILTERS: Step['kind'][] = ['filter_values', 'filter_range', 'filter_text', 'drop_nulls'];

export const isFilter = ({ kind }: Step): boolean => kind === 'filter' || MENU_FILTERS.includes(kind);

export const filtersOn = (steps: Step[], name: string): Step[] =>
  steps.filter((step) => isFilter(step) && !step.off && readsColumn(step, name));

export function withoutFiltersOn(steps: Step[], name: string): Step[] {
  const filters = filtersOn(steps, name);
  return steps.flatMap((step) => {
    if (!filters.includes(step)) return step;
    if (step.kind === 'filter') {
      const formula = conditionsWithout(step.formula, (formula) => readsColumn({ kind: 'filter', formula }, name));
      return formula === undefined ? [] : { ...untitled(step), formula };
    }
    const columns = step.kind === 'drop_nulls' ? step.columns.filter((column) => column !== name) : [];
    return step.kind === 'drop_nulls' && columns.length > 0 ? { ...step, columns } : [];
  });
}
