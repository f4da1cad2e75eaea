import type { StepOf } from '../../model/recipe.ts';
import { namesOf } from '../parts/columns.ts';
import { incomplete, type StepKind } from '../parts/kind.ts';
import { namesInWords } from '../parts/words.ts';

/** The columns that a layout shows. Those that it does not name come last, and those that have gone are passed over. */
export function arranged(names: string[], { order = [], hidden = [] }: StepOf<'layout'>): string[] {
  const shown = new Set(names);
  for (const name of hidden) shown.delete(name);
  return [...new Set([...order.filter((name) => shown.has(name)), ...shown])];
}

export const layout: StepKind<'layout'> = {
  title({ order, hidden = [] }) {
    if (hidden.length === 0) return 'Reorder the columns';
    return `Hide ${namesInWords(hidden)}${order ? ', and reorder the others' : ''}`;
  },
  facts: () => ({ rows: 'same', reads: [], writes: [] }),
  python(step, inputs) {
    const columns = arranged(namesOf(inputs.columns), step);
    if (columns.length === 0) throw incomplete('At least one column must stay.');
    return { kind: 'select', columns };
  },
};
